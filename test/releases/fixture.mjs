// A very small package with one release in its history, for the guard's own tests.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';
import { unpack } from './unpack.mjs';

/** Inside the project, so that the compiler and Vitest find its node_modules. */
const SCRATCH = fileURLToPath(new URL('../../.build/', import.meta.url));

const DECLARATIONS = `
export interface Options { loud?: boolean }
export declare function greet(name: string | number, options?: Options): string;
export declare const language: string;
`;
const CODE = "const greet = (name) => 'Hello ' + name; const language = 'en';";
const entry = (name) => ({ import: `./dist/esm/${name}.js`, require: `./dist/cjs/${name}.js` });
const config = (include) =>
  JSON.stringify({
    compilerOptions: { module: 'nodenext', lib: ['es2022'], strict: true, skipLibCheck: true, types: [] },
    include,
  });
const block = (source) => `\`\`\`ts\n${source}\n\`\`\`\n`;

const FILES = {
  'package.json': JSON.stringify({
    name: 'greeter',
    type: 'module',
    exports: { '.': entry('index'), './extra': entry('index') },
  }),
  'api/index.api.md': block(DECLARATIONS),
  'dist/esm/index.d.ts': DECLARATIONS,
  'dist/esm/index.js': `${CODE} export { greet, language };`,
  'dist/cjs/index.d.ts': DECLARATIONS,
  'dist/cjs/index.js': `${CODE} module.exports = { greet, language };`,
  'dist/cjs/package.json': '{ "type": "commonjs" }',
  'README.md': block("import { greet } from 'greeter';\nconsole.log(greet('Ada')); // → Hello Ada"),
  'docs/empty.md': '',
  'tsconfig.types.json': config(['*.types.ts']),
  'greet.types.ts': "import { greet } from 'greeter';\ngreet(1);\n// @ts-expect-error\ngreet(true);",
  'sample-app/tsconfig.json': config(['app.ts']),
  'sample-app/app.ts': "import { greet } from 'greeter';\nexport const reply = () => greet(7);",
  'sample-app/app.spec.ts':
    "import { expect, it } from '@jest/globals';\nimport { reply } from './app.js';\nit('greets', () => expect(reply()).toBe('Hello 7'));",
};

export function scratchFolder() {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, 'guard-'));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function git(folder, ...args) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  return execFileSync('git', [...settings, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function releasedPackage() {
  const root = scratchFolder();
  const write = (edits) => {
    for (const [path, text] of Object.entries(FILES)) {
      const edited = edits.reduce(
        (result, [paths, from, to]) => (paths.test(path) ? result.replace(from, to) : result),
        text,
      );
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), edited);
    }
  };
  write([]);
  git(root, 'init');
  git(root, 'add', '.');
  git(root, 'commit', '-m', 'Release');
  const commit = git(root, 'rev-parse', 'HEAD');

  /** Makes today's files by `[paths, from, to]` edits of the release's, and gives the unpacked release. */
  function afterEdits(...edits) {
    write(edits);
    return unpack({ version: '1.0.0', commit }, root);
  }
  return { root, commit, afterEdits };
}
