import { describe, expect, it } from '@jest/globals';
import { parse, toJsonSchema, validate } from 'nestjs-constraints/core';
import { parseISO } from 'date-fns';
import fc from 'fast-check';
import { nearMisses } from './near-misses.js';
import { runs } from './runs.js';

const digits = (max, length = 2) => fc.nat(max).map((number) => String(number).padStart(length, '0'));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const optional = (part) => fc.oneof(fc.constant(''), part);

const offset = fc.oneof(
  fc.constant('Z'),
  joined(fc.constantFrom('+', '-', ' +'), digits(24), optional(joined(fc.constantFrom(':', ''), digits(60)))),
);
const time = joined(
  fc.constantFrom('T', ' '),
  digits(24),
  ':',
  digits(60),
  optional(joined(':', digits(59), optional(joined('.', digits(999_999, 1))))),
  offset,
);
const dates = joined(digits(9999, 4), '-', digits(13), '-', digits(32), optional(time));

const DAY = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`(?:[01]\d|2[0-3])(?::\d\d(?::\d\d(?:[.,]\d+)?)?|\d\d(?:\d\d(?:[.,]\d+)?)?)`;
const OFFSET = String.raw` ?(?:Z|[+-](?:[01]\d|2[0-3])(?::?\d\d)?)`;
const FORM = new RegExp(String.raw`^(?:${DAY}|(?:${DAY}|\d{8})[T ]${TIME}${OFFSET})$`, 'i');

/** date-fns reads more forms, and a fraction as a float, so the form and the milliseconds are judged here. */
function instantOf(text) {
  if (!FORM.test(text)) return NaN;
  const [fraction = ''] = /[.,]\d+/.exec(text) ?? [];
  const whole =
    text.length === 10
      ? `${text}T00:00Z`
      : text
          .replace(fraction, '')
          .toUpperCase()
          .replace(/ (?=[Z+-])/, '');
  return parseISO(whole).getTime() + Number(fraction.slice(1, 4).padEnd(3, '0'));
}

describe('a date', () => {
  it('is read as date-fns reads it, leap seconds aside', () => {
    const texts = nearMisses(dates, Array.from('0129-:+.,TtZz /٣')).filter((text) => text.slice(16, 19) !== ':60');
    const outline = new RegExp(toJsonSchema(Date).pattern, 'u');
    const property = fc.property(texts, (text) => {
      expect(validate(Date, text).value?.getTime() ?? NaN).toBe(instantOf(text));
      expect(Number.isNaN(instantOf(text)) || outline.test(text)).toBe(true);
    });
    fc.assert(property, runs(10_000));
  });

  it('comes back from its own ISO text, in any year from 0 to 9999', () => {
    const instants = fc.date({
      min: new Date('0000-01-01T00:00Z'),
      max: new Date('9999-12-31T23:59Z'),
      noInvalidDate: true,
    });
    const property = fc.property(instants, (date) => {
      expect(parse(Date, date.toISOString()).getTime()).toBe(date.getTime());
      expect(parse(Date, date.toISOString().replace('Z', ' 01:00'), { source: 'text' }).getTime()).toBe(
        date.getTime() - 3_600_000,
      );
    });
    fc.assert(property, runs(3000));
  });
});
