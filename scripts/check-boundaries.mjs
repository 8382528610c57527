// Holds each folder of src/ to what it may import. Data flows one way, and only nest/ knows Nest.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const MODEL = ['declaration', 'declaration/model'];
const DECLARATIONS = [
  ...MODEL,
  'declaration/typing',
  'declaration/record',
  'declaration/read',
  'declaration/read/value',
];
const KIT = [...DECLARATIONS, 'constraints/kit'];
const BELOW_ENGINE = [...DECLARATIONS, 'binding', 'messages'];
const BELOW_COMPILER = [...BELOW_ENGINE, 'engine/runtime', 'engine/deferred'];
const ENGINE = [...BELOW_COMPILER, 'engine', 'engine/compile', 'engine/report'];
const NODE = ['node:buffer', 'node:events', 'node:http', 'node:module', 'node:util'];
const BELOW_NEST = [...ENGINE, 'engine/results', 'libraries', '@nestjs/common', '@nestjs/core', 'rxjs', ...NODE];
const READS_SOURCE = ['cli/source', 'typescript', 'node:fs', 'node:module', 'node:path', 'node:util'];
const CHECKS_SOURCE = [...READS_SOURCE, ...DECLARATIONS, 'core.ts', 'cli/check/*'];
const MIGRATES = [...READS_SOURCE, 'cli/migrate/read'];

const inNest = (folders) => folders.split(' ').map((folder) => `nest/${folder}`);

/** The folders of nest/, lowest first, with what each may import besides `BELOW_NEST`. None may name a later one. */
const NEST_LAYERS = {
  'nest/config': [],
  'nest/decorators': [],
  'nest/errors': inNest('config'),
  'nest/transports': [...inNest('errors'), '@nestjs/microservices', '@nestjs/websockets'],
  'nest/metadata': inNest('transports'),
  'nest/calls': inNest('config errors transports metadata'),
  'nest/request': inNest('errors calls'),
  'nest/parameters': inNest('decorators transports metadata request'),
  'nest/files': [...inNest('config transports request parameters'), 'node:fs', 'node:path', 'node:stream'],
  'nest/replies': inNest('config decorators transports calls'),
  'nest/routes': inNest('config errors transports metadata calls request parameters files replies'),
  'nest/services': inNest('decorators metadata calls parameters replies'),
  'nest/wiring': inNest('transports metadata calls request parameters files routes'),
  'nest/start-up': inNest('config decorators transports metadata parameters routes services'),
  'nest/swagger': [
    ...inNest('config errors metadata calls parameters files replies routes start-up'),
    'export',
    'export/dialects',
    'export/json-schema',
  ],
  nest: inNest(
    'config errors transports metadata calls request parameters files routes services wiring start-up swagger',
  ),
};

/**
 * By folder or entry. `a/*` is each folder in `a`. A folder may always import its own files, and one that is not
 * listed here is refused.
 */
const MAY_IMPORT = {
  libraries: ['ibantools', 'magic-bytes.js', 'validator'],
  declaration: [],
  'declaration/model': ['declaration'],
  'declaration/typing': MODEL,
  'declaration/record': [...MODEL, 'declaration/typing', 'reflect-metadata'],
  'declaration/read': DECLARATIONS,
  'declaration/read/value': DECLARATIONS,
  'declaration/mapped': [...DECLARATIONS, 'libraries'],
  binding: MODEL,
  messages: [...MODEL, 'negotiator'],
  'messages/locales': ['messages'],
  'constraints/kit': DECLARATIONS,
  'constraints/*': [...KIT, 'binding', 'constraints/*', 'libraries'],
  'engine/runtime': BELOW_ENGINE,
  'engine/deferred': [...BELOW_ENGINE, 'engine/runtime'],
  'engine/report': [...BELOW_ENGINE, 'engine/runtime'],
  'engine/compile': [...BELOW_COMPILER, 'engine/compile/emit'],
  'engine/compile/emit': [...BELOW_COMPILER, 'engine/compile'],
  'engine/results': [...ENGINE, 'engine/compile/emit'],
  engine: [...ENGINE, 'engine/compile/emit'],
  export: [...ENGINE, 'constraints/kit'],
  'export/dialects': [...BELOW_ENGINE, 'export/json-schema'],
  'export/standard-schema': [...ENGINE, 'export', 'export/dialects', 'export/json-schema'],
  'export/*': [...ENGINE, ...KIT, 'export'],
  ...Object.fromEntries(Object.entries(NEST_LAYERS).map(([folder, own]) => [folder, [...BELOW_NEST, ...own]])),
  'cli/source': READS_SOURCE,
  'cli/check': [...CHECKS_SOURCE, 'cli'],
  'cli/check/*': CHECKS_SOURCE,
  cli: [...READS_SOURCE, 'cli/*'],
  'cli/migrate': [...MIGRATES, 'cli', 'cli/migrate/*', 'node:child_process'],
  'cli/migrate/read': READS_SOURCE,
  'cli/migrate/plan': MIGRATES,
  'cli/migrate/port': [...MIGRATES, 'cli/migrate/plan', 'cli/migrate/port/rules'],
  'cli/migrate/port/rules': [...MIGRATES, 'cli/migrate/plan', 'cli/migrate/port'],
  'cli/migrate/edit': [...MIGRATES, 'cli/migrate', 'cli/migrate/plan', 'cli/migrate/port', 'cli/migrate/port/rules'],
  bridge: [...ENGINE, 'constraints/kit', 'class-transformer', 'class-validator'],
  'class-validator.ts': ['bridge'],
  'core.ts': [...ENGINE, 'declaration/mapped', 'constraints/*', 'export', 'export/*'],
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

/** The linter does not count an import of types, but a reader has to follow it all the same. */
function circles(modules) {
  const importsOf = new Map(modules.map(({ file, imports }) => [file, imports.flatMap((each) => each.file ?? [])]));
  const done = new Set();
  const follow = (file, way) => {
    if (way.includes(file)) return [`A circle of imports: ${[...way.slice(way.indexOf(file)), file].join(' → ')}`];
    if (done.has(file)) return [];
    done.add(file);
    return (importsOf.get(file) ?? []).flatMap((next) => follow(next, [...way, file]));
  };
  return modules.flatMap(({ file }) => follow(file, []));
}

/** If every layer names only those before it, the folders of nest/ cannot form an import cycle. */
function misplacedLayers() {
  const order = Object.keys(NEST_LAYERS);
  return order.flatMap((folder, index) =>
    NEST_LAYERS[folder]
      .filter((target) => /^nest(?:\/|$)/.test(target) && !order.slice(0, index).includes(target))
      .map((target) => `NEST_LAYERS: ${folder} lists ${target}, which is not a lower layer`),
  );
}

function heaps(modules) {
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
const problems = [...modules.flatMap(boundaryProblems), ...misplacedLayers(), ...circles(modules), ...heaps(modules)];
console.log(problems.join('\n') || `${modules.length} files keep to their folders' boundaries.`);
process.exitCode = problems.length > 0 ? 1 : 0;
