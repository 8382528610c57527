import { describe, expect, it } from '@jest/globals';
import { Assert, Each, Email, recordOf, Valid, validate, Validator, ValueOfEnum } from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

class Tree {
  @Valid(() => recordOf(Tree)) k?: object;
}

const nested = (keys, leaf) => keys.reduceRight((inner, key) => ({ k: { [key]: inner } }), leaf);

describe('a path', () => {
  it('is whole up to 500 characters', () => {
    const keys = [...Array(4).fill('a'.repeat(97)), 'b'.repeat(98)];
    const [{ path, segments }] = validate(Tree, nested(keys, 1)).violations;
    expect([path.length, segments.length, segments.includes('…')]).toEqual([500, 10, false]);
  });

  it('loses its middle past that, in its segments too', () => {
    const [a, b, c, d, e, f] = ['a', 'b', 'c', 'd', 'e', 'f'].map((letter) => letter.repeat(100));
    const [{ path, segments }] = validate(Tree, nested([a, b, c, d, e, f], 1)).violations;
    expect(path).toBe(`k.${a}.k.….k.${e}.k.${f}`);
    expect(segments).toEqual(['k', a, 'k', '…', 'k', e, 'k', f]);
  });

  it('keeps a last key that is long by its escapes alone', () => {
    const key = '\0'.repeat(100);
    expect(validate(Tree, nested([key], 1)).violations[0].segments).toEqual(['k', key]);
  });
});

describe('the violations of one validation', () => {
  const names = Array.from({ length: 500 }, (_, index) => `Zone/City_${1000 + index}`);
  const zones = dtoWith([String], Each(ValueOfEnum(names)));

  it('stop where their messages get too large, and say so', () => {
    const { violations } = validate(zones, { value: Array(50).fill('x') });
    expect(violations.map(({ code }) => code)).toEqual([...Array(9).fill('ValueOfEnum'), 'TooManyViolations']);
    expect(violations[0].message).toBe(`must be any of [${names.join(', ')}]`);
    expect(violations[9].message).toBe('has too many violations: checking stopped after 9');
  });

  it('have more room under a higher maxViolations, and no less under a lower one', () => {
    const count = (maxViolations, length) =>
      new Validator({ limits: { maxViolations } }).validate(zones, { value: Array(length).fill('x') }).violations
        .length;
    expect([count(1000, 50), count(5, 4)]).toEqual([50, 4]);
  });

  it.each([
    ['a message function', Email({ message: ({ value }) => value })],
    ['addViolation', Assert((value, context) => context.addViolation({ message: value }))],
  ])('cut a huge text that %s repeats', (_, rule) => {
    const { violations } = validate(dtoWith(String, rule), { value: 'x'.repeat(1_000_000) });
    expect(violations.map(({ message }) => message)).toEqual(['x'.repeat(5000)]);
  });
});
