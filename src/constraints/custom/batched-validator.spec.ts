import { beforeEach, describe, expect, it } from '@jest/globals';
import {
  AnyOf,
  Assert,
  AtLeastOneGroupValidated,
  Default,
  Each,
  Email,
  GroupSequence,
  NotBlank,
  parse,
  parseAsync,
  resultOf,
  Valid,
  validate,
  validateAsync,
  ValidatedBy,
} from 'nestjs-constraints/core';
import { dtoWith, lines, report } from '../../../test/checking.js';

let calls;
beforeEach(() => void (calls = []));

class Free {
  areValid(skus) {
    calls.push([...skus]);
    return skus.map((sku) => sku !== 'taken');
  }
}

class FreeLater {
  async areValid(skus) {
    await new Promise((resolve) => setTimeout(resolve));
    return new Free().areValid(skus);
  }
}

const rows = (...values) => values.map((value) => ({ value }));
const answering = (areValid) =>
  dtoWith(
    String,
    ValidatedBy(
      class Odd {
        areValid = areValid;
      },
    ),
  );

describe('a validator class with areValid', () => {
  it('is called once for a list, without the values that a built-in rule refused', () => {
    const Row = dtoWith(String, NotBlank(), ValidatedBy(Free));
    expect(report([Row], rows('a', '', 'taken', 'b'))).toEqual([
      '[1].value: must not be blank',
      '[2].value: is not valid',
    ]);
    expect(calls).toEqual([['a', 'taken', 'b']]);
  });

  it('is called once for 200 results, and may be async', async () => {
    const skus = Array.from({ length: 200 }, (_, index) => (index === 150 ? 'taken' : `sku${index}`));
    const results = await parseAsync([resultOf(dtoWith(String, ValidatedBy(FreeLater)))], rows(...skus));
    expect(results.flatMap(({ valid }, index) => (valid ? [] : index))).toEqual([150]);
    expect(calls).toEqual([skus]);
  });

  it('is called once for each decorator, and once for the elements under Each', () => {
    class Order {
      @ValidatedBy(Free) first!: string;
      @Each(ValidatedBy(Free)) others: string[] = [''];
    }
    validate(
      [Order],
      [
        { first: 'a', others: ['b', 'c'] },
        { first: 'd', others: ['e'] },
      ],
    );
    expect(calls).toEqual([
      ['a', 'd'],
      ['b', 'c', 'e'],
    ]);
  });

  it('waits for the earlier stage of every row, however long that takes', async () => {
    @GroupSequence([Default, 'stored'])
    class Row {
      @Assert((sku) => new Promise((resolve) => setTimeout(resolve, sku.length * 3, sku !== 'no')))
      @ValidatedBy(FreeLater, { groups: ['stored'] })
      value!: string;
    }
    const results = await parseAsync([resultOf(Row)], rows('taken', 'no', 'a'));
    expect(results.map(({ valid }) => valid)).toEqual([false, false, true]);
    expect(calls.map((skus) => skus.toSorted())).toEqual([['a', 'taken']]);
  });

  it('keeps a later stage open for the rows that wait for an earlier batch', () => {
    @GroupSequence([Default, 'stored'])
    class Row {
      @ValidatedBy(Free) note?: string;
      @ValidatedBy(Free, { groups: ['stored'] }) value!: string;
    }
    parse([resultOf(Row)], [{ value: 'a', note: 'first' }, { value: 'b' }]);
    expect(calls).toEqual([['first'], ['b', 'a']]);
  });

  it('keeps a later alternative open in the same way', () => {
    @AtLeastOneGroupValidated(['first', 'second'])
    class Row {
      @NotBlank({ groups: ['first'] }) @ValidatedBy(Free, { groups: ['first'] }) note?: string;
      @ValidatedBy(Free, { groups: ['second'] }) value!: string;
    }
    parse([Row], [{ value: 'a', note: 'taken' }, { value: 'b' }]);
    expect(calls).toEqual([['taken'], ['b', 'a']]);
  });

  it('is called once for rows of which only some wait for results of their own', () => {
    class Order {
      @Valid(() => [resultOf(dtoWith(String, ValidatedBy(Free)))]) lines;
      @ValidatedBy(Free) value!: string;
    }
    parse([resultOf(Order)], [{ value: 'a', lines: rows('line') }, { value: 'b' }]);
    expect(calls).toEqual([['line'], ['b', 'a']]);
  });

  it('batches later stages and alternatives without a promise', () => {
    @GroupSequence([Default, 'stored'])
    @AtLeastOneGroupValidated(['first', 'second'])
    class Row {
      @Assert(() => false, { groups: ['first'] })
      @ValidatedBy(Free, { groups: ['second'] })
      @ValidatedBy(Free, { groups: ['stored'] })
      value!: string;
    }
    expect(parse([resultOf(Row)], rows('a', 'taken', 'b')).map(({ valid }) => valid)).toEqual([true, false, true]);
    expect(calls).toEqual([
      ['a', 'taken', 'b'],
      ['a', 'b'],
    ]);
  });

  it('gives each value its own context, and passes only true', () => {
    const Row = answering((_, contexts) => {
      contexts[0].addViolation({ message: `${contexts[0].path} of ${contexts[0].owner.value}` });
      return [true, 1, true];
    });
    expect(report([Row], rows('a', 'b', 'c'))).toEqual(['[0].value: [0].value of a', '[1].value: is not valid']);
  });

  it.each([[[true]], [[true, true, true]], [true], [undefined]])('refuses the answer %j for two values', (answer) => {
    expect(() => validate([answering(() => answer)], rows('a', 'b'))).toThrow(/Odd.areValid must return a list/);
  });

  it('passes on what it throws, and is async only for the async functions', async () => {
    const Down = answering(() => Promise.reject(new Error('no database')));
    await expect(validateAsync([Down], rows('a'))).rejects.toThrow('no database');
    expect(() => validate([dtoWith(String, ValidatedBy(FreeLater))], rows('a'))).toThrow(/is async/);
  });

  it('yields to isValid', () => {
    class Both extends Free {
      isValid = () => false;
    }
    expect(report(dtoWith(String, ValidatedBy(Both)), { value: 'a' })).toEqual(['value: is not valid']);
    expect(calls).toEqual([]);
  });

  it('judges one value at a time as a part of AnyOf', async () => {
    const Row = dtoWith(String, AnyOf([Email(), ValidatedBy(FreeLater)]));
    expect(lines(await validateAsync([Row], rows('a', 'taken')))).toEqual([
      '[1].value: must meet at least one of its rules',
    ]);
  });
});
