import { describe, expect, it } from '@jest/globals';
import { FileSize, Upload, validate } from 'nestjs-constraints/core';
import * as locales from 'nestjs-constraints/locales';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

const sized = (size) => new Upload({ name: 'a', size });

describe('FileSize', () => {
  const check = messagesFor(Upload, FileSize({ min: 1, max: 2_000_000 }));

  it.each([sized(1), sized(2_000_000), null, undefined])('passes %j', (value) => expect(check(value)).toEqual([]));

  it.each([0, 2_000_001])('refuses %d bytes', (size) => {
    expect(check(sized(size))).toEqual(['must be between 1 byte and 2 MB in size']);
  });

  it('has words for one bound', () => {
    expect(messagesFor(Upload, FileSize({ min: 10 }))(sized(9))).toEqual(['must not be smaller than 10 bytes']);
  });

  it.each([
    [0, '0 bytes'],
    [999, '999 bytes'],
    [1000, '1 kB'],
    [1024, '1 KiB'],
    [1_250_000, '1.25 MB'],
    [1_234_567, '1,234,567 bytes'],
    [1.5 * 2 ** 20, '1.5 MiB'],
    [3e9, '3 GB'],
  ])('spells %d as %s, and never rounds', (max, text) => {
    expect(messagesFor(Upload, FileSize({ max }))(sized(max + 1))).toEqual([`must not be larger than ${text}`]);
  });

  it.each([
    ['de', 'darf nicht größer als 1,5 MB sein'],
    ['fr', 'ne doit pas dépasser 1,5 Mo'],
    ['ru', 'должно иметь размер не больше 1,5 МБ'],
    ['no such language', 'over 1.5 MB'],
  ])('spells the unit in %s', (locale, text) => {
    const messages = { ...locales, 'no such language': { FileSize: 'over {max}' } };
    const [message] = messagesFor(Upload, FileSize({ max: 1_500_000 }), { messages })(sized(2e6), { locale });
    expect(message.replaceAll(/\s/g, ' ')).toBe(text);
  });

  it('keeps bytes in its params', () => {
    const { violations } = validate(dtoWith(Upload, FileSize({ max: 1000 })), { value: sized(1001) });
    expect(violations.map(({ code, params }) => [code, params])).toEqual([['FileSize', { max: 1000 }]]);
  });

  it.each([
    [Upload, {}, 'has no bound'],
    [Upload, { max: '2MB' }, 'max must be a whole number'],
    [Upload, { min: 2, max: 1 }, 'nothing passes'],
    [String, { max: 1 }, 'goes on a file, not on a string'],
    [[Upload], { max: 1 }, 'wrap it in @Each()'],
  ])('refuses the wrong use %#', (type, bounds, problem) => {
    expect(problemsOf(dtoWith(type, FileSize(bounds)))).toEqual([expect.stringContaining(problem)]);
  });
});
