import { afterEach, describe, expect, it } from '@jest/globals';
import { NotBlank, parse, Valid, validate } from 'nestjs-constraints/core';

class AccountDto {
  @NotBlank() name!: string;
  @Valid() admin?: boolean;
}

describe("an input's own keys", () => {
  afterEach(() => Reflect.deleteProperty(Object.prototype, 'admin'));

  it('are all that is read, even when Object.prototype is polluted after the code has been optimised', () => {
    for (let round = 0; round < 50_000; round++) parse(AccountDto, { name: 'guest' });
    Object.defineProperty(Object.prototype, 'admin', { value: true, writable: true, configurable: true });
    expect(Object.keys(parse(AccountDto, { name: 'guest' }))).toEqual(['name']);
    expect(Object.entries(parse(AccountDto, { name: 'guest', admin: false }))).toContainEqual(['admin', false]);
  });

  it('are all that is read of an object with another prototype, or with a __proto__ key', () => {
    const inheriting = Object.assign(Object.create({ admin: true }), { name: 'guest' });
    expect(Object.keys(parse(AccountDto, inheriting))).toEqual(['name']);
    expect(Object.keys(parse(AccountDto, JSON.parse('{"__proto__":{"admin":true},"name":"guest"}')))).toEqual(['name']);
  });
});

describe('a violation that repeats', () => {
  it('has its own value, and does not show what a caller did to an earlier one', () => {
    const [first] = validate(AccountDto, { name: ' ' }).violations;
    first.segments.push('changed');
    first.message = 'changed';
    const [second] = validate(AccountDto, { name: '' }).violations;
    expect([second.segments, second.message, second.value]).toEqual([['name'], 'must not be blank', '']);
  });
});
