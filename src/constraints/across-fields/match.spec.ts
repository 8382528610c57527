import { describe, expect, it } from '@jest/globals';
import { Label, Match, OmitType, Valid, validate } from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

class SignUp {
  @Label('the password') @Valid() password?: string;
  @Match('password') repeated?: string;
}

describe('Match', () => {
  it.each([
    [{ password: 'a', repeated: 'a' }, []],
    [{}, []],
    [{ password: 'a', repeated: 'b' }, ['repeated: must match the password']],
    [{ password: 'a' }, ['repeated: must match the password']],
    [{ password: 5, repeated: 'b' }, ['password: must be a string']],
  ])('judges %j', (input, lines) => {
    expect(report(SignUp, input)).toEqual(lines);
  });

  it('has its own name as its code', () => {
    expect(validate(SignUp, { repeated: 'b' }).violations[0].code).toBe('Match');
  });

  it('goes when its sibling does', () => {
    expect(report(OmitType(SignUp, ['password']), { repeated: 'b' })).toEqual([]);
  });

  it('refuses its own field and one that is not there', () => {
    expect(problemsOf(dtoWith(String, Match('value')))[0]).toMatch(/names its own field/);
    expect(problemsOf(dtoWith(String, Match('other')))[0]).toMatch(/names 'other'/);
  });
});
