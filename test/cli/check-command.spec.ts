import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import type { Finding } from '../../src/cli/command/report.js';
import { cleanUpAfterEach } from '../clean-up.js';
import { App, CHECKOUT, COMPILER_OPTIONS, type Files } from './app.js';

const afterTest = cleanUpAfterEach();

/** The copy that arethetypeswrong brings along. */
const TYPESCRIPT_5 = dirname(
  createRequire(join(CHECKOUT, 'node_modules/@arethetypeswrong/core/')).resolve('typescript/package.json'),
);

const IMPORT = "import { Email, Min, NotNull, parse, Past } from 'nestjs-constraints/core';\n";

function appOf(files: Files, options: object = {}): App {
  const app = new App({ 'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...options } }, ...files });
  afterTest(() => app.remove());
  return app;
}

async function codesIn(app: App, ...args: string[]): Promise<string[]> {
  const findings = JSON.parse((await app.run('check', '--json', ...args)).stdout) as Finding[];
  return findings.map((each) => `${each.class}.${each.field} ${each.code}`);
}

describe('check', () => {
  const MAIL = `${IMPORT}export class Mail {\n  @Email() to!: string;\n  @Past() day?: string | null;\n  note?: string;\n}\n`;

  it('says where, what and how to fix it, counts, and exits with 1', async () => {
    expect(await appOf({ 'mail.ts': MAIL }).run('check', 'mail.ts')).toEqual({
      exitCode: 1,
      stderr: '',
      stdout: `mail.ts:3:12 Mail.to may-be-absent
  Its type requires it, and it may be absent. Add @NotNull(), or mark it optional.

mail.ts:4:11 Mail.day wrong-type
  It is bound as a date, and its type is string | null. Give it @Valid(() => String).

mail.ts:5:3 Mail.note unbound-field
  It has no decorator, so it is never read from input. Add a constraint or @Valid() if clients may set it, and @Unbound() if they must not.

3 problems in 3 fields of 1 class and 0 parameters. --fix corrects 2.`,
    });
  });

  it('neither reports nor fixes a code that is skipped, and refuses one that there is not', async () => {
    const app = appOf({ 'mail.ts': MAIL });
    expect(await app.run('check', '--fix', '--skip', 'wrong-type,unbound-field')).toMatchObject({ exitCode: 0 });
    expect(app.read('mail.ts')).toBe(MAIL.replace('@Email()', '@NotNull() @Email()'));
    expect(await app.run('check', '--skip', 'wrong')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("--skip has no code 'wrong'."),
    });
  });

  it('keeps a byte-order mark, Windows line ends and double quotes, and changes nothing the second time', async () => {
    const file = (names: string, decorators: string): string =>
      `\uFEFFimport { ${names} } from "nestjs-constraints/core"\r\nclass A {\r\n\t${decorators}\r\n\ta!: "x" | "y"\r\n}\r\n`;
    const app = appOf({ 'a.ts': file('Trim', '@Trim()') });
    const fixed = file('NotNull, Trim, ValueOfEnum', '@NotNull()\r\n\t@Trim()\r\n\t@ValueOfEnum(["x", "y"])');
    expect((await app.run('check', '--fix')).stdout.split('\n').slice(0, 4)).toEqual([
      'Fixed 2 problems in 1 file.',
      expect.stringMatching(/^No problems/),
      '  a.ts A.a: added @NotNull()',
      "  a.ts A.a: added @ValueOfEnum(['x', 'y'])",
    ]);
    expect(app.read('a.ts')).toBe(fixed);
    expect((await app.run('check', '--fix')).stdout).toMatch(/^No problems/);
    expect(app.read('a.ts')).toBe(fixed);
  });

  it("reports a parent's field for a subclass in its paths, and edits no file outside them", async () => {
    const app = appOf({ 'mail.ts': MAIL, 'sub.ts': "import { Mail } from './mail';\nclass Sub extends Mail {}" });
    expect(await codesIn(app, '--fix', 'sub.ts')).toEqual([
      'Mail.to may-be-absent',
      'Mail.day wrong-type',
      'Mail.note unbound-field',
    ]);
    expect(app.read('mail.ts')).toBe(MAIL);
  });

  it('sees the decorators of a referenced project, and the uses that other projects make of its classes', async () => {
    const compilerOptions = { ...COMPILER_OPTIONS, composite: true, outDir: 'dist' };
    const app = appOf({
      'tsconfig.json': { files: [], references: [{ path: 'api' }] },
      'shared/tsconfig.json': { compilerOptions },
      'shared/dtos.ts': `${IMPORT}export class Paging { @Min(1) page?: number } export class Named { @Email() to?: string }`,
      'api/tsconfig.json': { compilerOptions, references: [{ path: '../shared' }] },
      'api/main.ts': `${IMPORT}import { Named, Paging } from '../shared/dtos';
        parse(Paging, {}, { source: 'text' }); class Mail extends Named { declare to: string }`,
    });
    expect(await codesIn(app)).toEqual(['Mail.to may-be-absent', 'Named.to may-be-null']);
  });

  it('leaves out a class that only code makes and says so, unless that code is a test or the module is passed on', async () => {
    const dto = (name: string): string => `${IMPORT}export class ${name} { @Email() to!: string }`;
    const app = appOf({
      'made.ts': `${dto('Made')} new Made();`,
      'tested.ts': dto('Tested'),
      'tested.spec.ts': "import { Tested } from './tested'; new Tested();",
      'listed.ts': `${dto('Listed')} new Listed();`,
      'lazy.ts': `${dto('Lazy')} new Lazy();`,
      'renamed.ts': `${dto('Renamed')} new Renamed();`,
      'main.ts': `${IMPORT}import * as dtos from './listed'; import { Renamed as Other } from './renamed';
        Object.values(dtos); parse(Other, {}); void import('./lazy');`,
    });
    const { stdout, stderr } = await app.run('check', '--json');
    expect((JSON.parse(stdout) as Finding[]).map((each) => each.class)).toEqual([
      'Lazy',
      'Listed',
      'Renamed',
      'Tested',
    ]);
    expect(stderr).toContain('Left out 1 class that no input is bound to.');
  });

  it('leaves to the user a fix whose import would load in a cycle', async () => {
    const imports = "import { NotNull, Valid } from 'nestjs-constraints/core';\n";
    const unfixed = {
      'pet.ts': `${imports}import type { Kind } from './owner'; export class Pet { @NotNull() kind!: Kind }`,
      'owner.ts': `import { Pet } from './pet'; export enum Kind { Cat = 'cat' } export class Dog extends Pet {}`,
      'erased.ts': `${imports}import { Tide } from './barrel'; export class Erased { @NotNull() tide!: Tide }`,
      'barrel.ts': "export * from './erased'; export enum Tide { Low = 'low' }",
      'left.ts': `${imports}import type { Right } from './right'; export class Left { @NotNull() all!: Right[] }`,
      'right.ts': `${imports}import type { Left } from './left'; export class Right { @NotNull() all!: Left[] }`,
    };
    const app = appOf({
      ...unfixed,
      'up.ts': `${imports}import { Down } from './down'; export class Up { @Valid(() => [Down]) a: Down[] = []; @NotNull() b!: Down[] }`,
      'down.ts': `${imports}import { Up } from './up'; export class Down { @Valid(() => [Up]) all: Up[] = [] }`,
    });
    const { stdout } = await app.run('check', '--fix');
    expect(Object.fromEntries(Object.keys(unfixed).map((file) => [file, app.read(file)]))).toEqual(unfixed);
    expect(app.read('up.ts')).toContain('@NotNull() @Valid(() => [Down]) b!');
    expect(stdout).toContain(
      'Add @ValueOfEnum(Kind). First move Kind to a file that does not import this one, to avoid an import cycle.',
    );
  });

  it('prints the name of a type from another file, and no path, on TypeScript 5', async () => {
    const app = appOf({
      'node_modules/.keep': '',
      'kinds.ts':
        "export enum Kind { A = 'a', B = 'b' } export interface Box { n: number } export type Kinds = Kind[]; export interface Row { kinds: Kind[]; box: Box; all: typeof import('./kinds') }",
      'a.ts': `${IMPORT}import type { Row } from './kinds';
        class A { @NotNull() a!: Row['box']; @NotNull() b!: Row['kinds'][0]; @NotNull() c!: Row['all'] }`,
    });
    symlinkSync(TYPESCRIPT_5, app.path('node_modules/typescript'), 'junction');
    const { stdout } = await app.run('check', 'a.ts');
    expect(stdout).toContain('Its type Box cannot');
    expect(stdout).toContain('Its type Kind cannot');
    expect(stdout).not.toContain(app.folder);
  });

  it('says so if the library cannot be found, in place of finding nothing', async () => {
    expect(await appOf({ 'mail.ts': MAIL }, { paths: {}, noLib: true, lib: undefined }).run('check')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("TypeScript cannot find 'nestjs-constraints/core'"),
    });
  });
});

describe("the app's build", () => {
  const source = `${IMPORT}type Day = string;
    class A { @Past() a?: string | null; @NotNull() @Past() b!: Day; @Email() c?: string; @Email() d!: string; @NotNull() e!: number }`;
  const [NULL, ABSENT] = ['A.c may-be-null', 'A.d may-be-absent'];

  it.each<[string, Files, object, string[]]>([
    ['tsc sees through an alias', {}, {}, ['A.a wrong-type', NULL, ABSENT]],
    ['without strictNullChecks, every type has null and is emitted without it', {}, { strict: false }, [ABSENT]],
    [
      'swc sees through no alias',
      { 'nest-cli.json': { compilerOptions: { builder: 'swc' } } },
      {},
      ['A.a wrong-type', 'A.b wrong-type', NULL, ABSENT],
    ],
    [
      'without emitDecoratorMetadata, only the decorators determine a type',
      {},
      { emitDecoratorMetadata: false },
      ['A.a wrong-type', 'A.b wrong-type', NULL, ABSENT, 'A.e wrong-type'],
    ],
  ])('counts: %s', async (_name, files, options, expected) => {
    expect(await codesIn(appOf({ 'a.ts': source, ...files }, options))).toEqual(expected);
  });
});
