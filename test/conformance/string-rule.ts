// What every built-in rule on strings owes: its verdicts, null, wrong types, a schema that agrees, and no crash.
import { expect, it } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { constraintsIn } from '../../src/declaration/record/decorator.js';
import { dtoWith, messagesFor, problemsOf } from '../checking.js';

const ajv = addFormats(new Ajv2020({ strictTypes: false }));

/** What a constraint tells the engine and the exporters. */
export function bodyOf(decorator, kind = 'string') {
  const [{ definition, args, options = {} }] = constraintsIn(decorator);
  return definition.prepare({ type: { kind } }, args, options);
}

export function schemaTest(decorator, kind = 'string') {
  return ajv.compile(bodyOf(decorator, kind).jsonSchema?.() ?? {});
}

/** The one problem of a field with this decorator, less the name of the field. */
export function problemWith(decorator, type = String) {
  return problemsOf(dtoWith(type, decorator)).join('\n').replace('Subject.value: ', '');
}

/** Megabytes that start like `sample`, or repeat a piece of it, and go wrong at the end. */
function nearMisses(sample) {
  const pieces = [sample, sample.slice(0, 2), sample.slice(-2), 'a.', '1-', '[', 'é', '\ud800'];
  const long = pieces.filter(Boolean).map((piece) => piece.repeat(2_000_000 / piece.length));
  return long.flatMap((text) => [`${text}\0`, `${sample.slice(0, -1)}${text}\0`]);
}

export function itJudgesStrings(decorator, { good, bad, message }) {
  it.each(good)('takes %j', (text) => {
    expect(messagesFor(String, decorator)(text)).toEqual([]);
  });

  it.each([...bad, '', `${good[0]}\0`, `\ud800${good[0]}`])('refuses %j', (text) => {
    expect(messagesFor(String, decorator)(text)).toEqual([message]);
  });

  it('passes null and absent, and leaves a wrong type to the type check', () => {
    const messages = messagesFor(String, decorator);
    expect([null, undefined, 7, [good[0]]].map((value) => messages(value))).toEqual([
      [],
      [],
      ['must be a string'],
      ['must be a string'],
    ]);
  });

  it('is a mistake on a number', () => {
    expect(problemWith(decorator, Number)).toContain('not on a number');
  });

  it('has a schema that takes all it takes, and no more if it says it is exact', () => {
    const fits = schemaTest(decorator);
    expect(good.filter((text) => !fits(text))).toEqual([]);
    expect(bodyOf(decorator).exactSchema ? bad.filter((text) => fits(text)) : []).toEqual([]);
  });

  it('refuses megabytes of near misses without throwing', () => {
    const messages = messagesFor(String, decorator);
    for (const text of nearMisses(good[0])) expect(messages(text)).toEqual([message]);
  });
}
