import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, it, jest } from '@jest/globals';
import { checkApi } from './api.mjs';
import { checkCommandLine } from './command-line.mjs';
import { checkExamples } from './examples.mjs';
import { releasedPackage, scratchFolder } from './fixture.mjs';
import { git } from './git.mjs';
import { skipRepeats } from './repeats.mjs';
import { broken, changed, problemsOf } from './review.mjs';
import { checkSampleApp } from './sample-app.mjs';
import { checkTypeTests } from './type-tests.mjs';
import { unpack } from './unpack.mjs';

jest.setTimeout(600_000);

const { root, commit, afterEdits } = releasedPackage();
const clone = scratchFolder();
const TYPES = /^dist.*\.d\.ts$/;
const NARROWED = [TYPES, 'string | number', 'string'];
const REWORDED = [/^dist/, 'Hello', 'Hi'];
const textOf = (findings) => findings.map(({ subject, detail }) => `${subject}: ${detail}`).join('\n');

describe('the guard', () => {
  it('passes growth, even where a type test expects an error', async () => {
    const release = afterEdits(
      [TYPES, 'string | number', 'string | number | boolean'],
      [TYPES, 'loud?: boolean }', 'loud?: boolean; times?: number }\nexport type Extra = 1;'],
    );
    const found = await Promise.all(
      [checkSampleApp, checkApi, checkTypeTests, checkExamples].map(async (check) => check(release)),
    );
    assert.deepEqual(found.flat(), []);
  });

  it('fails on an export that one build has lost, as a value or as a type', () => {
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

  it('fails on an entry point that is gone', () => {
    const text = textOf(checkApi(afterEdits([/^package.json/, './extra', './other'])));
    assert.match(text, /^greeter\/extra in ESM: does not load.*\ngreeter\/extra in CommonJS: does not load.*$/);
  });

  it('reports a changed type once, for all entry points and builds', () => {
    const text = textOf(checkApi(afterEdits([TYPES, 'loud?: boolean', ''])));
    assert.equal(text, 'the type of Options: Options.loud is gone');
  });

  it('fails on a type test that no longer compiles', () => {
    assert.match(textOf(checkTypeTests(afterEdits(NARROWED))), /^a type test: greet.types.ts:2 error TS2345/);
  });

  it("fails on an example that prints something else, though today's README agrees", async () => {
    const findings = await checkExamples(afterEdits(REWORDED, [/README/, 'Hello', 'Hi']));
    assert.equal(textOf(findings), 'the example README-1: promised:\nHello Ada\nprinted:\nHi Ada');
  });

  it('fails on an example that does not compile or run', async () => {
    const text = textOf(await checkExamples(afterEdits([/^dist/, /greet/g, 'hail'])));
    assert.match(text, /^an example: examples\/README-1.ts:1 error TS2305.*\nthe example README-1: .*SyntaxError/s);
  });

  it('fails on a sample app that does not compile, and on a reply that changes', async () => {
    const [error, reply, ...others] = await checkSampleApp(afterEdits(NARROWED, REWORDED));
    assert.match(textOf([error]), /^the sample app: sample-app\/app.ts:2 error TS2345/);
    assert.match(textOf([reply]), /^the spec "greets": AssertionError: expected 'Hi 7' to be 'Hello 7'[^\n]*$/);
    assert.deepEqual(others, []);
  });

  it('fails on a spec that was written for Vitest', async () => {
    const findings = await checkSampleApp(afterEdits([/^dist/, "'en'", "'de'"]));
    assert.equal(textOf(findings), `the spec "speaks": AssertionError: expected 'de' to be 'en' // Object.is equality`);
  });

  it('checks an example or a type test that two releases share only once', async () => {
    const release = afterEdits(NARROWED, REWORDED);
    const isNew = skipRepeats();
    const count = async () => [checkTypeTests(release, isNew).length, (await checkExamples(release, isNew)).length];
    assert.deepEqual(await count(), [1, 1]);
    assert.deepEqual(await count(), [0, 0]);
  });

  it("checks each file of a page's project again, as the files that it imports may differ", async () => {
    const release = afterEdits(NARROWED);
    const part = "// src/part.ts\nimport { greet } from 'greeter';\ngreet(1);";
    writeFileSync(join(release.folder, 'docs/page.md'), `\`\`\`ts\n${part}\n\`\`\`\n`);
    const isNew = skipRepeats();
    await checkExamples(release, isNew);
    assert.match(textOf(await checkExamples(release, isNew)), /^an example: examples\/page\/src\/part.ts:3 error/);
  });

  it("checks a type test again where its text or its release's settings differ", () => {
    const release = afterEdits(NARROWED);
    const isNew = skipRepeats();
    checkTypeTests(release, isNew);
    for (const [name, from, to] of [
      ['greet.types.ts', 'greet(1)', 'greet(2)'],
      ['tsconfig.types.json', '"strict":true', '"strict":false'],
    ]) {
      const file = join(release.folder, name);
      writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
      assert.equal(checkTypeTests(release, isNew).length, 1, name);
    }
  });

  it('fails on a spec that cannot start', async () => {
    const findings = await checkSampleApp(afterEdits([/esm\/index.js/, /^/, "throw new Error('No greeting');"]));
    assert.match(textOf(findings), /^sample-app\/app.spec.js: .*No greeting/s);
  });

  it('says what to do in a shallow clone', () => {
    git(root, 'commit', '--allow-empty', '-m', 'Later');
    git(clone, 'clone', '--depth=1', pathToFileURL(root).href, '.');
    assert.throws(() => unpack({ version: '1.0.0', commit }, clone), /git fetch --unshallow/);
  });
});

describe('the guard of the command line', () => {
  const after = (...edits) => checkCommandLine(afterEdits(...edits.map((edit) => [/^dist.cli/, ...edit])));
  const verdictsOf = (findings) => findings.map((each) => `${each.pin ? 'change' : 'break'} in ${textOf([each])}`);

  it('passes a new flag, a new key, a new finding and more text', async () => {
    const findings = await after(
      ["'--fix']", "'--fix', '--quiet']"],
      ['field: null }', "field: null, hint: '' }, { file: 'note.txt', line: 2, code: 'short', class: 'Note' }"],
      ["findings.length + ' found'", "'1 found, and 1 more'"],
    );
    assert.deepEqual(findings, []);
  });

  it.each([
    ['a flag that is gone', ["'--json', '--fix'", "'--json'"], '--fix": exited with 0, and exits with 2'],
    ['a wrong call that passes', ['exit(2)', 'exit(0)'], '--no-such-flag": exited with 2, and exits with 0'],
    ['JSON that became text', ['JSON.stringify(findings)', "'rude'"], '--json": prints no JSON'],
    [
      'a list that is wrapped',
      ['stringify(findings)', 'stringify({ findings })'],
      '--json": prints JSON that is no list',
    ],
    [
      'a key that is renamed',
      ['class:', 'owner:'],
      '--json": prints a finding whose class is undefined, and was string or null',
    ],
    [
      'a key of another type',
      ['line: 1', "line: '1'"],
      '--json": prints a finding whose line is string, and was number',
    ],
    [
      'a report that writes',
      ['if (isFixing) write', 'if (flags.length > 0) write'],
      '--json": only reported, and writes note.txt',
    ],
  ])('lets no review excuse %s', async (_name, edit, text) => {
    assert.deepEqual(verdictsOf(await after(edit)), [`break in the call "greeter ${text}`]);
  });

  it.each([
    ['a finding that is gone', ["'rude'", "'curt'"], ' --json": no longer finds note.txt:1:1 rude null null'],
    ['another verdict', ['? 1 : 0', '? 1 : 1'], ' --fix": exited with 0, and exits with 1'],
    ['a file that is left alone', ["'Please'", "'Now'"], ' --fix": wrote note.txt, and writes nothing'],
    ['other text', ["' found'", "' seen'"], '": no longer prints on stdout: 1 found'],
  ])('asks for a review of %s', async (_name, edit, text) => {
    assert.deepEqual(verdictsOf(await after(edit)), [`change in the call "greeter${text}`]);
  });

  it('fails on a crash, though its exit code is that of a finding', async () => {
    const [crash] = verdictsOf(await after([/$/, "throw new Error('Lost');"]));
    assert.match(crash, /^break in the call "greeter": crashes:.*Error: Lost/s);
  });

  it('fails on a command that is gone', async () => {
    const findings = await checkCommandLine(afterEdits([/^package.json/, '{"greeter":', '{"hailer":']));
    assert.deepEqual(verdictsOf(findings), ['break in the command greeter: is gone']);
  });

  it('refuses a release that has a command and no recorded calls', async () => {
    await assert.rejects(checkCommandLine({ ...afterEdits(), commandLine: undefined }), /Record its calls/);
  });
});

describe('a review', () => {
  const finding = changed('the example', 'printed: Hi');
  const review = { subject: 'the example', pin: finding.pin, reason: 'The greeting was wrong.' };

  it('excuses the change that it is pinned to', () => {
    assert.equal(problemsOf([finding], []).length, 1);
    assert.deepEqual(problemsOf([finding], [review]), []);
  });

  it('excuses no further change, and is itself reported once it fits none', () => {
    const [further, idle] = problemsOf([changed('the example', 'printed: Hey')], [review]);
    assert.match(further, /printed: Hey/);
    assert.match(idle, /fits no change/);
  });

  it('excuses nothing without a reason, and never a break', () => {
    assert.match(problemsOf([finding], [{ ...review, reason: '' }])[0], /printed: Hi/);
    assert.match(problemsOf([broken('the example', 'crashed')], [{ ...review, pin: undefined }])[0], /crashed/);
  });
});
