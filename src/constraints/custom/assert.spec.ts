import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  DeclarationError,
  Email,
  JsonProperty,
  Min,
  NotNull,
  Valid,
  validate,
  validateAsync,
} from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, problemsOf, report } from '../../../test/checking.js';

describe('Assert on a field', () => {
  it.each([
    [2, []],
    [0, []],
    [null, []],
    [undefined, []],
    [1, ['is not valid']],
    ['2', ['must be a number']],
  ])('judges %j', (value, messages) => {
    expect(
      messagesFor(
        Number,
        Assert((count) => count.toFixed() === String(count) && count % 2 === 0),
      )(value),
    ).toEqual(messages);
  });

  it.each([1, 'yes', {}, undefined])('does not take %j for true', (verdict) => {
    expect(
      messagesFor(
        Number,
        Assert(() => verdict),
      )(1),
    ).toEqual(['is not valid']);
  });

  it('gives its own options to the test, the message and the violation', () => {
    const rule = Assert((count, { params }) => count % params.step === 0, {
      step: 5,
      message: 'must go in steps of {step}',
    });
    expect(validate(dtoWith(Number, rule), { value: 7 }).violations).toMatchObject([
      { code: 'Assert', message: 'must go in steps of 5', params: { step: 5 } },
    ]);
  });

  it('is not asked about a value that failed a built-in rule, wherever it stands', () => {
    const test = jest.fn(() => true);
    expect(messagesFor(String, [Assert(test), Email()])('a')).toEqual(['must be a well-formed email address']);
    expect(test).not.toHaveBeenCalled();
  });

  it('keeps the order of the source, whichever answers first', async () => {
    class Pair {
      @Assert(() => new Promise((resolve) => setImmediate(resolve, false))) a = 1;
      @Min(2) b = 1;
      @Assert(async () => false) c = 1;
    }
    expect((await validateAsync(Pair, {})).violations.map(({ path }) => path)).toEqual(['a', 'b', 'c']);
  });

  it('makes the sync forms throw if it is async', () => {
    expect(() =>
      validate(
        dtoWith(
          Number,
          Assert(async () => true),
        ),
        { value: 1 },
      ),
    ).toThrow(DeclarationError);
  });

  it('lets its error go on up unchanged', async () => {
    const outage = new Error('outage');
    const Throwing = dtoWith(
      Number,
      Assert(() => {
        throw outage;
      }),
    );
    await expect(validateAsync(Throwing, { value: 1 })).rejects.toBe(outage);
    await expect(
      validateAsync(
        dtoWith(
          Number,
          Assert(() => Promise.reject(outage)),
        ),
        { value: 1 },
      ),
    ).rejects.toBe(outage);
  });

  it.each([
    [Assert(), 'Subject.value: @Assert takes a function that returns true or false.'],
    [Assert(true), 'Subject.value: @Assert takes a function that returns true or false.'],
    [Assert(class Rule {}), 'Subject.value: @Assert takes a function, not a class. Use @ValidatedBy for that.'],
    [
      Assert(() => true, { reportOn: 'value' }),
      'Subject.value: @Assert on a field reports on that field. Remove reportOn, or use a getter.',
    ],
  ])('refuses a wrong declaration (%#)', (rule, problem) => {
    expect(problemsOf(dtoWith(Number, rule))).toEqual([problem]);
  });
});

describe('Assert on a class', () => {
  @Assert((split) => split instanceof Split && split.a + split.b === 10, { message: 'must add up' })
  @Assert((split) => split.a !== split.b, { message: 'must differ', reportOn: ['a', 'b'] })
  class Split {
    @NotNull() @Min(1) a!: number;
    @NotNull() @JsonProperty('B') b!: number;
  }

  it('gets the instance, and reports on the object or where it is told', () => {
    expect(report(Split, { a: 1, B: 9 })).toEqual([]);
    expect(report(Split, { a: 1, B: 1 })).toEqual([': must add up', 'a: must differ', 'B: must differ']);
    expect(report([Split], [{ a: 1, B: 2 }])).toEqual(['[0]: must add up']);
  });

  it('runs though a field broke a rule, and not if one is missing or has the wrong type', () => {
    expect(report(Split, { a: 0, B: 1 })).toEqual(['a: must be greater than or equal to 1', ': must add up']);
    expect(report(Split, { a: 1 })).toEqual(['B: must not be null']);
    expect(report(Split, { a: 1, B: '1' })).toEqual(['B: must be a number']);
  });

  it('may be async', async () => {
    @Assert(async ({ id }) => id === 1)
    class Known {
      @Valid() id?: number;
    }
    expect(lines(await validateAsync(Known, { id: 1 }))).toEqual([]);
    expect(lines(await validateAsync(Known, { id: 2 }))).toEqual([': is not valid']);
  });
});
