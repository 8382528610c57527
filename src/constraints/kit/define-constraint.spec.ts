import { describe, expect, it } from '@jest/globals';
import { Assert, Default, defineConstraint, Each, Max, Min, validate } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';

const definition = {
  name: 'DivisibleBy',
  accepts: ['number'],
  message: 'must be divisible by {divisor}',
  test: (value, { divisor }) => value % divisor === 0,
};
const DivisibleBy = defineConstraint(definition);

describe('defineConstraint', () => {
  it('makes a rule with its name for a code and its options for parameters', () => {
    const { violations } = validate(dtoWith(Number, DivisibleBy({ divisor: 5, groups: [Default] })), { value: 7 });
    expect(violations.map((violation) => ({ ...violation }))).toEqual([
      {
        path: 'value',
        segments: ['value'],
        code: 'DivisibleBy',
        message: 'must be divisible by 5',
        params: { divisor: 5 },
      },
    ]);
  });

  it('skips null, absent and a wrong type', () => {
    const messages = messagesFor(Number, DivisibleBy({ divisor: 5 }));
    expect([10, null, undefined, '7'].map((value) => messages(value))).toEqual([[], [], [], ['must be a number']]);
  });

  it('is ordered like a built-in, and holds back a user rule like one', () => {
    const messages = messagesFor(Number, [Min(9), DivisibleBy({ divisor: 5 }), Max(1)]);
    expect(messages(7)).toEqual([
      'must be greater than or equal to 9',
      'must be divisible by 5',
      'must be less than or equal to 1',
    ]);
    expect(messagesFor(Number, [Assert(() => false), DivisibleBy({ divisor: 5 })])(7)).toEqual([
      'must be divisible by 5',
    ]);
  });

  it('implies its type, refuses another, and can be composed', () => {
    class Dto {
      @Each(DivisibleBy({ divisor: 2 })) values?: number[] | null;
    }
    expect(report(Dto, { values: [1, 'a'] })).toEqual([
      'values[0]: must be divisible by 2',
      'values[1]: must be a number',
    ]);
    expect(problemsOf(dtoWith(String, DivisibleBy({ divisor: 2 })))).toEqual([
      'Subject.value: @DivisibleBy goes on a number, not on a string. Change the type or the constraint.',
    ]);
  });

  it('finds its message in a bundle by its name', () => {
    const settings = { messages: { de: { DivisibleBy: 'teilbar durch {divisor}' } } };
    expect(messagesFor(Number, DivisibleBy({ divisor: 5 }), settings)(7, { locale: 'de' })).toEqual([
      'teilbar durch 5',
    ]);
  });

  it('goes on a class if it accepts an object, and sees only a sound one', () => {
    const Even = defineConstraint({
      name: 'Even',
      accepts: ['object'],
      message: 'is odd',
      test: (dto) => dto.value % 2 === 0,
    });
    const dto = dtoWith(Number);
    Even()(dto);
    expect([2, 3, 'a'].map((value) => report(dto, { value }))).toEqual([[], [': is odd'], ['value: must be a number']]);
  });

  it('passes only by true, and never by a promise', () => {
    const answering = (test) => messagesFor(Number, defineConstraint({ ...definition, test })({ divisor: 1 }));
    expect(answering(() => 1)(1)).toEqual(['must be divisible by 1']);
    expect(() => answering(async () => true)(1)).toThrow(/its test returned a promise/);
  });

  it.each([
    [{ name: '' }, 'give it a name'],
    [{ message: undefined }, 'give it a message'],
    [{ test: undefined }, 'give it a test function'],
    [{ accepts: ['integer'] }, 'accepts must list'],
  ])('refuses a definition with %p', (change, fix) => {
    expect(() => defineConstraint({ ...definition, ...change })).toThrow(fix);
  });
});
