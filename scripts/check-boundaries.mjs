// Checks each folder of src/ against what it may import. Data flows one way, and only nest/ knows Nest.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const MODEL = ['declaration', 'declaration/model'];
const RECORDS = [...MODEL, 'declaration/typing', 'declaration/record', 'declaration/applied', 'declaration/foreign'];
const DECLARATIONS = [...RECORDS, 'declaration/read', 'declaration/read/value'];
const MODES = [...RECORDS, 'binding', 'engine/runtime', 'engine/mode'];
const KINDS = [...MODES, 'messages', 'engine/code', 'engine/closures', 'export/kit', 'types/*'];
const BELOW_ENGINE = [...DECLARATIONS, 'binding', 'messages'];
const PLANS = [
  ...BELOW_ENGINE,
  'engine/runtime',
  'engine/deferred',
  'engine/mode',
  'engine/partial',
  'engine/plan',
  'types',
  'types/kit',
];
const GENERATOR = [...PLANS, 'types/scalar', 'engine/code', 'engine/compile/emit'];
const ENGINE = [...PLANS, 'engine', 'engine/report', 'engine/results'];
const EXPORTS = [...ENGINE, 'validator', 'constraints/kit', 'export', 'export/kit'];
const NODE = ['node:buffer', 'node:events', 'node:http', 'node:module', 'node:util'];
const BELOW_NEST = [
  ...ENGINE,
  'validator',
  'engine/replies',
  'engine/replies/kit',
  'types/file',
  'libraries',
  '@nestjs/common',
  '@nestjs/core',
  'rxjs',
];
const CLI_PACKAGES = ['typescript', 'node:fs', 'node:module', 'node:path', 'node:util'];
const READS_SOURCE = [...CLI_PACKAGES, 'cli/source', 'cli/source/read'];
const EVALUATES = [...READS_SOURCE, ...DECLARATIONS, 'types', 'types/*', 'core.ts', 'cli/check/evaluate'];
const READS_APP = [...READS_SOURCE, 'cli/migrate/read', 'cli/migrate/usage', 'cli/migrate/code'];
const PORTS = [...READS_APP, 'cli/migrate/port/value', 'cli/migrate/port/rules', 'cli/migrate/port'];

const inNest = (folders) => folders.split(' ').map((folder) => `nest/${folder}`);

/** The folders of nest/, lowest first, with what each may import besides `BELOW_NEST`. */
const NEST_LAYERS = {
  'nest/config': [],
  'nest/errors': inNest('config'),
  'nest/transports': [...inNest('errors'), '@nestjs/microservices', '@nestjs/websockets'],
  'nest/metadata': inNest('transports'),
  'nest/decorators': inNest('metadata'),
  'nest/calls': inNest('config errors transports metadata'),
  'nest/request': inNest('errors calls'),
  'nest/parameters': [...inNest('decorators transports metadata request'), 'types/record', 'types/union'],
  'nest/files': [
    ...inNest('config transports metadata request parameters'),
    'types/result',
    'node:fs',
    'node:path',
    'node:stream',
  ],
  'nest/replies': inNest('config decorators transports metadata calls'),
  'nest/routes': inNest('config errors transports metadata calls request parameters files replies'),
  'nest/services': inNest('decorators metadata calls parameters replies'),
  'nest/wiring': inNest('decorators transports metadata calls request parameters files routes'),
  'nest/start-up': inNest('config decorators transports metadata parameters routes services'),
  'nest/swagger': [
    ...inNest('config errors metadata calls parameters files replies routes start-up'),
    'export',
    'export/kit',
    'export/dialects',
    'export/json-schema',
    'types/union',
  ],
  nest: inNest(
    'config decorators errors transports metadata calls request parameters files routes services wiring start-up swagger',
  ),
};

/**
 * By folder or entry. `a/*` is each folder in `a`. A folder may always import its own files, and one that is not
 * listed here is refused.
 */
const MAY_IMPORT = {
  libraries: ['class-transformer', 'ibantools', 'validator'],
  declaration: [],
  'declaration/model': ['declaration'],
  'declaration/typing': MODEL,
  'declaration/record': [...MODEL, 'declaration/typing', 'reflect-metadata'],
  'declaration/applied': RECORDS,
  'declaration/foreign': RECORDS,
  'declaration/read/value': [...RECORDS, 'types', 'types/kit'],
  'declaration/read': [...DECLARATIONS, 'types', 'types/kit'],
  'declaration/mapped': [...DECLARATIONS, 'types', 'libraries'],
  binding: MODEL,
  messages: MODEL,
  'messages/locales': ['messages'],
  'constraints/kit': RECORDS,
  'constraints/*': [...RECORDS, 'binding', 'constraints/*', 'types/file', 'libraries'],
  'engine/runtime': [...RECORDS, 'binding', 'messages'],
  'engine/mode': MODES,
  'engine/code': MODES,
  'engine/closures': MODES,
  'export/kit': [...RECORDS, 'binding', 'constraints/kit', 'engine/mode'],
  'types/*': KINDS,
  types: KINDS,
  'engine/deferred': [...BELOW_ENGINE, 'engine/runtime'],
  'engine/partial': [...BELOW_ENGINE, 'engine/runtime', 'engine/deferred', 'engine/mode'],
  'engine/results': [...BELOW_ENGINE, 'engine/runtime', 'engine/deferred', 'types/result'],
  'engine/report': [...BELOW_ENGINE, 'engine/runtime'],
  'engine/plan': PLANS,
  'engine/replies/kit': PLANS,
  'engine/compile/emit': GENERATOR,
  'engine/compile/replies': [...GENERATOR, 'engine/replies/kit'],
  'engine/compile': GENERATOR,
  'engine/interpret': [...PLANS, 'types/scalar', 'engine/closures', 'engine/replies/kit'],
  'engine/backends': ['engine/plan', 'engine/compile', 'engine/compile/replies', 'engine/interpret'],
  engine: [...ENGINE, 'engine/backends'],
  'engine/replies': [...ENGINE, 'engine/backends', 'engine/replies/kit', 'libraries'],
  validator: [...ENGINE, 'engine/replies'],
  export: EXPORTS,
  'export/dialects': [...BELOW_ENGINE, 'export/kit'],
  'export/json-schema': [...EXPORTS, 'types/union'],
  'export/standard-schema': [...EXPORTS, 'export/dialects', 'export/json-schema'],
  'export/*': EXPORTS,
  ...Object.fromEntries(Object.entries(NEST_LAYERS).map(([folder, own]) => [folder, [...BELOW_NEST, ...NODE, ...own]])),
  'cli/source': CLI_PACKAGES,
  'cli/source/read': [...CLI_PACKAGES, 'cli/source'],
  'cli/command': READS_SOURCE,
  'cli/check/evaluate': [...READS_SOURCE, ...DECLARATIONS],
  'cli/check/stand-in': EVALUATES,
  'cli/check/fix': [...EVALUATES, 'cli/check/stand-in'],
  'cli/check/judge': [...EVALUATES, 'cli/check/stand-in', 'cli/check/fix'],
  'cli/check/uses': [...EVALUATES, 'cli/check/stand-in', 'cli/check/judge'],
  'cli/check': [...EVALUATES, 'cli/command', 'cli/check/*'],
  'cli/migrate/read': READS_SOURCE,
  'cli/migrate/usage': [...READS_SOURCE, 'cli/migrate/read'],
  'cli/migrate/code': [...READS_SOURCE, 'cli/migrate/read'],
  'cli/migrate/port/value': READS_APP,
  'cli/migrate/port/rules': [...READS_APP, 'cli/migrate/port/value'],
  'cli/migrate/port': [...READS_APP, 'cli/migrate/port/*'],
  'cli/migrate/plan': PORTS,
  'cli/migrate/report': [...PORTS, 'cli/command', 'cli/migrate/plan'],
  'cli/migrate/edit': [...PORTS, 'cli/migrate/plan', 'cli/migrate/report'],
  'cli/migrate': [...PORTS, 'cli/command', 'cli/migrate/*', 'node:child_process'],
  cli: [...READS_SOURCE, 'cli/*'],
  bridge: [...ENGINE, 'validator', 'constraints/kit', 'class-transformer', 'class-validator'],
  'class-validator.ts': ['bridge'],
  'core.ts': [
    ...ENGINE,
    'engine/replies',
    'validator',
    'declaration/mapped',
    'constraints/*',
    'types/*',
    'export',
    'export/*',
  ],
  'index.ts': ['core.ts', 'nest', ...inNest('config decorators errors')],
  'locales.ts': ['messages/locales'],
  'sql.ts': ['export/sql'],
};

/** A family of constraints has a file for each, and the locales one for each language. */
const MAX_FILES = 14;
const mayBeLarge = (folder) => /^constraints\/|^messages\/locales$/.test(folder);

const folderOf = (file) => (file.includes('/') ? posix.dirname(file) : file);
const namesOf = (folder) => [folder, `${posix.dirname(folder)}/*`];

/** A file of src/, or a package. */
function resolve(specifier, file) {
  if (!specifier.startsWith('.')) return { package: specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/') };
  return { file: posix.join(posix.dirname(file), specifier).replace(/js$/, 'ts') };
}

function boundaryProblems({ file, source, imports }) {
  const folder = folderOf(file);
  const allowed = namesOf(folder).flatMap((name) => (MAY_IMPORT[name] ? [MAY_IMPORT[name]] : []))[0];
  if (!allowed) return [`src/${file}: ${folder} is not one of the known folders and entries`];
  const problems = imports
    .map((target) => target.package ?? folderOf(target.file))
    .filter((target) => target !== folder && !namesOf(target).some((name) => allowed.includes(name)))
    .map((target) => `src/${file}: ${folder} may not import ${target}`);
  if (/^import (?!type )[^;]+ from 'typescript'/m.test(source)) {
    problems.push(
      `src/${file}: only types may come from typescript. The app's own compiler is in cli/source/compiler.ts`,
    );
  }
  const isEntry = folder === file;
  if (isEntry && !ts.createSourceFile(file, source, ts.ScriptTarget.Latest).statements.every(ts.isExportDeclaration)) {
    problems.push(`src/${file}: an entry holds nothing but exports`);
  }
  return problems;
}

/** The import cycles among files, or among the folders that `nodeOf` puts them in. An import of types counts too. */
function cycles(modules, nodeOf) {
  const importsOf = new Map();
  for (const { file, imports } of modules) {
    const node = nodeOf(file);
    const others = imports.flatMap((each) => (each.file ? nodeOf(each.file) : [])).filter((other) => other !== node);
    importsOf.set(node, new Set([...(importsOf.get(node) ?? []), ...others]));
  }
  const done = new Set();
  const follow = (node, way) => {
    if (way.includes(node)) return [`An import cycle: ${[...way.slice(way.indexOf(node)), node].join(' → ')}`];
    if (done.has(node)) return [];
    done.add(node);
    return [...(importsOf.get(node) ?? [])].flatMap((next) => follow(next, [...way, node]));
  };
  return [...importsOf.keys()].flatMap((node) => follow(node, []));
}

function crowdedFolders(modules) {
  const folders = modules.map(({ file }) => folderOf(file));
  return [...new Set(folders)]
    .filter((folder) => !mayBeLarge(folder) && folders.filter((each) => each === folder).length > MAX_FILES)
    .map((folder) => `src/${folder} has more than ${MAX_FILES} source files. Split it by their jobs.`);
}

const modules = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.c?ts$/.test(file) && !/\.(?:spec|test-d)\.ts$/.test(file))
  .map((file) => {
    const source = readFileSync(`src/${file}`, 'utf8');
    const { importedFiles } = ts.preProcessFile(source, true, true);
    return { file, source, imports: importedFiles.map(({ fileName }) => resolve(fileName, file)) };
  });
const problems = [
  ...modules.flatMap(boundaryProblems),
  ...cycles(modules, (file) => file),
  ...cycles(modules, folderOf),
  ...crowdedFolders(modules),
];
console.log(problems.join('\n') || `${modules.length} files keep to their folders' boundaries.`);
process.exitCode = problems.length > 0 ? 1 : 0;
