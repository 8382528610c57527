// What `check` and `migrate` both read from the source. Each file of the app is one case.
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { Finding } from '../../src/cli/command/report.js';
import { App, COMPILER_OPTIONS } from './app.js';

const controller = (imports: string, parameter: string): string => `${imports}
import * as nest from '@nestjs/common';
@nest.Controller() export class Routes { @nest.Post() post(${parameter}) {} }`;

const SHIP = "import { Ship } from './ship';";

const FILES = {
  'main.ts': `import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
@Module({}) class AppModule {}
(await NestFactory.create(AppModule)).useGlobalPipes(new ValidationPipe({ transform: true }));`,
  'ship.ts': "import { IsString } from 'class-validator';\nexport class Ship { @IsString() name!: string; }",
  'barrel.ts':
    "export { Body as Sent } from '@nestjs/common';\nexport { Valid as Bound } from 'nestjs-constraints/core';",
  'body.ts': controller(SHIP, '@nest.Body() ship: Ship'),
  'cookies.ts': controller(SHIP, '@nest.Cookies() ship: Ship'),
  'erased.ts': controller("import type { Ship } from './ship';", '@nest.Body() ship: Ship'),
  'erased-namespace.ts': controller("import type * as dtos from './ship';", '@nest.Body() ship: dtos.Ship'),
  'nullable.ts': controller(SHIP, '@nest.Headers() ship: Ship | null'),
  'renamed.ts': controller("import { Sent } from './barrel';", '@Sent() names: string[]'),
  'renamed-ours.ts': controller(
    "import { Bound, Sent } from './barrel';",
    '@Sent() @Bound(() => [String]) names: string[]',
  ),
  'constant.ts': `import { Min } from 'nestjs-constraints/core';
const FIXED = Min(1);
let changing = Min(1);
export class Crew { @FIXED size!: number; @changing age!: number; }`,
};

async function findingsOf(app: App, ...args: string[]): Promise<Record<string, string[]>> {
  const byFile: Record<string, string[]> = {};
  for (const { file, field, code } of JSON.parse((await app.run(...args, '--json')).stdout) as Finding[]) {
    (byFile[file] ??= []).push(`${field} ${code}`);
  }
  return byFile;
}

let app: App;
let checked: Record<string, string[]>;
let migrated: Record<string, string[]>;

beforeAll(async () => {
  app = new App({ 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS }, ...FILES });
  checked = await findingsOf(app, 'check', '--not-judged');
  migrated = await findingsOf(app, 'migrate', '--write');
}, 180_000);

afterAll(() => app.remove());

describe('the source reader', () => {
  it("follows a renamed re-export of Nest's decorator, in both commands", () => {
    expect(checked['renamed.ts']).toEqual(['post(names) wrong-type']);
    expect(migrated['renamed.ts']).toEqual(['post(names) unchecked']);
  });

  it('follows a renamed re-export of our decorator, in both commands', () => {
    expect(checked['renamed-ours.ts']).toBeUndefined();
    expect(app.read('renamed-ours.ts')).toBe(FILES['renamed-ours.ts']);
  });

  it('reads the value of a constant, and not that of a variable', () => {
    expect(checked['constant.ts']).toEqual(['size may-be-absent', 'age not-judged']);
  });

  it('knows @Cookies, so a class there that no pipe checked stays unchecked', () => {
    expect(app.read('body.ts')).toBe(FILES['body.ts']);
    expect(migrated['cookies.ts']).toEqual(['post(ship) unchecked']);
    expect(app.read('cookies.ts')).toContain('@nest.Cookies() @Valid(() => Object) ship: Ship');
  });

  it.each(['erased.ts', 'erased-namespace.ts'])('knows that a class from `import type` is not emitted: %s', (file) => {
    expect(migrated[file]).toEqual(['post(ship) unchecked']);
  });

  it('knows that no class is emitted for a union with null under strictNullChecks', () => {
    expect(app.read('nullable.ts')).toBe(FILES['nullable.ts']);
  });
});

describe('without strictNullChecks, and with validateCustomDecorators', () => {
  let loose: App;

  beforeAll(async () => {
    loose = new App({
      'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, strictNullChecks: false } },
      'main.ts': FILES['main.ts'].replace('transform: true', 'transform: true, validateCustomDecorators: true'),
      'ship.ts': FILES['ship.ts'],
      'cookies.ts': FILES['cookies.ts'],
      'nullable.ts': FILES['nullable.ts'],
    });
    await loose.run('migrate', '--write');
  }, 180_000);

  afterAll(() => loose.remove());

  it('the class of a union with null is emitted', () => {
    expect(loose.read('nullable.ts')).toContain('@nest.Headers() @Valid(() => Object) ship: Ship | null');
  });

  it('a class in @Cookies was checked, and stays checked', () => {
    expect(loose.read('ship.ts')).toContain('@NotNull() name');
    expect(loose.read('cookies.ts')).toBe(FILES['cookies.ts']);
  });
});
