import { describe, expect, it } from '@jest/globals';
import * as c from 'nestjs-constraints/core';
import { toCheckConstraints } from 'nestjs-constraints/sql';
import { problemsOf, report } from '../../../test/checking.js';

class Account {
  @c.NotBlank() name!: string;
  @c.Unbound() admin = false;
  @c.Unbound() owner?: { id: number } | null;
  @c.Unbound() @c.NotNull() @c.Positive() @c.JsonProperty('account_id') id!: number;
}
const SENT = { name: 'a', admin: true, owner: { id: 1 }, id: 1, account_id: 1 };
const keysOf = (violations) => violations.map(({ path, code }) => `${path} ${code}`);

describe('a field with Unbound', () => {
  it.each(['strip', 'keep'])('keeps its default, whatever is sent, under %j', (unknownProperties) => {
    for (const source of ['json', 'text']) {
      expect({ ...c.parse(Account, SENT, { unknownProperties, source }) }).toStrictEqual({ name: 'a', admin: false });
    }
  });

  it("is an unknown key under 'reject'", () => {
    expect(report(Account, SENT, { unknownProperties: 'reject' })).toEqual(
      ['admin', 'owner', 'id', 'account_id'].map((key) => `${key}: is not allowed`),
    );
  });

  it('has its rules checked in findViolations', () => {
    const account = c.parse(Account, SENT);
    expect(keysOf(c.findViolations(account))).toEqual(['account_id NotNull']);
    expect(keysOf(c.findViolations(Object.assign(account, { id: 0 })))).toEqual(['account_id Positive']);
  });

  it('has them left out on input in a later stage, in a default and in a converted instance too', () => {
    @c.GroupSequence(['first', c.Default])
    class Staged extends Account {
      @c.Unbound() @c.RequiredIf('name', 'a') reason?: string;
      @c.Valid() fallback: Account = Object.assign(new Account(), { name: 'b' });
      @c.Convert((name) => Object.assign(new Account(), { name })) made?: Account;
    }
    const staged = c.parse(Staged, { name: 'a', made: 'c' });
    expect(keysOf(c.findViolations(staged))).toEqual([
      'account_id NotNull',
      'reason RequiredIf',
      'fallback.account_id NotNull',
      'made.account_id NotNull',
    ]);
  });

  it('shows its default to a rule across fields', () => {
    @c.DatesMatch('createdAt', 'dueAt')
    class Task {
      @c.Unbound() @c.Valid() createdAt: Date = new Date('2030-01-01');
      @c.Valid() dueAt?: Date;
    }
    expect(report(Task, { createdAt: '2020-01-01', dueAt: '2029-01-01' })).toEqual(['dueAt: must be after createdAt']);
    expect(report(Task, { dueAt: '2031-01-01' })).toEqual([]);
  });

  it("takes a parent's field away from clients, and stays so in mapped types", () => {
    class Base {
      @c.Trim() @c.NotBlank() role: string = 'guest';
    }
    class Public extends Base {
      @c.Unbound() declare role: string;
    }
    expect({ ...c.parse(Public, { role: 'root' }) }).toEqual({ role: 'guest' });
    expect({ ...c.parse(c.PickType(Public, ['role']), { role: 'root' }) }).toEqual({ role: 'guest' });
    expect({ ...c.parse(c.PartialType(Public), { role: 'root' }, { unknownProperties: 'keep' }) }).toEqual({});
  });

  it('is in no schema alone, and read-only with other decorators', () => {
    const { properties, required } = c.toJsonSchema(Account);
    expect(Object.keys(properties)).toEqual(['name', 'account_id']);
    expect(properties.account_id).toEqual({ type: 'number', exclusiveMinimum: 0, readOnly: true });
    expect(required).toEqual(['name']);
  });

  it('is described as not bound, and its rules guard the table', () => {
    expect(c.describeDto(Account).fields.map(({ name, bound, required }) => [name, bound, required])).toEqual([
      ['name', true, true],
      ['admin', false, false],
      ['owner', false, false],
      ['id', false, false],
    ]);
    const columns = toCheckConstraints(Account).checks.map(({ expression }) => /"(\w+)"/.exec(expression)[1]);
    expect(columns).toEqual(['name', 'id', 'id']);
  });

  it('does not go on a class', () => {
    class Wrong {}
    c.Unbound()(Wrong);
    expect(problemsOf(Wrong)).toEqual(['Wrong: @Unbound goes on a field, not on a class. Move it there.']);
  });
});
