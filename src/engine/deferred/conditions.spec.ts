import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  AtLeastOneNotNull,
  Each,
  Email,
  Max,
  Min,
  NotBlank,
  NotNull,
  parse,
  Size,
  Valid,
  validate,
  Validator,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../test/checking.js';

const isOn = (dto) => dto.on;

/** A class with a field `value` that has these decorators, and after it a boolean `on`. */
function switched(type, ...decorators) {
  const dto = dtoWith(type, ...decorators);
  Valid(() => Boolean)(dto.prototype, 'on');
  return dto;
}

describe('a rule with applyIf', () => {
  it('runs only if the bound owner says so, later fields included', () => {
    const dto = switched(String, NotNull({ applyIf: isOn }));
    expect(report(dto, { on: 'yes' }, { source: 'text' })).toEqual(['value: must not be null']);
    expect(report(dto, { on: 'no' }, { source: 'text' })).toEqual([]);
  });

  it('is not asked about an object with a wrong type', () => {
    const applyIf = jest.fn();
    expect(report(switched(String, NotNull({ applyIf })), { on: 1 })).toEqual(['on: must be a boolean']);
    expect(applyIf).not.toHaveBeenCalled();
  });

  it('keeps its place in the order', () => {
    const dto = switched(Number, Min(5, { applyIf: isOn }), Max(1));
    expect(report(dto, { on: true, value: 3 })).toEqual([
      'value: must be greater than or equal to 5',
      'value: must be less than or equal to 1',
    ]);
  });

  it("ends the field's checks if it is a presence rule or a max", () => {
    const text = switched(String, Email(), NotBlank({ applyIf: isOn }));
    const list = switched([Number], Each(Min(1)), Size({ max: 1, applyIf: isOn }));
    expect(report(text, { on: true, value: '' })).toEqual(['value: must not be blank']);
    expect(report(list, { on: true, value: [0, 1] })).toEqual(['value: size must be at most 1']);
    expect(report(list, { on: false, value: [0, 1] })).toEqual(['value[0]: must be greater than or equal to 1']);
  });

  it("holds back a user's rule when it fails, or cannot be decided", () => {
    const dto = switched(
      Number,
      Assert(() => false),
      Min(1, { applyIf: isOn }),
    );
    expect(report(dto, { on: true, value: 0 })).toEqual(['value: must be greater than or equal to 1']);
    expect(report(dto, { on: 1, value: 0 })).toEqual(['on: must be a boolean']);
    expect(report(dto, { on: false, value: 0 })).toEqual(['value: is not valid']);
  });

  it("may be a user's rule, or stand on a class", () => {
    const dto = switched(
      Number,
      Assert(() => false, { applyIf: isOn }),
    );
    AtLeastOneNotNull(['value', 'on'], { applyIf: () => false })(dto);
    expect(report(dto, { on: true, value: 0 })).toEqual(['value: is not valid']);
    expect(report(dto, { value: 0 })).toEqual([]);
    expect(report(dto, {})).toEqual([]);
  });

  it('needs the condition of the whole and that of the part', () => {
    const dto = (whole, part) => dtoWith([Number], Each(Min(1, { applyIf: () => part }), { applyIf: () => whole }));
    const fails = ([whole, part]) => !validate(dto(whole, part), { value: [0] }).valid;
    expect(
      [
        [true, true],
        [true, false],
        [false, true],
        ['truthy', false],
      ].map(fails),
    ).toEqual([true, false, false, false]);
  });

  it('lets any value of the base type through an enum rule that is off', () => {
    const dto = switched(String, ValueOfEnum(['A'], { ignoreCase: true, applyIf: isOn }));
    expect(parse(dto, { on: false, value: 'other' }).value).toBe('other');
    expect(parse(dto, { on: true, value: 'a' }).value).toBe('A');
    expect(report(dto, { on: true, value: 'other' })).toEqual(['value: must be any of [A]']);
    expect(report(dto, { on: false, value: 1 })).toEqual(['value: must be a string']);
  });

  it('is a DeclarationError when its condition gives a promise', () => {
    expect(() => validate(dtoWith(String, NotNull({ applyIf: async () => false })), {})).toThrow(
      'Subject.value: the applyIf of @NotNull returned a promise',
    );
  });
});

it('does not count towards the limit the violations that a condition has cut off', () => {
  class Outer {
    @Valid(() => switched([Number], Size({ max: 1, applyIf: isOn }), Each(Min(1)))) inner?: object;
    @NotNull() id!: number;
  }
  const { violations } = new Validator({ limits: { maxViolations: 4 } }).validate(Outer, {
    inner: { value: [0, 0], on: true },
  });
  expect(violations.map(({ code }) => code)).toEqual(['Size', 'NotNull']);
});
