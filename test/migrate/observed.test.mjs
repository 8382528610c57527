// What a maintainer sees of a whole app before and after its migration. A difference must be printed, or be in the guide.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, describe, it, jest } from '@jest/globals';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import request from 'supertest';
import { fixture, openFolder, writeApp } from './apps.mjs';
import { compile } from './comparison/compile.mjs';
import { prepare } from './comparison/trial.mjs';
import { installedOptions } from './installed.mjs';

jest.setTimeout(600_000);

const folder = openFolder();
const running = [];
afterAll(async () => {
  await Promise.all(running.map((app) => app.close()));
  rmSync(folder, { recursive: true });
});

const GUIDE = readFileSync(new URL('../../docs/guides/from-class-validator.md', import.meta.url), 'utf8');
const isListed = (row) => GUIDE.includes(`\n| ${row} `);

async function open(root) {
  assert.deepEqual(compile({ tsconfig: join(root, 'tsconfig.json'), root, outDir: join(root, 'out') }).errors, []);
  const load = (file) => import(pathToFileURL(join(root, 'out/src', file)).href);
  const warnings = [];
  const app = await (await load('main.js')).start({ log() {}, error() {}, warn: (text) => warnings.push(text) });
  running.push(app);
  return { app, load, warnings, http: request(app.getHttpServer()) };
}

async function tryApp(name, sources) {
  const runs = prepare({ source: writeApp(join(folder, name, 'source'), sources), folder: join(folder, name) });
  assert.equal(runs.first.status, 0, runs.first.stdout + runs.first.stderr);
  assert.match(runs.second.stderr, /No file needs a change/);
  return { findings: runs.first.findings, old: await open(runs.before), now: await open(runs.after) };
}

/** Each value that is not an object or a list, by its path. */
function leavesOf(value, path = '') {
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [[path, value]];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, `${path}/${each?.in ? each.name : key}`));
}

describe('a migrated app', () => {
  const JAR = { spare: {}, seal: {}, lids: [], label: 'a' };
  let trial;
  const both = (observe) => Promise.all([trial.old, trial.now].map(observe));
  const isPrinted = (pattern) => trial.findings.some(({ message }) => pattern.test(message));

  beforeAll(async () => {
    trial = await tryApp('observed', fixture('observed'));
    assert.deepEqual(
      trial.findings.filter(({ code }) => code === 'stays'),
      [],
    );
  });

  it("refuses the same properties in direct calls, through a parent's factory too", async () => {
    const inputs = [{ to: 'a@example.com' }, { to: 'a' }, {}, { to: 'a@example.com', tries: 'x' }];
    const faultsOf = async (call, data) => {
      try {
        await call(data);
        return '';
      } catch (errors) {
        return errors.map(({ property }) => property).join();
      }
    };
    for (const { load } of [trial.old, trial.now]) {
      const seen = {};
      for (const [name, call] of Object.entries((await load('jobs.js')).CALLS))
        seen[name] = await Promise.all(inputs.map((data) => faultsOf(call, data)));
      assert.deepEqual(seen, {
        factory: ['', 'to', 'to', ''],
        subclass: ['', 'to', 'to', 'tries'],
        method: ['', 'to', 'to', ''],
        nested: ['', 'sender', 'sender', ''],
        skipping: ['', 'to', '', ''],
      });
    }
  });

  it('still refuses what is not an object under a @ValidateNested without @Type', async () => {
    const changes = [{ lids: [{ any: 1 }] }, { lids: [null] }, { lids: [7] }, { spare: 7 }, { spare: null }];
    const statuses = await both(({ http }) =>
      Promise.all(changes.map(async (change) => (await http.post('/jars').send({ ...JAR, ...change })).status)),
    );
    assert.deepEqual(statuses, [
      [201, 422, 422, 422, 422],
      [201, 422, 422, 422, 422],
    ]);
  });

  it('refuses a list in place of a body or of a string, as the guide says', async () => {
    assert.equal((await trial.now.http.post('/shelves').send([])).status, 422);
    assert.equal((await trial.now.http.get('/jars?page=1&q=a&q=b')).status, 422);
    assert.match(GUIDE, /\| A list is not one value [^\n]*whole body[^\n]*\?q=a&q=b/);
  });

  it('passes the same errors to its exceptionFactory, except for what is printed', async () => {
    const [old, now] = await both(
      async ({ http }) => (await http.post('/jars').send({ ...JAR, grams: 1.5 })).body.errors,
    );
    assert.deepEqual(old, [{ property: 'grams', value: 1.5, children: [], constraints: { isInt: '' } }]);
    assert.deepEqual(now, [{ ...old[0], constraints: { Integer: 'grams must be an integer' } }]);
    assert.ok(isPrinted(/exceptionFactory now gets our codes/));
    assert.ok(isPrinted(/dismissDefaultMessages is dropped/));
  });

  it('passes the same exception to a filter of the root module, except for what is printed or listed', async () => {
    const [old, now] = await both(async ({ http, load }) => {
      await http.post('/jars').send({});
      const exception = (await load('seen.filter.js')).seen.at(-1);
      return {
        status: exception.getStatus(),
        type: exception.constructor.name,
        name: exception.name,
        message: exception.message,
      };
    });
    const EXCUSES = {
      type: isPrinted(/a filter for the old class does not catch/),
      name: isListed('The exception'),
      message: isListed('The exception'),
    };
    assert.deepEqual(
      Object.keys(old).filter((key) => old[key] !== now[key] && !EXCUSES[key]),
      [],
    );
    assert.ok(GUIDE.includes(`\`${now.name}\``) && GUIDE.includes(`\`${now.message}\``));
  });

  it('loses nothing from its OpenAPI document, and is nullable only where null passes', async () => {
    const [old, now] = await both(
      ({ app }) => new Map(leavesOf(SwaggerModule.createDocument(app, new DocumentBuilder().build()))),
    );
    const isKept = ([path, value]) => now.get(path) === value || (value === 'number' && now.get(path) === 'integer');
    assert.ok(isListed('Swagger'));
    assert.deepEqual(
      [...old].filter((leaf) => !isKept(leaf) && !/\/required(?:\/|$)/.test(leaf[0])),
      [],
    );
    assert.deepEqual(
      [...now.keys()].filter((path) => path.endsWith('/nullable')),
      ['/components/schemas/Jar/properties/grams/nullable', '/components/schemas/Shelf/properties/room/nullable'],
    );
  });

  it('logs at start-up the warnings that were printed, and no others', () => {
    assert.deepEqual(trial.old.warnings, []);
    assert.deepEqual(trial.now.warnings.map((text) => text.split(':')[0]).toSorted(), [
      'JarsController.find(parameter 3)',
      'JarsController.note(parameter 1)',
      'JarsController.note(parameter 2)',
      'Shelf.isDusty',
    ]);
    assert.deepEqual(
      trial.findings.filter(({ code }) => code === 'warning').map(({ field }) => field),
      ['isDusty', 'find(ids)', 'note(note)', 'note(sort)'],
    );
  });
});

describe("each option of Nest's pipes", () => {
  const PIPE = {
    transform: 'false',
    disableErrorMessages: 'true',
    errorHttpStatusCode: '422',
    exceptionFactory: "() => new ConflictException('No')",
    validateCustomDecorators: 'true',
    expectedType: 'Date',
    validatorPackage: 'undefined',
    transformerPackage: 'undefined',
    errorFormat: "'grouped'",
    maxErrorMessagesLength: '1',
    enableDebugMessages: 'true',
    skipUndefinedProperties: 'true',
    skipNullProperties: 'true',
    skipMissingProperties: 'true',
    whitelist: 'true',
    forbidNonWhitelisted: 'true, whitelist: true',
    groups: "['a']",
    always: "true, groups: ['a']",
    strictGroups: 'true',
    dismissDefaultMessages: 'true',
    validationError: '{ value: false }',
    forbidUnknownValues: 'true',
    stopAtFirstError: 'true',
    transformOptions: '{}',
    notYetInvented: 'true',
  };
  const TRANSFORM = {
    strategy: "'excludeAll'",
    groups: "['a']",
    version: '1',
    excludePrefixes: "['n']",
    ignoreDecorators: 'true',
    targetMaps: '[]',
    enableCircularCheck: 'true',
    enableImplicitConversion: 'true',
    excludeExtraneousValues: 'true',
    exposeDefaultValues: 'true',
    exposeUnsetFields: 'false',
    notYetInvented: 'true',
  };
  const LIST = { items: undefined, separator: "';'", optional: 'true' };
  const CASES = [
    ...Object.entries(PIPE).map(([name, value]) => [name, `${name}: ${value}`]),
    ...Object.entries(TRANSFORM).map(([name, value]) => [
      `transform_${name}`,
      `transformOptions: { ${name}: ${value} }`,
    ]),
    ...Object.entries(LIST).map(([name, value]) => [
      `list_${name}`,
      `items: Dto_list_${name}${value ? `, ${name}: ${value}` : ''}`,
    ]),
  ];
  const BODIES = [
    {},
    { name: null },
    { name: 'ab', size: 3 },
    { name: 'ab', size: 3, more: 1 },
    { name: '?', size: 3 },
    { name: 'ab', size: 0 },
    { name: 'ab', size: '3' },
  ];

  const route = ([name, options]) => {
    const isList = name.startsWith('list_');
    const pipe = isList ? `ParseArrayPipe({ ${options} })` : `ValidationPipe({ ...USUAL, ${options} } as {})`;
    return `@Post('${name}') ${name}(@Body(new ${pipe}) body: Dto_${name}${isList ? '[]' : ''}) { return { body }; }`;
  };
  const dto = ([name]) =>
    `class Dto_${name} { @Expose() @MinLength(2) @IsAlpha() name!: string; @Min(1, { groups: ['a'] }) size!: number; }`;
  const head = `import { Body, ConflictException, Controller, Module, ParseArrayPipe, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core'; import { Expose } from 'class-transformer'; import { IsAlpha, Min, MinLength } from 'class-validator';
const USUAL = { transform: true }; ${CASES.map(dto).join(' ')} @Controller() class Routes {`;
  const source = `${head}
${CASES.map(route).join('\n')}
}
@Module({ controllers: [Routes] }) class AppModule {}
export const start = async (logger: never) => (await NestFactory.create(AppModule, { logger, abortOnError: false })).init();`;

  it('has a case here', () => {
    const { pipe, transform } = installedOptions();
    assert.deepEqual(
      [...pipe.filter((name) => !(name in { ...PIPE, ...LIST })), ...transform.filter((name) => !(name in TRANSFORM))],
      [],
    );
  });

  it('keeps its class, changes nothing but the wording, or is printed', async () => {
    const { findings, old, now } = await tryApp('options', { 'main.ts': source });
    const outcomeOf = async ({ http }, name, sent) => {
      const { status, body } = await http.post(`/${name}`).send(name.startsWith('list_') ? [sent] : sent);
      // A missing value breaks every rule there and one here, so the number of messages counts only for one that is sent.
      const messages = Array.isArray(body.message)
        ? typeof sent.size === 'number'
          ? body.message.map(Boolean)
          : 'list'
        : typeof body.message;
      return status === 201 ? body : { status, messages };
    };
    const seen = { stays: [], printed: [], unexplained: [] };
    for (const [index, [name]] of CASES.entries()) {
      const differing = [];
      for (const sent of BODIES) {
        const outcomes = [await outcomeOf(old, name, sent), await outcomeOf(now, name, sent)];
        if (!isDeepStrictEqual(...outcomes)) differing.push(JSON.stringify([name, sent, ...outcomes]));
      }
      const stays = findings.some((each) => each.class === `Dto_${name}` && each.code === 'stays');
      const isOnField = findings.some(
        (each) => each.class === `Dto_${name}` && ['now-typed', 'stripped'].includes(each.code),
      );
      const isOnPipe = findings.some(
        ({ code, line }) => code === 'pipe' && line === head.split('\n').length + index + 1,
      );
      if (stays) seen.stays.push(name);
      if (isOnPipe || isOnField) seen.printed.push(name);
      else seen.unexplained.push(...differing);
    }
    assert.deepEqual(seen, {
      stays: [
        'expectedType',
        'validatorPackage',
        'transformerPackage',
        'notYetInvented',
        'transform_strategy',
        'transform_groups',
        'transform_version',
        'transform_excludePrefixes',
        'transform_ignoreDecorators',
        'transform_targetMaps',
        'transform_notYetInvented',
        'list_separator',
      ],
      printed: [
        'transform',
        'disableErrorMessages',
        'errorHttpStatusCode',
        'exceptionFactory',
        'errorFormat',
        'maxErrorMessagesLength',
        'groups',
        'strictGroups',
        'dismissDefaultMessages',
        'validationError',
        'stopAtFirstError',
        'transform_enableImplicitConversion',
        'transform_excludeExtraneousValues',
        'transform_exposeUnsetFields',
        'list_items',
        'list_optional',
      ],
      unexplained: [],
    });
  });
});
