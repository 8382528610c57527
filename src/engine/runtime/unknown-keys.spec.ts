import { describe, expect, it } from '@jest/globals';
import { JsonProperty, parse, Valid, validate, Validator } from 'nestjs-constraints/core';
import { report } from '../../../test/checking.js';

class Inner {
  @Valid() id?: number;
}

class Dto {
  @JsonProperty('Name') name?: string;
  @Valid() inner?: Inner;
  role?: string;
  get shout() {
    return 'own';
  }
  greet() {
    return 'own';
  }
}

const input = { extra: 1, inner: { id: 1, 'odd key': 2 } };

describe('an unknown key', () => {
  it('is stripped by default, at every level', () => {
    expect(parse(Dto, input)).toEqual({ inner: { id: 1 } });
  });

  it('is an Unknown violation under reject, after those of the fields', () => {
    expect(validate(Dto, { ...input, Name: 1 }, { unknownProperties: 'reject' }).violations).toMatchObject([
      { path: 'Name', code: 'Type' },
      { path: 'inner["odd key"]', code: 'Unknown' },
      { path: 'extra', code: 'Unknown', message: 'is not allowed' },
    ]);
  });

  it('is any key that is not bound, whatever the class has under that name', () => {
    expect(report(Dto, { name: 'a', role: 'a', shout: 'a' }, { unknownProperties: 'reject' })).toEqual([
      'name: is not allowed',
      'role: is not allowed',
      'shout: is not allowed',
    ]);
  });

  it('is copied under keep', () => {
    expect(parse(Dto, input, { unknownProperties: 'keep' })).toEqual({ extra: 1, inner: { id: 1, 'odd key': 2 } });
  });

  it('never replaces a method, a getter, constructor or a declared field under keep', () => {
    const sent = { name: 1, role: 'admin', shout: 1, greet: 1, constructor: 1, toString: 1 };
    expect(Reflect.ownKeys(parse(Dto, sent, { unknownProperties: 'keep' }))).toEqual([]);
  });

  it("follows the validator's setting, unless the call overrides it", () => {
    const validator = new Validator({ unknownProperties: 'reject' });
    expect(validator.validate(Inner, { extra: 1 }).valid).toBe(false);
    expect(validator.validate(Inner, { extra: 1 }, { unknownProperties: 'strip' }).valid).toBe(true);
  });
});
