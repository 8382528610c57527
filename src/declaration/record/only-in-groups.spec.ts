import { describe, expect, it } from '@jest/globals';
import {
  Convert,
  Default,
  findViolations,
  GroupSequence,
  JsonProperty,
  Min,
  NotNull,
  OmitType,
  OnlyInGroups,
  parse,
  PartialType,
  serialize,
  unionOf,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

class Staff {}
class Manager extends Staff {}

class Account {
  @Valid() name?: string;
  @OnlyInGroups('admin', Staff) @JsonProperty('credit_limit') @NotNull() @Min(0) limit: number = 10;
}

describe('OnlyInGroups', () => {
  it.each([5, null, -1, 'x'])('leaves %j unread while no group opens the field', (credit_limit) => {
    expect(parse(Account, { credit_limit })).toEqual({ limit: 10 });
    expect(parse(Account, { credit_limit }, { groups: ['member'] })).toEqual({ limit: 10 });
    expect({ ...parse(PartialType(Account), { credit_limit }) }).toStrictEqual({});
  });

  it.each(['admin', Staff, Manager])('binds and checks the field in the group %p', (group) => {
    expect(parse(Account, { credit_limit: 5 }, { groups: [group] })).toEqual({ limit: 5 });
    expect(report(Account, { credit_limit: null }, { groups: [group] })).toEqual(['credit_limit: must not be null']);
  });

  it('counts its key as unknown, which keep does not copy, after OmitType either', () => {
    const input = { credit_limit: 5, limit: 6, other: 7 };
    expect(report(Account, { credit_limit: 5 }, { unknownProperties: 'reject' })).toEqual([
      'credit_limit: is not allowed',
    ]);
    expect(parse(PartialType(Account), input, { unknownProperties: 'keep' })).toEqual({ other: 7 });
    expect(parse(OmitType(Account, ['limit']), input, { unknownProperties: 'keep' })).toEqual({ other: 7 });
  });

  it('is not kept under a key with brackets or dots in text', () => {
    const input = { 'credit_limit[]': '5', 'limit.max': '6', 'other[]': '7' };
    for (const type of [PartialType(Account), OmitType(Account, ['limit'])])
      expect(parse(type, input, { source: 'text', unknownProperties: 'keep' })).toEqual({ 'other[]': '7' });
  });

  it('is never handed to the to of a conversion', () => {
    const Packed = dtoWith([Account], Convert(JSON.parse, { from: () => String, to: JSON.stringify }));
    expect(() => serialize(Packed, { value: [new Account()] })).toThrow(
      /the to of its @Convert would get Account.limit, which has @OnlyInGroups/,
    );
  });

  it('is not opened by a sequence, a provider or the groups of Valid', () => {
    @GroupSequence(['admin', Default])
    class Sequenced extends Account {}
    @GroupSequence(() => ['admin'])
    class Provided extends Account {}
    class Outer {
      @Valid(() => Account, { groups: ['admin'] }) account;
    }
    expect(parse(Sequenced, { credit_limit: 5 }).limit).toBe(10);
    expect(parse(Provided, { credit_limit: 5 }).limit).toBe(10);
    expect(parse(Outer, { account: { credit_limit: 5 } }).account.limit).toBe(10);
    expect(parse(Outer, { account: { credit_limit: 5 } }, { groups: ['admin'] }).account.limit).toBe(5);
  });

  it('is closed in what a conversion returns', () => {
    const Packed = dtoWith(
      Account,
      Convert((text) => JSON.parse(text), { from: () => String }),
    );
    expect(parse(Packed, { value: '{"limit":5}' }, { unknownProperties: 'keep' }).value.limit).toBe(10);
  });

  it('keeps its rules for an instance as it stands', () => {
    expect(findViolations(Object.assign(new Account(), { limit: -1 })).map(({ code }) => code)).toEqual(['Min']);
  });

  it('refuses no group, Default, a getter and the tag of a union', () => {
    class Computed {
      @OnlyInGroups('admin') get total(): number {
        return 1;
      }
    }
    const Tagged = dtoWith(String, OnlyInGroups('admin'));
    class Owner extends Tagged {
      @Valid(() => unionOf('value', { account: Account }, { tagOn: 'owner' })) details;
    }
    for (const groups of [[], [Default], ['admin', 'Default']])
      expect(problemsOf(dtoWith(String, OnlyInGroups(...groups)))[0]).toMatch(
        /needs at least one group, and not Default/,
      );
    expect(problemsOf(dtoWith(String, OnlyInGroups(undefined)))[0]).toMatch(/@OnlyInGroups groups must be/);
    expect(problemsOf(Computed)[0]).toMatch(/a getter is never bound or sent/);
    expect(problemsOf(Owner)[0]).toMatch(/tag 'value' is always needed/);
    expect(problemsOf(unionOf('value', { tagged: Tagged }))[0]).toMatch(/tag 'value' is always needed/);
  });
});
