// A very small package with one release in its history, for the guard's own tests.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';
import { commitAll, git } from './git.mjs';
import { unpack } from './unpack.mjs';

/** Inside the project, so that the compiler and Vitest find its node_modules. */
const SCRATCH = fileURLToPath(new URL('../../.build/', import.meta.url));

const DECLARATIONS = `
export interface Options { loud?: boolean }
export declare function greet(name: string | number, options?: Options): string;
export declare const language: string;
`;
const CODE = "const greet = (name) => 'Hello ' + name; const language = 'en';";
const COMMAND = `
import { writeFileSync } from 'node:fs';
const flags = process.argv.slice(2);
if (flags.some((flag) => !['--json', '--fix'].includes(flag))) process.exit(2);
const isFixing = flags.includes('--fix');
if (isFixing) writeFileSync('note.txt', 'Please');
const findings = isFixing ? [] : [{ file: 'note.txt', line: 1, column: 1, code: 'rude', class: null, field: null }];
console.log(flags.includes('--json') ? JSON.stringify(findings) : findings.length + ' found');
process.exitCode = findings.length > 0 ? 1 : 0;
`;
const files = { 'note.txt': 'Now' };
const commandLine = {
  findingKeys: { file: ['string'], line: ['number'], class: ['string', 'null'] },
  calls: [
    { args: '', files, status: 1, stdout: '1 found' },
    { args: '--json', files, status: 1, findings: ['note.txt:1:1 rude null null'] },
    { args: '--fix', files, status: 0, writes: ['note.txt'] },
    { args: '--no-such-flag', files, status: 2 },
  ],
};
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
    bin: { greeter: 'dist/cli.js' },
    exports: { '.': entry('index'), './extra': entry('index') },
  }),
  'api/index.api.md': block(DECLARATIONS),
  'dist/esm/index.d.ts': DECLARATIONS,
  'dist/esm/index.js': `${CODE} export { greet, language };`,
  'dist/cjs/index.d.ts': DECLARATIONS,
  'dist/cjs/index.js': `${CODE} module.exports = { greet, language };`,
  'dist/cjs/package.json': '{ "type": "commonjs" }',
  'dist/cli.js': COMMAND,
  'README.md': block("import { greet } from 'greeter';\nconsole.log(greet('Ada')); // → Hello Ada"),
  'docs/empty.md': '',
  'tsconfig.types.json': config(['*.types.ts']),
  'greet.types.ts': "import { greet } from 'greeter';\ngreet(1);\n// @ts-expect-error\ngreet(true);",
  'sample-app/tsconfig.json': config(['app.ts']),
  'sample-app/app.ts': "import { greet } from 'greeter';\nexport const reply = () => greet(7);",
  'sample-app/app.spec.ts':
    "import { expect, it } from '@jest/globals';\nimport { reply } from './app.js';\nit('greets', () => expect(reply()).toBe('Hello 7'));",
  'sample-app/language.spec.ts':
    "import { expect, it } from 'vitest';\nimport { language } from 'greeter';\nit('speaks', () => expect(language).toBe('en'));",
};

/** Call it outside a test. The folder is removed after the enclosing block. */
export function scratchFolder() {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, 'guard-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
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
  commitAll(root, 'Release');
  const commit = git(root, 'rev-parse', 'HEAD');

  /** Makes today's files by `[paths, from, to]` edits of the release's, and returns the unpacked release. */
  function afterEdits(...edits) {
    write(edits);
    return unpack({ version: '1.0.0', commit, commandLine }, root);
  }
  return { root, commit, afterEdits };
}
