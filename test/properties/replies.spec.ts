import assert from 'node:assert';
import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { validate } from 'nestjs-constraints/core';
import { readReference } from '../../src/declaration/read/read-root.js';
import { Engine } from '../../src/engine/engine.js';
import { ReplyCompiler } from '../../src/engine/replies/reply-compiler.js';
import { descriptions, inputsFor, readClassOf } from './random-classes.js';
import { runs } from './runs.js';

const engine = new Engine({});
const replies = new ReplyCompiler(engine, { hides: () => false, transformsReplies: () => false }, assert.fail);
const audience = { view: replies.defaultView, groups: [], request: undefined };
const caller = { describe: () => ({ allowsAsync: false }), errorFor: (failure) => new Error(JSON.stringify(failure)) };

/** Gives every instance a field that no class declares. */
function withSecrets(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(withSecrets);
  const entries = Object.entries(value).map(([key, each]) => [key, withSecrets(each)]);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return Object.fromEntries(entries);
  return Object.assign(Object.create(prototype), Object.fromEntries(entries), {
    secret: 'SECRET',
    toJSON: () => 'SECRET',
  });
}

it('parsing what a reply wrote gives the value back, and nothing undeclared is written', () => {
  let written = 0;
  const cases = descriptions(true).chain((description) =>
    fc.tuple(fc.constant(description), fc.array(inputsFor(description), { minLength: 20, maxLength: 20 })),
  );
  const property = fc.property(cases, ([description, inputs]) => {
    const dto = readClassOf(description);
    const reply = replies.compile(readReference(dto), [], true);
    for (const { value } of inputs.map((input) => validate(dto, input)).filter(({ valid }) => valid)) {
      const text = JSON.stringify(reply.send(withSecrets(value), audience, caller, undefined));
      expect(text).not.toContain('SECRET');
      expect(validate(dto, JSON.parse(text)).value).toEqual(value);
      written++;
    }
  });
  fc.assert(property, runs(300));
  expect(written).toBeGreaterThan(500);
});
