import { describe, expect, it } from '@jest/globals';
import { findViolations, Null, parse, recordOf, Valid, validate } from 'nestjs-constraints/core';
import fc from 'fast-check';
import { parsePath } from '../../src/engine/runtime/ranked-path.js';
import { namesIn, parseTemplate } from '../../src/messages/template.js';
import { messagesFor } from '../checking.js';
import { textsOf } from './near-misses.js';
import { runs } from './runs.js';

const anyText = fc.oneof(fc.string({ unit: 'binary' }), textsOf([...Array.from('a0.[]"\\{}$&\n'), '\ud800', 'min'], 8));

describe('a path', () => {
  it('reads back as its segments, whatever the keys', () => {
    const type = recordOf([recordOf(Number)]);
    const keys = anyText.filter((key) => key !== '__proto__');
    const property = fc.property(keys, keys, (outer, inner) => {
      const [{ path }] = validate(type, { [outer]: [{ [inner]: 'a' }] }).violations;
      expect(parsePath(path)).toEqual([outer, 0, inner]);
    });
    fc.assert(property, runs(3000));
  });

  it('has at least one segment, whatever is written', () => {
    fc.assert(
      fc.property(anyText, (path) => parsePath(path).length > 0 || path === ''),
      runs(3000),
    );
  });
});

describe('a template', () => {
  const escaped = (text) => text.replaceAll('{', '{{').replaceAll('}', '}}');

  it('is plain text once its braces are doubled', () => {
    fc.assert(
      fc.property(anyText, (text) => namesIn(parseTemplate(escaped(text))).length === 0),
      runs(3000),
    );
  });

  it('gives back escaped text and a value as they were', () => {
    const property = fc.property(anyText, anyText, anyText, (before, value, after) => {
      const rule = Null({ message: `${escaped(before)}{value}${escaped(after)}` });
      expect(messagesFor(String, rule)(value)).toEqual([before + value + after]);
    });
    fc.assert(property, runs(500));
  });
});

describe('bracket keys', () => {
  class Filter {
    @Valid() a?: string;
    @Valid(() => [String]) list?: string[];
    @Valid(() => [[Number]]) grid?: number[][];
    @Valid(() => Filter) b?: object;
    @Valid(() => [Filter]) all?: object[];
    @Valid(() => recordOf(Filter)) named?: object;
  }

  const filled = (element) => fc.array(element, { minLength: 1, maxLength: 3 });
  const filterAt = (depth) => {
    const inner = depth > 0 && filterAt(depth - 1);
    const nested = inner && {
      b: inner,
      all: filled(inner),
      named: fc.dictionary(fc.constantFrom('x', '0', 'a.b'), inner, { minKeys: 1 }),
    };
    return fc.record(
      { a: anyText, list: filled(anyText), grid: filled(filled(fc.integer())), ...nested },
      { requiredKeys: ['a'] },
    );
  };
  const flat = (value, key?) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([name, inner]) => flat(inner, key === undefined ? name : `${key}[${name}]`))
      : [[key, String(value)]];

  it('bind as the JSON that they spell, in any order', () => {
    const property = fc.property(filterAt(2), fc.boolean(), (filter, isReversed) => {
      const entries = isReversed ? flat(filter).toReversed() : flat(filter);
      expect(parse(Filter, Object.fromEntries(entries), { source: 'text' })).toEqual(filter);
    });
    fc.assert(property, runs(200));
  });

  it('bind to the declared types or are refused, however they are written', () => {
    const keys = textsOf(
      ['a', 'b', 'all', 'list', 'grid', 'named', '[a]', '[b]', '[0]', '[]', '[', ']', '[__proto__]'],
      4,
    );
    const values = fc.constantFrom('1', '', ['1', '2'], '{}', '[{}]', '[', { 0: '1' });
    const property = fc.property(fc.dictionary(keys, values), (query) => {
      const result = validate(Filter, query, { source: 'text', unknownProperties: 'keep' });
      return !result.valid || findViolations(result.value).length === 0;
    });
    fc.assert(property, runs(5000));
  });
});
