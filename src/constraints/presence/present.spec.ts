import { describe, expect, it } from '@jest/globals';
import { Present } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';

describe('Present', () => {
  const check = messagesFor(String, Present());

  it.each(['', null])('passes %j', (value) => expect(check(value)).toEqual([]));

  it('refuses a missing key', () => {
    expect(report(dtoWith(String, Present()), {})).toEqual(['value: must be present']);
  });

  it('leaves a wrong type to the type check', () => expect(check(1)).toEqual(['must be a string']));

  it('has no ifPresent', () => {
    expect(problemsOf(dtoWith(String, Present({ ifPresent: true })))).toEqual([
      expect.stringContaining("has no option 'ifPresent'"),
    ]);
  });
});
