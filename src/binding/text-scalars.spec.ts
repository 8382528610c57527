import { describe, expect, it } from '@jest/globals';
import { parse, recordOf } from 'nestjs-constraints/core';
import { dtoWith, messagesFor } from '../../test/checking.js';

const TEXT = { source: 'text' };
const bound = (type, value) => parse(dtoWith(type), { value }, TEXT).value;
const messages = (type, value) => messagesFor(type, [])(value, TEXT);

describe('text', () => {
  it.each([
    ['42', 42],
    ['-1.5', -1.5],
    ['1e3', 1000],
    ['000', 0],
    ['999999999', 999_999_999],
    ['1234567890', 1_234_567_890],
    ['007', 7],
    [' 42 ', 42],
    ['.5', 0.5],
    ['0e999', 0],
    ['9007199254740991', 9_007_199_254_740_991],
  ])('gives a number for %p', (text, value) => {
    expect(bound(Number, text)).toBe(value);
  });

  it.each(['0x10', '1,5', '12px', 'Infinity', 'NaN', '1_000', ' ', '.', '١', '1/', '1:'])(
    'gives no number for %p',
    (text) => {
      expect(messages(Number, text)).toEqual(['must be a number']);
    },
  );

  it.each(['9007199254740993', '1300000000000000001', ' -1e16 ', '1e999'])('says that %p is too large', (text) => {
    expect(messages(Number, text)).toEqual([
      'is too large: a number must be between -9007199254740991 and 9007199254740991',
    ]);
  });

  it('says that a number would become 0', () => {
    expect(messages(Number, '1e-999')).toEqual(['is too close to 0 to be read as a number']);
  });

  it('rounds a fraction as JSON does', () => {
    expect(bound(Number, '1234567890123456.78')).toBe(1_234_567_890_123_456.8);
  });

  it('gives a boolean for its four pairs of words, in any case', () => {
    expect(['true', '1', 'ON', 'Yes'].map((text) => bound(Boolean, text))).toEqual([true, true, true, true]);
    expect(['FALSE', '0', 'off', 'nO'].map((text) => bound(Boolean, text))).toEqual([false, false, false, false]);
  });

  it.each(['y', '2', 'null', 'constructor'])('gives no boolean for %p', (text) => {
    expect(messages(Boolean, text)).toEqual(['must be a boolean']);
  });

  it("gives a date as JSON does, and also when the offset's + became a space", () => {
    expect(bound(Date, '2026-02-28')).toEqual(new Date('2026-02-28T00:00:00Z'));
    expect(bound(Date, '2026-02-28T10:00:00 01:00')).toEqual(new Date('2026-02-28T09:00:00Z'));
    expect(messages(Date, '2026-02-28T10:00')).toEqual(['is missing its offset, such as Z or +01:00']);
  });

  it('gives a bigint', () => {
    expect(String(bound(BigInt, ' 9007199254740993 '))).toBe('9007199254740993');
  });

  it('counts as absent when it is empty, for any type but a string', () => {
    for (const type of [Number, Boolean, BigInt, Date, [String], recordOf(String), dtoWith(String)]) {
      expect(Object.keys(parse(dtoWith(type), { value: '' }, TEXT))).toEqual([]);
    }
    expect(bound(String, '')).toBe('');
  });

  it('leaves a string as it came', () => {
    expect(bound(String, ' 007 ')).toBe(' 007 ');
  });

  it.each([String, Number, Boolean, BigInt, Date])('refuses a repeated key for one %p', (type) => {
    expect(messages(type, ['1', '1'])).toEqual(['must be a single value, not several']);
  });
});
