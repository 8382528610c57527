// Migrates each fixture with the built command, and checks the result against class-validator and Nest's pipe. SEED picks other mixtures.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, it, jest } from '@jest/globals';
import { plainToInstance } from 'class-transformer';
import * as classValidator from 'class-validator';
import { fixture, openFolder, writeApp } from './apps.mjs';
import { compile } from './comparison/compile.mjs';
import { LISTED } from './comparison/listed.mjs';
import { compareBuilds, prepare } from './comparison/trial.mjs';

jest.setTimeout(600_000);

const folder = openFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const load = (file) => import(pathToFileURL(file).href);
const loadPackage = (name) =>
  name === 'nestjs-constraints' ? load(join(folder, 'node_modules', name, 'dist/esm/index.js')) : import(name);
const host = {
  starts: { 'VoyageController.either': { id: 1 } },
  load,
  loadPackage,
  values: ['{"number":1,"note":"a"}'],
};
const settings = { seed: Number(process.env.SEED ?? 1), mixtures: 60 };

const APPS = {
  strict: { parts: ['common', 'strict'], stay: ['Handle', 'LongHandle'] },
  implicit: { parts: ['common', 'implicit'], stay: [] },
  loose: { parts: ['common', 'loose'], stay: [] },
  grouped: { parts: ['grouped'], stay: [] },
};

const trials = new Map();

async function tryApp(name) {
  const source = writeApp(join(folder, name, 'source'), fixture(...APPS[name].parts));
  const runs = prepare({ source, folder: join(folder, name) });
  assert.equal(runs.first.status, 0, runs.first.stdout + runs.first.stderr);
  const [old, now] = [runs.before, runs.after].map((root) =>
    compile({ tsconfig: join(root, 'tsconfig.json'), root, outDir: join(root, 'out') }),
  );
  return { ...runs, old, now, ...(await compareBuilds({ old, now }, runs.first.findings, host, settings)) };
}

function trialOf(name) {
  if (!trials.has(name)) trials.set(name, tryApp(name));
  return trials.get(name);
}

for (const [name, { stay }] of Object.entries(APPS)) {
  describe(`the ${name} app`, () => {
    it('moves all that it can, compiles, and starts without a warning', async () => {
      const { first, old, now, newApp } = await trialOf(name);
      assert.deepEqual(
        first.findings.filter(({ code }) => code === 'stays').map((finding) => finding.class),
        stay,
      );
      assert.deepEqual([old.errors, now.errors], [[], []]);
      assert.deepEqual(newApp.warnings, []);
    });

    it('differs only where the command or the docs say so', async () => {
      const { comparison } = await trialOf(name);
      assert.deepEqual(
        [...comparison.unexplained].map(([place, { before, after: now, code }]) =>
          JSON.stringify([place, code, before, now]),
        ),
        [],
      );
      assert.deepEqual(comparison.unreached, []);
    });

    it('is not changed by a second run', async () => {
      assert.match((await trialOf(name)).second.stderr, /No file needs a change/);
    });
  });
}

describe('the comparison', () => {
  it('has every decorator of class-validator in its fixtures', () => {
    const source = Object.values(fixture('common', 'strict')).join();
    const decorators = Object.entries(classValidator).flatMap(([name, value]) =>
      /^[A-Z][a-z]/.test(name) && String(value).startsWith('function') ? name : [],
    );
    assert.ok(decorators.length > 100);
    assert.deepEqual(
      decorators.filter((name) => !new RegExp(`@(?:rules\\.)?${name}\\(`).test(source)),
      [],
    );
  });

  it('sees each of them take a value and refuse one', async () => {
    const { comparison } = await trialOf('strict');
    const fields = [...comparison.fields].filter(([name]) => name.startsWith('EveryRule.'));
    assert.ok(fields.length > 100);
    // Only null and absent fail `@IsDefined()`.
    assert.deepEqual(
      fields.filter(([, seen]) => !seen.isTaken || !seen.isRefused).map(([name]) => name),
      ['EveryRule.isDefined'],
    );
  });

  it('fails for a port that has lost a rule', async () => {
    const { oldApp, newApp, rerun } = await trialOf('grouped');
    const routes = new Map(newApp.routes).set('VoyageController.book', newApp.routes.get('VoyageController.plan'));
    const { unexplained } = await rerun(oldApp.routes, routes);
    assert.ok(unexplained.has('Voyage.cabin accepted undefined'));
  });

  it('excuses only what the docs have a row for', () => {
    const page = readFileSync(new URL('../../docs/guides/from-class-validator.md', import.meta.url), 'utf8');
    assert.deepEqual(
      Object.keys(LISTED).filter((row) => !page.includes(`\n| ${row} `)),
      [],
    );
  });
});

describe('a migrated app', () => {
  it('shapes replies and checks instances as before', async () => {
    const { faultsOf, Label, viewOf } = await load(join((await trialOf('strict')).after, 'out/src/harbour.dto.js'));
    assert.equal(plainToInstance(Label, { text: ' a ' }).text, 'a');
    assert.equal(JSON.stringify(viewOf({ name: 'Aurora', secret: 1 })), '{"name":"AURORA"}');
    assert.deepEqual(
      [faultsOf({ vesselId: '7', tugs: 'none' }), faultsOf({ vesselId: 'x' }), faultsOf({})],
      [[], ['vesselId'], ['vesselId']],
    );
  });

  it('goes on checking where a pipe is called by hand', async () => {
    const trial = await trialOf('grouped');
    for (const root of [trial.before, trial.after]) {
      const { holderOf } = await load(join(root, 'out/src/boarding.js'));
      assert.equal(await holderOf({ holder: 'Ann', role: 'captain' }), '{"holder":"Ann"}');
      await assert.rejects(holderOf({ holder: 5 }), { status: 400 });
    }
  });

  it('keeps the rules of a class that nothing checks', async () => {
    assert.match(readFileSync(join((await trialOf('grouped')).after, 'src/boarding.ts'), 'utf8'), /@Integer\(\) total/);
  });

  it('keeps what Swagger was told, through a mapped type too', async () => {
    const { DocumentBuilder, SwaggerModule } = await import('@nestjs/swagger');
    const { newApp } = await trialOf('strict');
    const { VesselView, PatchView } = SwaggerModule.createDocument(newApp.app, new DocumentBuilder().build()).components
      .schemas;
    assert.deepEqual([VesselView.properties.name.example, VesselView.required], ['Aurora', ['name']]);
    assert.deepEqual([PatchView.properties.name.example, PatchView.required], ['Aurora', undefined]);
  });

  it("answers with the body of the app's exceptionFactory", async () => {
    const { oldApp, newApp } = await trialOf('implicit');
    for (const { routes } of [oldApp, newApp]) {
      const { error } = await routes.get('ShapesController.postArticle').send({ body: { headline: 'a' } });
      assert.deepEqual(error.getResponse(), { statusCode: 422, error: 'Unprocessable Entity', message: ['author'] });
    }
  });
});
