// Every use of class-validator, class-transformer and Nest's pipes is moved, keeps the classes that it may reach, or is reported.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, describe, it, jest } from '@jest/globals';
import { openFolder } from './apps.mjs';
import { installedOptions } from './installed.mjs';
import { controller, main, reasonsIn, SHIP, smallApp } from './small-app.mjs';

jest.setTimeout(600_000);

const folder = openFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const appOf = (sources) => smallApp(folder, sources);
const filesWith = ({ findings }, wanted) => findings.filter(({ code }) => code === wanted).map(({ file }) => file);
const ships = (...names) =>
  [
    "import { IsString } from 'class-validator';",
    ...names.map((name) => `export class ${name} { @IsString() name!: string; }`),
  ].join('\n');

const BARRELS = {
  'barrel.ts': "export { validate as verify } from 'class-validator';\nexport * as rules from 'class-validator';\n",
  'all.ts': "export * from 'class-validator';\n",
};

describe('a direct call', () => {
  const CALLS = {
    'named.ts': ["import { validate } from 'class-validator';", 'validate'],
    'renamed.ts': ["import { validate as run } from 'class-validator';", 'run'],
    'namespace.ts': ["import * as cv from 'class-validator';", 'cv.validate'],
    'default.ts': ["import cv from 'class-validator';", 'cv.validate'],
    'indexed.ts': ["import * as cv from 'class-validator';", "cv['validate']"],
    'deep.ts': ["// @ts-nocheck\nimport { validate } from 'class-validator/cjs/index.js';", 'validate'],
    'through-barrel.ts': ["import { verify } from './barrel.js';", 'verify'],
    'through-star.ts': ["import { validate } from './all.js';", 'validate'],
    'through-namespaces.ts': ["import * as shared from './barrel.js';", 'shared.rules.validate'],
    '../test/outside.spec.ts': ["import { verify } from '../src/barrel.js';", 'verify'],
    '../scripts/outside.ts': ["import { validate } from 'class-validator';", 'validate'],
  };

  it('is switched to the bridge however its function is imported, outside the tsconfig too', () => {
    const sources = Object.entries(CALLS).map(([file, [line, callee]]) => [
      file,
      `${line}\nexport const check = (given: object) => ${callee}(given);\n`,
    ]);
    const app = appOf({ ...BARRELS, ...Object.fromEntries(sources) });
    assert.equal(app.run('--write').status, 0);
    for (const file of Object.keys(CALLS)) {
      assert.equal(
        app.read(file).replace('// @ts-nocheck\n', ''),
        "import { validate } from 'nestjs-constraints/class-validator';\nexport const check = (given: object) => validate(given);\n",
        file,
      );
    }
  });

  it('still decides the rules of a class that moves in a later run', () => {
    const app = appOf({
      'job.ts': `import { validate } from 'nestjs-constraints/class-validator';\n${ships('Job')}
export const check = () => validate(new Job(), { skipMissingProperties: true });`,
    });
    app.run('--write');
    assert.match(app.read('job.ts'), /Job \{ @Valid\(\) name/);
  });
});

describe('a use that cannot be moved', () => {
  const UNTRACED = {
    'passed.ts': "import { validate } from 'class-validator';\nexport const all = [{}].map(validate as never);",
    'aliased.ts': "import { verify } from './barrel.js';\nexport const check = verify;",
    'destructured.ts': "import * as cv from 'class-validator';\nexport const { validateSync } = cv;",
    'required.ts': "export const { validate } = require('class-validator');",
    'required-barrel.ts': "export const { verify } = require('./barrel.js');",
    'required-rule.ts': "export const { IsEmail } = require('class-validator');",
    'imported.ts': "export const errors = (await import('class-validator')).validateSync({});",
    'whole.ts': "export const loaded = import('class-validator').then((cv) => cv.validate({}));",
    'untyped-barrel.ts': "export { validate } from 'class-validator/cjs/index.js';",
    'validator.ts': "import { Validator } from 'class-validator';\nexport const validator = new Validator();",
    'storage.ts': "import { getMetadataStorage } from './all.js';\nexport const storage = getMetadataStorage();",
    'unknown.ts': "import { validateLater } from 'class-validator';\nvalidateLater({});",
    'unknown-transformer.ts': "import { plainToLater } from 'class-transformer';\nplainToLater({});",
    'unknown-option.ts':
      "import { validate } from 'class-validator';\nawait validate(JSON.parse(''), { later: true } as {});",
    'by-hand.ts':
      "import { IsEmail } from 'class-validator';\nfor (const each of JSON.parse('')) IsEmail()(each, 'to');",
    'pipe.ts': "import { ValidationPipe as Checker } from '@nestjs/common';\nconsole.log(new Checker());",
    'exported-pipe.ts':
      "import { ValidationPipe } from '@nestjs/common';\nexport const make = () => new ValidationPipe();",
    'subclass.ts':
      "import { ValidationPipe } from '@nestjs/common';\nclass Strict extends ValidationPipe {}\nconsole.log(Strict);",
    'list.ts':
      "import { ParseArrayPipe } from '@nestjs/common';\nconsole.log(new ParseArrayPipe({ items: JSON.parse('') }));",
  };

  it('keeps every class, and exits with 1, if it may reach any', () => {
    const app = appOf({ ...BARRELS, ...UNTRACED });
    const result = app.run('--write', '--json');
    assert.deepEqual(
      filesWith(result, 'untraced'),
      Object.keys(UNTRACED)
        .map((file) => `src/${file}`)
        .toSorted(),
    );
    assert.deepEqual([result.status, app.read('dto.ts')], [1, SHIP]);
  });

  it('keeps only the classes that it can reach', () => {
    const names = [
      'Ship',
      'Wrapped',
      'Stripped',
      'Parent',
      'Patched',
      'Copied',
      'Tested',
      'Mocked',
      'Piped',
      'Called',
      'Inherited',
    ];
    const result = appOf({
      'dto.ts': ships(...names),
      'wrapped.ts': `import { applyDecorators, Body, Post, UsePipes, ValidationPipe } from '@nestjs/common';
import { Called, Inherited, Wrapped } from './dto.js';
const Strictly = () => applyDecorators(UsePipes(new ValidationPipe({ whitelist: true })));
export class Others { @Strictly() @Post() add(@Body() body: Wrapped) {} }
export const call = () => new ValidationPipe().transform({}, { type: 'body', metatype: Called });
export class Base { @Post() add(@Body() body: Inherited) {} }
@UsePipes(new ValidationPipe({ forbidUnknownValues: true })) export class Derived extends Base {}`,
      'strip.ts': `import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import { Parent, Stripped as Renamed } from './dto.js';
const strip = (type: new () => object) => validate(plainToInstance(type, {}), { whitelist: true });
await strip(Renamed);
export class Child extends Parent { check() { return validate(this, { whitelist: true }); } }
export class UnusedPipe { transform(given: object) { return validate(given, { whitelist: true }); } }`,
      'patch.ts': `import { applyDecorators } from '@nestjs/common';
import { inheritValidationMetadata } from '@nestjs/mapped-types';
import { IsEmail, IsString, Validate, validateSync } from 'class-validator';
import { Copied, Patched } from './dto.js';
const patch = (type: new () => object) => IsEmail()(type.prototype, 'to');
patch(Patched);
function Like(source: new () => object) { class Copy {} inheritValidationMetadata(source, Copy); return Copy; }
export class Twin extends Like(Copied) {}
export class Joined { @applyDecorators(IsEmail()) to!: string; @IsString() name!: string; }
class Slow { async validate() { return true; } }
export class Waiting { @Validate(Slow) name!: string; }
validateSync(new Waiting());
export class Novel { @IsString({ later: true } as {}) name!: string; }`,
      '../test/wording.spec.ts': `import { validate } from 'class-validator';
import { Tested } from '../src/dto.js';
console.log((await validate(new Tested()))[0].constraints.isString);`,
      '../test/mock.spec.ts': "import { Mocked } from '../src/dto.js';\njest.mock('class-validator');\nnew Mocked();",
      '../test/pipe.spec.ts': `import { ValidationPipe } from '@nestjs/common';
import { Piped } from '../src/dto.js';
await new ValidationPipe().transform({}, { type: 'body', metatype: Piped });`,
    }).run('--json');
    const stripped = 'a call of validate() in strip.ts may check it, and it strips the instance with whitelist.';
    const stray = (file) => `a pipe in ${file} may check it, and is used in a way that cannot be traced.`;
    assert.deepEqual(reasonsIn(result), {
      Wrapped: stray('wrapped.ts'),
      Called: stray('wrapped.ts'),
      Piped: stray('pipe.spec.ts'),
      Inherited: 'the pipe that checks it cannot be replaced: it is on a subclass of the controller.',
      Stripped: stripped,
      Child: stripped,
      Parent: 'it is tied to Child, which stays.',
      Patched: 'patch.ts calls IsEmail by hand, and not as a decorator.',
      Joined: 'patch.ts calls IsEmail by hand, and not as a decorator.',
      Copied: 'patch.ts calls inheritValidationMetadata by hand, and not as a decorator.',
      Waiting: 'validateSync() skips its async rule, where ours would throw.',
      Novel: 'name cannot move: its decorator has the option later, which this command does not know.',
      Tested: "wording.spec.ts reads class-validator's rule names or messages, which would change.",
      Mocked: 'mock.spec.ts uses class-validator as a whole, so what it calls cannot be determined.',
    });
    assert.equal(result.status, 0);
  });

  it('exits with 1 for JavaScript, which it does not read', () => {
    const result = appOf({ '../seed.cjs': "const { validate } = require('class-validator');" }).run('--json');
    assert.deepEqual([result.status, filesWith(result, 'untraced')], [1, ['seed.cjs']]);
  });
});

describe('the installed packages', () => {
  it('have no export and no option of a decorator that the command does not know', () => {
    const require = createRequire(import.meta.url);
    const sources = ['class-validator', 'class-transformer'].map((name) => {
      const exported = Object.keys(require(name));
      const uses = exported.map((each) => `export const use${each} = [${each}];`);
      return [`${name}.ts`, [`import { ${exported.join()} } from '${name}';`, ...uses].join('\n')];
    });
    const options = installedOptions().decorator.map((name) => `${name}: false`);
    const dto = SHIP.replace('IsString()', `IsString({ ${options.join()}, groups: [] } as {})`);
    const { findings } = appOf(Object.fromEntries(sources)).run('--json');
    assert.deepEqual(
      findings
        .filter(({ code }) => code === 'untraced')
        .map(({ message }) => /uses (\w+)/.exec(message)[1])
        .toSorted(),
      [
        'MetadataStorage',
        'Validator',
        'getMetadataStorage',
        'registerSchema',
        'validate',
        'validateOrReject',
        'validateSync',
      ],
    );
    assert.deepEqual(reasonsIn(appOf({ 'dto.ts': dto }).run('--json')), {});
  });
});

describe('an app that loses its pipe', () => {
  it("gets the module wherever it is created, a test's app too", () => {
    const test = (imports, metadata, setUp) => `import { ValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
${imports}
const app = (await Test.createTestingModule(${metadata}).compile()).createNestApplication();
${setUp}`;
    const [routes, own] = ["import { Routes } from '../src/routes.js';", 'app.useGlobalPipes(new ValidationPipe());'];
    const app = appOf({
      'set-up.ts': `import { type INestApplication, ValidationPipe } from '@nestjs/common';
export function setUp(app: INestApplication) { app.useGlobalPipes(new ValidationPipe({ whitelist: true })); }`,
      'admin.ts': `import { Module } from '@nestjs/common';
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { setUp } from './set-up.js';
@Module({ providers: [{ provide: APP_FILTER, useValue: { catch() {} } }] }) class AdminModule {}
setUp(await NestFactory.create(AdminModule));`,
      '../test/own.spec.ts': test(routes, '{ controllers: [Routes] }', own),
      '../test/shared.spec.ts': test(
        `${routes}\nimport { setUp } from '../src/set-up.js';`,
        '{ controllers: [Routes] }',
        'setUp(app);',
      ),
      '../test/root.spec.ts': test(
        "import { AppModule } from '../src/app.module.js';",
        '{ imports: [AppModule] }',
        own,
      ),
      '../test/none.spec.ts': test(routes, '{ controllers: [Routes] }', ''),
      '../test/unread.spec.ts': test('', "JSON.parse('')", own),
    });
    const result = app.run('--write', '--json');
    assert.deepEqual(filesWith(result, 'module'), [
      'src/admin.ts',
      'src/app.module.ts',
      'test/own.spec.ts',
      'test/shared.spec.ts',
    ]);
    assert.match(
      result.findings.find(({ file, code }) => file === 'src/admin.ts' && code === 'pipe').message,
      /this filter no longer gets them/,
    );
    assert.deepEqual([result.status, filesWith(result, 'untraced')], [1, ['test/unread.spec.ts']]);
    assert.match(
      app.read('../test/own.spec.ts'),
      /\{\s*imports: \[ValidationModule\.forRoot\(\{ errorFormat: 'nest' \}\)\],/,
    );
  });

  it('goes on checking a controller whose pipe was on its parent', () => {
    const app = appOf({
      'main.ts': main(''),
      'routes.ts': controller('Ship')
        .replace('Post }', 'Post, UsePipes, ValidationPipe }')
        .replace('@Controller()', '@UsePipes(new ValidationPipe()) class Base {}\n@Controller()')
        .replace('class Routes', 'class Routes extends Base'),
    });
    assert.deepEqual(reasonsIn(app.run('--write', '--json')), {});
    assert.match(app.read('routes.ts'), /^class Base[^]*@Body\(\) body: Ship/m);
  });
});
