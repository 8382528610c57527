import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  AnyOf,
  Assert,
  Each,
  eitherOf,
  Email,
  Min,
  NotNull,
  PartialType,
  validate,
  ValidatedBy,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

describe('includeNull', () => {
  const refusing = (options?) => Assert((value) => typeof value === 'string', { includeNull: true, ...options });
  const verdicts = (dto) => [{}, { value: null }, { value: 'a' }].map((input) => report(dto, input).join());
  const [no, yes] = ['value: is not valid', ''];

  it('has the rule asked about null and absent, but about absent not in a PartialType', () => {
    class Refusing {
      isValid(value, { params }) {
        return params.includeNull && typeof value === 'string';
      }
    }
    for (const rule of [refusing(), AllOf([refusing()]), ValidatedBy(Refusing, { includeNull: true })])
      expect(verdicts(dtoWith(String, rule))).toEqual([no, no, yes]);
    expect(verdicts(PartialType(dtoWith(String, refusing())))).toEqual([yes, no, yes]);
    expect(report(dtoWith([eitherOf(String, null)], Each(refusing())), { value: [null] })).toEqual([
      'value[0]: is not valid',
    ]);
  });

  it('follows applyIf and groups, and gives way to a presence rule', () => {
    expect(verdicts(dtoWith(String, refusing({ applyIf: () => true })))).toEqual([no, no, yes]);
    expect(
      verdicts(
        dtoWith(
          String,
          Assert(() => true, { includeNull: true, applyIf: () => true }),
        ),
      ),
    ).toEqual([yes, yes, yes]);
    for (const options of [{ applyIf: () => false }, { groups: ['other'] }])
      expect(verdicts(dtoWith(String, refusing(options)))).toEqual([yes, yes, yes]);
    for (const rule of [NotNull(), NotNull({ applyIf: () => true })])
      expect(report(dtoWith(String, rule, refusing()), {})).toEqual(['value: must not be null']);
  });

  it('is refused inside a rule that would never ask', () => {
    expect(problemsOf(dtoWith(String, AnyOf([refusing(), Email()])))[0]).toContain('includeNull cannot go on a part');
  });
});

describe('payload', () => {
  const payload = { severity: 'low' };
  const firstOf = (dto, value) => [1, 2].map(() => validate(dto, { value }).violations[0]).at(-1);

  it('is copied to the violation, from a whole to its parts too', () => {
    const violation = firstOf(dtoWith(Number, Min(1, { payload })), 0);
    expect([violation.payload, violation.params]).toEqual([payload, { min: 1 }]);
    expect(firstOf(dtoWith([Number], Each(Min(1), { payload })), [0]).payload).toBe(payload);
    expect('payload' in firstOf(dtoWith(Number, Min(1)), 0)).toBe(false);
  });

  it("stays among the parameters of the user's own rule", () => {
    expect(
      firstOf(
        dtoWith(
          Number,
          Assert(() => false, { payload }),
        ),
        0,
      ),
    ).toMatchObject({ payload, params: { payload } });
  });
});
