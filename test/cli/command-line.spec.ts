import { describe, expect, it } from '@jest/globals';
import { defineCommand } from '../../src/cli/command/command.js';
import { asText, count, positionOf } from '../../src/cli/command/report.js';
import { findCompiler, ts } from '../../src/cli/source/compiler.js';
import { cleanUpAfterEach } from '../clean-up.js';
import { App, type Files } from './app.js';

const afterTest = cleanUpAfterEach();

const classes = defineCommand({
  name: 'classes',
  summary: 'Lists the classes',
  options: { fail: { help: 'Exit with 1' }, note: { value: 'text', help: 'Say this of each' } },
  run(workspace, { fail, note }) {
    const findings = [...workspace.projects()].flatMap(({ selected, checker }) =>
      selected
        .flatMap((file) => file.statements.filter(ts.isClassDeclaration))
        .map((node) => ({
          ...positionOf(node),
          code: 'class',
          class: node.name?.text ?? null,
          field: null,
          message: [
            ...note,
            ...checker
              .getTypeAtLocation(node)
              .getProperties()
              .map(({ name }) => name),
          ].join(' '),
        })),
    );
    return { findings, summary: count(findings.length, 'class', 'classes'), exitCode: fail ? 1 : 0 };
  },
});

const compilerOptions = { noLib: true, types: [], module: 'preserve' };
const SMALL = {
  'tsconfig.json': { compilerOptions },
  'b/b.ts': '\n  export class B { b = 1 }',
  'a.ts': 'class A { a = 1 }',
};

function appOf(files: Files): App {
  const app = new App(files, [classes]);
  afterTest(() => app.remove());
  return app;
}

describe('a call', () => {
  it('prints each finding with its place, in the order of the files, and then the summary', async () => {
    expect(await appOf(SMALL).run('classes', '--note', 'has', '--fail')).toEqual({
      exitCode: 1,
      stdout: 'a.ts:1:1 A class\n  has a\n\nb/b.ts:2:3 B class\n  has b\n\n2 classes',
      stderr: '',
    });
  });

  it('prints nothing but JSON to standard output with --json, for the paths that it names', async () => {
    const { stdout, stderr } = await appOf(SMALL).run('classes', '--json', 'b');
    expect(JSON.parse(stdout)).toEqual([
      { file: 'b/b.ts', line: 2, column: 3, code: 'class', class: 'B', field: null, message: 'b' },
    ]);
    expect(stderr).toBe('1 class');
  });

  it('has colour on a terminal', () => {
    const finding = { file: '/app/a.ts', line: 1, column: 2, code: 'c', class: 'A', field: 'b', message: 'Wrong.' };
    expect(asText({ findings: [finding], summary: 'Done.' }, '/app', true)).toBe(
      '\u001B[36ma.ts:1:2\u001B[39m \u001B[1mA.b\u001B[22m \u001B[2mc\u001B[22m\n  Wrong.\n\nDone.',
    );
  });

  it('gives help without a project', async () => {
    const app = appOf({});
    expect(await app.run('--help')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('classes  Lists the classes'),
    });
    expect(await app.run('classes', '-h')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/--note <text> +Say this of each\n +-p, --project <path>/),
    });
  });

  it.each<[string[], Files, string]>([
    [[], SMALL, 'Name a command.'],
    [['clases'], SMALL, "'clases' is not a command."],
    [['classes', '--fial'], SMALL, "Unknown option '--fial'. See nestjs-constraints classes --help."],
    [['classes', '--note'], SMALL, 'argument missing'],
    [['classes', 'c'], SMALL, 'There is no file or folder c.'],
    [['classes', 'c'], { ...SMALL, 'c/notes.md': '' }, "c has none of the project's TypeScript files."],
    [['classes'], {}, 'There is no tsconfig.json in this folder or above it.'],
    [['classes', '-p', 'b'], SMALL, 'There is no b/tsconfig.json.'],
    [['classes'], { ...SMALL, 'tsconfig.json': '{ "files": [' }, "tsconfig.json:1:13 ']' expected."],
    [['classes'], { ...SMALL, 'tsconfig.json': { extends: './base.json' } }, 'Cannot read file'],
    [['classes'], { ...SMALL, 'tsconfig.json': { compilerOptions: { strikt: true } } }, "option 'strikt'"],
    [['classes'], { 'tsconfig.json': {} }, 'No inputs were found'],
    [['classes'], { 'tsconfig.json': { files: [], references: [{ path: 'gone' }] } }, 'cannot use gone/tsconfig.json'],
    [['classes'], { ...SMALL, 'a.ts': 'class A {' }, "Correct the syntax first:\n  a.ts:1:10 '}' expected."],
  ])('exits with 2 and says why for %j (%#)', async (args, files, message) => {
    expect(await appOf(files).run(...args)).toEqual({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('a project', () => {
  it('follows references that were never built and aliases, and has each file once', async () => {
    const shared = { ...compilerOptions, composite: true, outDir: 'dist' };
    const app = appOf({
      'tsconfig.json': { files: [], references: [{ path: 'api' }, { path: 'shared' }] },
      'shared/tsconfig.json': { compilerOptions: shared },
      'shared/base.ts': 'export class Base { id = 1 }',
      'api/tsconfig.json': {
        compilerOptions: { ...shared, paths: { '@shared/*': ['../shared/*'] } },
        references: [{ path: '../shared' }],
      },
      'api/user.ts': "import { Base } from '@shared/base';\nexport class User extends Base { name = '' }",
    });
    expect((await app.run('classes')).stdout).toBe(
      'api/user.ts:2:1 User class\n  name id\n\nshared/base.ts:1:1 Base class\n  id\n\n2 classes',
    );
  });
});

describe('the compiler', () => {
  const having = (versions: Record<string, string>): App =>
    appOf(
      Object.fromEntries(
        Object.entries(versions).map(([name, version]) => [`node_modules/${name}/package.json`, { version }]),
      ),
    );

  it.each<[Record<string, string>, string]>([
    [{ typescript: '5.1.6', '@typescript/typescript6': '6.0.0' }, 'typescript'],
    [{ typescript: '7.0.0', '@typescript/typescript6': '6.0.0' }, '@typescript/typescript6'],
    [
      { typescript: '7.0.0', '@nestjs/cli': '12.0.0', '@nestjs/cli/node_modules/typescript': '6.0.3' },
      '@nestjs/cli/node_modules/typescript',
    ],
  ])('among %j is that of %s', (versions, expected) => {
    const app = having(versions);
    expect(findCompiler([app.path('apps/api')])).toBe(app.path(`node_modules/${expected}`));
  });

  it('is named if it has to be installed', () => {
    expect(() => findCompiler([having({ typescript: '7.0.2' }).folder])).toThrow(
      'the app has 7.0.2. Install a copy next to it: npm install --save-dev @typescript/typescript6',
    );
    expect(() => findCompiler([having({ rxjs: '7.8.2' }).folder])).toThrow('the app has none');
  });
});
