import { describe, expect, it } from '@jest/globals';
import { EnumNamePattern } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

enum Kind {
  NEW = 'n',
  RENEWED = 'r',
  DEFAULT = 'd',
}

describe('EnumNamePattern', () => {
  const check = messagesFor(String, EnumNamePattern(Kind, /NEW|DEFAULT/g));

  it.each(['n', 'd', null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it.each(['r', 'NEW', 1])('refuses %p', (value) => expect(check(value)).toEqual(['must match "NEW|DEFAULT"']));

  it('lets a message list what may be sent', () => {
    const byName = EnumNamePattern(Kind, /NEW|RENEWED/, { by: 'name', message: 'try {allowed}' });
    expect(messagesFor(String, byName)('DEFAULT')).toEqual(['try NEW, RENEWED']);
  });

  it.each([
    ['NEW', 'takes a regular expression'],
    [/EW/, "matches no member's whole name"],
  ])('refuses the pattern %p', (pattern, problem) => {
    expect(problemsOf(dtoWith(String, EnumNamePattern(Kind, pattern)))).toEqual([expect.stringContaining(problem)]);
  });
});
