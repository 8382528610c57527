import { describe, expect, it } from '@jest/globals';
import { Pattern } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { bodyOf, itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Pattern(/[a-z]+/)', () => {
  itJudgesStrings(Pattern(/[a-z]+/), {
    message: 'must match "[a-z]+"',
    good: ['shop'],
    bad: ['shop1', '1shop', 'shop\n', 'SHOP'],
  });

  it('holds each alternative to the whole string', () => {
    const messages = messagesFor(String, Pattern(/a|ab/));
    expect(['a', 'ab', 'abc', 'cab'].map((text) => messages(text).length)).toEqual([0, 0, 1, 1]);
  });

  it.each(['g', 'y', 'm', 'gmy'])('gives the same verdict every time under the flags %s', (flags) => {
    const messages = messagesFor(String, Pattern(new RegExp('^[a-z]+$', flags)));
    expect(['ab', 'ab', 'ab\n1', '1\nab', 'ab'].map((text) => messages(text).length)).toEqual([0, 0, 1, 1, 0]);
  });

  it('keeps the meaning of the other flags, and of a back-reference', () => {
    expect(messagesFor(String, Pattern(/(a).\1/isu))('A\na')).toEqual([]);
  });

  it('can pass the empty string', () => {
    expect(messagesFor(String, Pattern(/\d*/))('')).toEqual([]);
  });

  it('shows braces in the expression as they are', () => {
    expect(messagesFor(String, Pattern(/\d{3}/))('x')).toEqual(['must match "\\d{3}"']);
  });

  it('refuses text on which the expression runs out of stack', () => {
    expect(bodyOf(Pattern(/(?:(a)|bc)*/)).test('a'.repeat(20_000_000))).toBe(false);
  });
});

describe('a wrong declaration of Pattern', () => {
  it.each([
    ['[a-z]+', 'takes a regular expression'],
    [undefined, 'takes a regular expression'],
  ])('says how to fix %j', (options, problem) => {
    expect(problemWith(Pattern(options))).toContain(`@Pattern ${problem}`);
  });
});
