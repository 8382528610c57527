import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkApi } from './api.mjs';
import { checkExamples } from './examples.mjs';
import { git, releasedPackage, scratchFolder } from './fixture.mjs';
import { broken, changed, problemsOf } from './review.mjs';
import { checkSampleApp } from './sample-app.mjs';
import { checkTypeTests } from './type-tests.mjs';
import { unpack } from './unpack.mjs';

const { root, commit, afterEdits } = releasedPackage();
const TYPES = /^dist.*\.d\.ts$/;
const NARROWED = [TYPES, 'string | number', 'string'];
const REWORDED = [/^dist/, 'Hello', 'Hi'];
const textOf = (findings) => findings.map(({ subject, detail }) => `${subject}: ${detail}`).join('\n');

void describe('the guard', () => {
  void it('passes growth, even where a type test expects an error', async () => {
    const release = afterEdits(
      [TYPES, 'string | number', 'string | number | boolean'],
      [TYPES, 'loud?: boolean }', 'loud?: boolean; times?: number }\nexport type Extra = 1;'],
    );
    const found = await Promise.all(
      [checkSampleApp, checkApi, checkTypeTests, checkExamples].map(async (check) => check(release)),
    );
    assert.deepEqual(found.flat(), []);
  });

  void it('fails on an export that one build has lost, as a value or as a type', () => {
    const release = afterEdits(
      [/cjs\/index.js/, ', language }', ' }'],
      [/esm\/index.d.ts/, 'export interface', 'export {}; interface'],
    );
    assert.deepEqual(checkApi(release), [
      { subject: 'greeter in ESM', detail: 'no longer exports Options' },
      { subject: 'greeter in CommonJS', detail: 'no longer exports language' },
      { subject: 'greeter/extra in ESM', detail: 'no longer exports Options' },
      { subject: 'greeter/extra in CommonJS', detail: 'no longer exports language' },
    ]);
  });

  void it('fails on an entry point that is gone', () => {
    const text = textOf(checkApi(afterEdits([/^package.json/, './extra', './other'])));
    assert.match(text, /^greeter\/extra in ESM: does not load.*\ngreeter\/extra in CommonJS: does not load.*$/);
  });

  void it('reports a changed type once, for all entry points and builds', () => {
    const text = textOf(checkApi(afterEdits([TYPES, 'loud?: boolean', ''])));
    assert.equal(text, 'the type of Options: Options.loud is gone');
  });

  void it('fails on a type test that no longer compiles', () => {
    assert.match(textOf(checkTypeTests(afterEdits(NARROWED))), /^a type test: greet.types.ts:2 error TS2345/);
  });

  void it("fails on an example that prints something else, though today's README agrees", async () => {
    const findings = await checkExamples(afterEdits(REWORDED, [/README/, 'Hello', 'Hi']));
    assert.equal(textOf(findings), 'the example README-1: promised:\nHello Ada\nprinted:\nHi Ada');
  });

  void it('fails on an example that does not compile or run', async () => {
    const text = textOf(await checkExamples(afterEdits([/^dist/, /greet/g, 'hail'])));
    assert.match(text, /^an example: examples\/README-1.ts:1 error TS2305.*\nthe example README-1: .*SyntaxError/s);
  });

  void it('fails on a sample app that does not compile, and on a reply that changes', async () => {
    const [error, reply, ...others] = await checkSampleApp(afterEdits(NARROWED, REWORDED));
    assert.match(textOf([error]), /^the sample app: sample-app\/app.ts:2 error TS2345/);
    assert.match(textOf([reply]), /^the spec "greets": AssertionError: expected 'Hi 7' to be 'Hello 7'[^\n]*$/);
    assert.deepEqual(others, []);
  });

  void it('fails on a spec that cannot start', async () => {
    const findings = await checkSampleApp(afterEdits([/esm\/index.js/, /^/, "throw new Error('No greeting');"]));
    assert.match(textOf(findings), /^sample-app\/app.spec.js: .*No greeting/s);
  });

  void it('says what to do in a shallow clone', () => {
    git(root, 'commit', '--allow-empty', '-m', 'Later');
    const clone = scratchFolder();
    git(clone, 'clone', '--depth=1', pathToFileURL(root).href, '.');
    assert.throws(() => unpack({ version: '1.0.0', commit }, clone), /git fetch --unshallow/);
  });
});

void describe('a review', () => {
  const finding = changed('the example', 'printed: Hi');
  const review = { subject: 'the example', pin: finding.pin, reason: 'The greeting was wrong.' };

  void it('excuses the change that it is pinned to', () => {
    assert.equal(problemsOf([finding], []).length, 1);
    assert.deepEqual(problemsOf([finding], [review]), []);
  });

  void it('excuses no further change, and is itself reported once it fits none', () => {
    const [further, idle] = problemsOf([changed('the example', 'printed: Hey')], [review]);
    assert.match(further, /printed: Hey/);
    assert.match(idle, /fits no change/);
  });

  void it('excuses nothing without a reason, and never a break', () => {
    assert.match(problemsOf([finding], [{ ...review, reason: '' }])[0], /printed: Hi/);
    assert.match(problemsOf([broken('the example', 'crashed')], [{ ...review, pin: undefined }])[0], /crashed/);
  });
});
