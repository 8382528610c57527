import { describe, expect, it } from '@jest/globals';
import { Validator } from 'nestjs-constraints/core';
import fc from 'fast-check';
import { descriptions, frozen, inputsFor, readClassOf } from './random-classes.js';
import { expectedViolations, placesOf } from './reference-checker.js';
import { runs } from './runs.js';

/** A class with several inputs, since making the class costs the most. */
function cases(isWide) {
  const options = fc.record({
    groups: fc.subarray(['extra']),
    unknownProperties: fc.constantFrom('strip', 'reject', 'keep'),
    source: isWide ? fc.constantFrom('json', 'text') : fc.constant('json'),
  });
  return descriptions(isWide).chain((description) =>
    fc.tuple(
      fc.constant(description),
      options,
      fc.array(inputsFor(description), { minLength: 1, maxLength: 20, size: 'max' }),
    ),
  );
}

describe('validation of a random class', () => {
  const validator = new Validator({ limits: { maxViolations: 10_000 } });

  it('agrees with the reference checker on paths, codes and order', () => {
    const property = fc.property(cases(false), ([description, options, inputs]) => {
      const dto = readClassOf(description);
      for (const input of inputs) {
        expect(placesOf(validator.validate(dto, input, options).violations)).toEqual(
          expectedViolations(description, input, options),
        );
      }
    });
    fc.assert(property, runs(300));
  });

  it('never throws, never changes its input, and binds only what has no violations as it stands', () => {
    let bound = 0;
    const property = fc.property(cases(true), ([description, options, inputs]) => {
      const dto = readClassOf(description);
      const results = inputs.map((input) => validator.validate(dto, frozen(input), options));
      for (const { value } of results.filter(({ valid }) => valid)) {
        expect(placesOf(validator.findViolations(value, { groups: options.groups }))).toEqual([]);
        bound++;
      }
    });
    fc.assert(property, runs(600));
    expect(bound).toBeGreaterThan(500);
  });

  it('passes nothing under tight limits that it refuses without them', () => {
    const tight = [{ maxViolations: 1 }, { maxViolations: 3, maxDepth: 2 }].map((limits) => new Validator({ limits }));
    const property = fc.property(cases(true), fc.constantFrom(...tight), ([description, options, inputs], limited) => {
      const dto = readClassOf(description);
      for (const input of inputs.filter((each) => !validator.validate(dto, each, options).valid)) {
        expect([1, 2, 3, 4]).toContain(limited.validate(dto, input, options).violations.length);
      }
    });
    fc.assert(property, runs(300));
  });
});
