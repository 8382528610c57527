import { describe, expect, it, jest } from '@jest/globals';
import {
  AllOf,
  Assert,
  constrained,
  DatesMatch,
  Default,
  findViolations,
  GroupSequence,
  Min,
  NotNull,
  OnlyInGroups,
  Valid,
  validate,
  Validator,
} from 'nestjs-constraints/core';
import { de, fr } from 'nestjs-constraints/locales';
import { dtoWith, lines, report } from '../../test/checking.js';
import { ClassLinker } from './plan/class-linker.js';

describe('the option request', () => {
  const seen = [];
  const see = (_, { request }) => seen.push(request) > 0;

  @GroupSequence((dto, context) => (see(dto, context) ? [Default] : []))
  @DatesMatch('from', 'to', { applyIf: see })
  class Period {
    @Valid() from?: Date;
    @Valid() to?: Date;
    @AllOf([Min(0, { applyIf: see })], { applyIf: see }) @Assert(see) days: number = 1;
  }

  it.each([{ user: 'ada' }, undefined])('reaches rules, applyIf and group providers as %j', (request) => {
    seen.length = 0;
    validate(Period, {}, { request });
    findViolations(new Period(), { request });
    expect(seen).toEqual(Array.from({ length: 10 }, () => request));
  });
});

describe('the option locale', () => {
  it.each([
    ['da, fr;q=0.8, de;q=0.7', 'doit avoir une valeur'],
    ['fr;q=0, *', 'must not be null'],
    ['de-AT', 'muss einen Wert haben'],
    [';;,', 'must not be null'],
  ])('takes %j', (locale, message) => {
    const validator = new Validator({ messages: { de, fr } });
    expect(lines(validator.validate(dtoWith(String, NotNull()), {}, { locale }))).toEqual([`value: ${message}`]);
  });
});

describe('what a client chooses', () => {
  it('makes no more functions, be it groups or paths', () => {
    class Wide {
      @OnlyInGroups('admin') @Valid() a?: string;
      @Valid() b?: string;
      @Valid() c?: string;
    }
    validate(Wide, {}, { groups: ['admin'], only: ['a'] });
    const build = jest.spyOn(ClassLinker.prototype, 'link');
    for (const only of [['b'], ['c', 'a'], ['b', 'c', 'b']]) {
      validate(Wide, {}, { groups: ['admin', `role ${only.join()}`, Symbol('role'), class {}], only });
    }
    expect(build).not.toHaveBeenCalled();
    validate(Wide, {}, { only: ['a'] });
    expect(build).toHaveBeenCalled();
    build.mockRestore();
  });

  it("still switches on a group that only the type's own rule names", () => {
    expect(report(constrained(Number, Min(1, { groups: ['strict'] })), 0, { groups: ['strict'] })).toEqual([
      ': must be greater than or equal to 1',
    ]);
  });
});
