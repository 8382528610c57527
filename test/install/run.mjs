// Packs the library, installs it outside the checkout, and runs it as apps would. It needs the npm registry.
// `node test/install/run.mjs [word]` runs only the projects whose name has that word.
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { NEST_VERSIONS, OLDEST_NEST, OLDEST_PEERS, oldestPackages, OVERRIDES, packagesOf } from './nest-versions.mjs';
import { checkSwaggerDocuments } from './swagger-documents.mjs';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CHECKOUT = join(HERE, '..', '..');
const TOOLS = join(CHECKOUT, 'node_modules');
const STEP_LIMIT_MS = 6 * 60_000;
const NODE = process.execPath;
const NODE_VERSIONS = [22, 24];
const COMPILERS = {
  'TypeScript 5.1': ['typescript@5.1'],
  'TypeScript 6': ['typescript@6'],
  'TypeScript 7 with its twin': ['typescript@7', '@typescript/typescript6'],
  "TypeScript 7 with Nest's CLI": ['typescript@7', '@nestjs/cli@12'],
};

const root = mkdtempSync(join(tmpdir(), 'nestjs-constraints-'));
const total = { passed: 0, failed: 0 };

async function run(cwd, command, ...args) {
  const options = { cwd, timeout: STEP_LIMIT_MS, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(command, args, options)).stdout;
}

/** `work` returns how many tests passed. One that throws, or that ran no test, is one failure. */
async function check(name, work) {
  try {
    const passed = await work();
    if (!(passed > 0)) throw new Error('No test ran.');
    total.passed += passed;
    console.log(`ok      ${name} (${passed})`);
  } catch (error) {
    total.failed++;
    console.log(`FAILED  ${name}\n${error.message}\n${error.stdout ?? ''}`);
  }
}

function writeJson(folder, name, value) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), JSON.stringify(value));
}

async function install(name, packages, ...flags) {
  const folder = join(root, name);
  writeJson(folder, 'package.json', { private: true, overrides: OVERRIDES });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, ...packages);
  return folder;
}

/** A repository of the checkout's files as they are now, so that packing builds nothing in the checkout. */
async function copyCheckout() {
  const copy = join(root, 'repository');
  const files = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((each) => each && existsSync(join(CHECKOUT, each)))) {
    cpSync(join(CHECKOUT, file), join(copy, file));
  }
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Copy',
  );
  return copy;
}

async function pack(repository) {
  symlinkSync(TOOLS, join(repository, 'node_modules'), 'junction');
  const output = await run(repository, 'npm', 'pack', '--pack-destination', root);
  return join(root, output.trim().split('\n').at(-1));
}

/** `suite.js` loads all test files into one process, since loading Nest takes longer than most of them. */
function writeEntry(folder, type) {
  const load = (file) => (type === 'module' ? `import './${file}';` : `require('./${file}');`);
  const files = readdirSync(folder).filter((file) => file.endsWith('.test.js'));
  writeFileSync(join(folder, 'suite.js'), files.map(load).join('\n'));
}

/** Compiles the suite, which also checks the package's types as an app of this module type sees them. */
async function compileWithTsc(project, type) {
  const folder = join(project, type);
  cpSync(join(HERE, 'suite'), folder, { recursive: true });
  writeJson(folder, 'package.json', { type });
  const compilerOptions = {
    // What `nest new` chose for Nest 10, under which a field without a default leaves no trace.
    target: type === 'commonjs' ? 'ES2021' : 'ES2022',
    lib: ['ES2023'],
    module: 'nodenext',
    strict: true,
    noImplicitAny: false,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [join(TOOLS, '@types')],
  };
  writeJson(folder, 'tsconfig.json', { compilerOptions });
  await run(folder, NODE, join(TOOLS, 'typescript/bin/tsc'));
  writeEntry(folder, type);
  return folder;
}

async function compileWithSwc(project) {
  const folder = join(project, 'swc');
  const tools = await install('swc', ['@swc/core@1'], '--ignore-scripts');
  cpSync(join(HERE, 'compile-with-swc.mjs'), join(tools, 'compile.mjs'));
  writeJson(folder, 'package.json', { type: 'commonjs' });
  await run(tools, NODE, 'compile.mjs', join(HERE, 'suite'), folder);
  writeEntry(folder, 'commonjs');
  return folder;
}

async function underNode(folder, file, node = NODE) {
  const output = await run(folder, node, '--test-reporter=tap', file);
  return Number(/^# pass (\d+)$/m.exec(output)?.[1]);
}

/** With no flag and no transform, so jest cannot load anything that is ESM only. */
async function underJest(folder) {
  const config = JSON.stringify({ rootDir: folder, testMatch: ['**/suite.js'], transform: {}, testTimeout: 60_000 });
  await run(
    folder,
    NODE,
    join(TOOLS, 'jest/bin/jest.js'),
    '-i',
    '--config',
    config,
    '--json',
    '--outputFile=jest.json',
  );
  return JSON.parse(readFileSync(join(folder, 'jest.json'), 'utf8')).numPassedTests;
}

function script(project, file) {
  cpSync(join(HERE, file), join(project, file));
  return underNode(project, file);
}

async function bundled(project) {
  const tools = await install('bundlers', ['esbuild@0.28', 'webpack@5'], '--ignore-scripts');
  cpSync(join(HERE, 'bundled-app.mjs'), join(project, 'bundled-app.mjs'));
  cpSync(join(HERE, 'bundlers.mjs'), join(tools, 'bundlers.mjs'));
  return underNode(project, join(tools, 'bundlers.mjs'));
}

const nodes = new Map();

/** Installs that major version of Node once, and returns its path. */
function nodeOf(major) {
  const installNode = async () => {
    const node = join(await install(`node-${major}`, [`node@${major}`]), 'node_modules/node/bin/node');
    if (!(await run(root, node, '--version')).startsWith(`v${major}.`)) throw new Error(`This is not Node ${major}.`);
    return node;
  };
  if (!nodes.has(major)) nodes.set(major, installNode());
  return nodes.get(major);
}

/** What every set of versions must pass. `version` is the major version of its Nest. */
async function checkProject(name, project, version) {
  await check(`${name}, ESM`, async () => underNode(await compileWithTsc(project, 'module'), 'suite.js'));
  // Nest 12 is ESM only. Jest's own `require` cannot load it, and Node's can from 20.19 on.
  await check(`${name}, CommonJS under ${version < 12 ? 'jest' : "Node's require"}`, async () => {
    const folder = await compileWithTsc(project, 'commonjs');
    return version < 12 ? underJest(folder) : underNode(folder, 'suite.js');
  });
  await check(`${name}, both builds in one process`, () => script(project, 'both-builds.mjs'));
  await check(`${name}, Swagger's documents`, () => checkSwaggerDocuments(project, version));
  await check(`${name}, out of the library's reach`, () => script(project, 'unreachable-nest.mjs'));
}

async function onNest(version, tarball) {
  const project = await install(`nest-${version}`, [tarball, ...packagesOf(version)], '--ignore-scripts');
  await checkProject(`Nest ${version}`, project, version);
  if (version === 11)
    await check('Nest 11, built with swc', async () => underNode(await compileWithSwc(project), 'suite.js'));
  if (version !== 12) return;
  await check('Nest 12, bundled with the app', () => bundled(project));
  for (const major of NODE_VERSIONS) {
    for (const file of ['module/suite.js', 'commonjs/suite.js', 'both-builds.mjs']) {
      await check(`Nest 12 on Node ${major}, ${file}`, async () =>
        underNode(join(project, dirname(file)), basename(file), await nodeOf(major)),
      );
    }
  }
}

async function onOldestPeers(tarball) {
  const project = await install('oldest-peers', [tarball, ...oldestPackages()], '--ignore-scripts');
  for (const [name, oldest] of Object.entries(OLDEST_PEERS)) {
    const { version } = JSON.parse(readFileSync(join(project, 'node_modules', name, 'package.json'), 'utf8'));
    if (version !== oldest) throw new Error(`${name} is ${version}, and should be ${oldest}.`);
  }
  await checkProject('oldest peers', project, OLDEST_NEST);
}

async function withoutNest(name, source) {
  const project = await install(name.replaceAll(' ', '-'), [source]);
  await check(`${name}, with no Nest`, () => script(project, 'without-nest.mjs'));
  for (const [compiler, packages] of Object.entries(COMPILERS)) {
    await check(`${name}, the command line on ${compiler}`, async () => {
      // A folder inside the project finds the library there, and has a compiler of its own.
      const app = await install(
        join(basename(project), compiler.replaceAll(/\W+/g, '-')),
        packages,
        '--ignore-scripts',
      );
      return script(app, 'command-line.mjs');
    });
  }
}

try {
  const repository = await copyCheckout();
  const tarball = await pack(repository);
  const projects = [
    // The newest Nest has the most checks, so it starts first.
    ...NEST_VERSIONS.toReversed().map((version) => [`Nest ${version}`, () => onNest(version, tarball)]),
    ['git URL', () => withoutNest('git URL', `git+${pathToFileURL(repository).href}`)],
    ['oldest peers', () => onOldestPeers(tarball)],
    ['tarball', () => withoutNest('tarball', tarball)],
  ].filter(([name]) => name.includes(process.argv[2] ?? ''));
  if (projects.length === 0) throw new Error('No project has that name.');
  const work = async () => {
    while (projects.length > 0) {
      const [name, start] = projects.shift();
      await start().catch((error) => check(`${name}, installing`, () => Promise.reject(error)));
    }
  };
  await Promise.all([work(), work()]);
} catch (error) {
  await check('packing', () => Promise.reject(error));
} finally {
  rmSync(root, { recursive: true, force: true });
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
