import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  AssertTrue,
  Convert,
  Default,
  describeDto,
  Each,
  eitherOf,
  findViolations,
  GroupSequence,
  Min,
  NotBlank,
  NotNull,
  OnlyInGroups,
  parse,
  parseAsync,
  recordOf,
  resultOf,
  Size,
  toJsonSchema,
  unionOf,
  UniqueElements,
  Upload,
  Valid,
  validateAsync,
  Validator,
} from 'nestjs-constraints/core';
import { de } from 'nestjs-constraints/locales';
import { dtoWith, lines, problemsOf, report } from '../../../test/checking.js';

class Row {
  @NotBlank() sku!: string;
  @Min(1) count: number = 1;
}

class CheckedRow {
  @Assert(async (sku) => sku !== 'taken') @NotBlank() sku!: string;
}

const verdicts = (results) => results.map(({ valid }) => valid);

describe('resultOf', () => {
  it('binds each row to a result, and never fails the list', () => {
    const [good, bad, ...missing] = parse([resultOf(Row)], [{ sku: 'a' }, { sku: '', count: 0 }, null, 7]);
    expect(good).toEqual({ valid: true, value: { sku: 'a', count: 1 }, violations: [] });
    expect(good.value).toBeInstanceOf(Row);
    expect(lines(bad)).toEqual(['sku: must not be blank', 'count: must be greater than or equal to 1']);
    expect(Object.keys(bad)).toEqual(['valid', 'violations']);
    expect(missing.map(lines)).toEqual([[': must be an object'], [': must be an object']]);
  });

  it('keeps the input out of sight of a log', () => {
    const input = { sku: '', password: 'secret' };
    const result = parse(resultOf(Row), input);
    expect(result.input).toBe(input);
    expect(JSON.stringify(result) + JSON.stringify({ ...result })).not.toContain('secret');
  });

  it('takes a missing whole input as an invalid result, and a missing field as missing', () => {
    expect(lines(parse(resultOf(Row), undefined))).toEqual([': must be an object']);
    expect(parse(dtoWith(resultOf(Row)), {})).toEqual({});
    expect(report(dtoWith(resultOf(Row), NotNull()), {})).toEqual(['value: must not be null']);
  });

  it('still fails for the rules of the list', () => {
    expect(report(dtoWith([resultOf(Row)], Size({ max: 1 })), { value: [{}, {}] })).toEqual([
      'value: size must be at most 1',
    ]);
    expect(report([resultOf(Row)], {})).toEqual([': must be a list']);
  });

  it('reads text, flat keys and scalars as their types do', () => {
    const { value } = parse(
      dtoWith([resultOf(Row)]),
      { 'value[0].sku': 'a', 'value[0].count': '2' },
      { source: 'text' },
    );
    expect(value[0].value).toEqual({ sku: 'a', count: 2 });
    expect(verdicts(Object.values(parse(recordOf(resultOf(Number)), { a: '1', b: 'x' }, { source: 'text' })))).toEqual([
      true,
      false,
    ]);
  });

  it("has the call's locale, groups and policy for unknown keys", () => {
    class Account {
      @OnlyInGroups('admin') @Min(0) limit?: number;
    }
    const validator = new Validator({ messages: { de } });
    const run = (options) => validator.parse([resultOf(Account)], [{ limit: -1 }], options)[0];
    expect(run({}).value).toEqual({});
    expect(lines(run({ unknownProperties: 'reject' }))).toEqual(['limit: is not allowed']);
    expect(lines(run({ groups: ['admin'], locale: 'de' }))[0]).toMatch(/^limit: muss/);
  });

  it("runs the user's rules with paths and a root of the row's own", async () => {
    const seen = [];
    const Spied = dtoWith(
      String,
      Assert((_, { path, root }) => seen.push([path, root.value]) > 1),
    );
    expect(verdicts(parse([resultOf(Spied)], [{ value: 'a' }, { value: 'b' }]))).toEqual([false, true]);
    expect(seen).toEqual([
      ['value', 'a'],
      ['value', 'b'],
    ]);
    expect(verdicts(await parseAsync([resultOf(CheckedRow)], [{ sku: 'taken' }, { sku: 'free' }]))).toEqual([
      false,
      true,
    ]);
  });

  it('passes on what a rule throws', async () => {
    const Broken = dtoWith(
      String,
      Assert(() => Promise.reject(new Error('no database'))),
    );
    await expect(validateAsync([resultOf(Broken)], [{ value: 'a' }])).rejects.toThrow('no database');
  });

  describe('inside a class with code of its own', () => {
    const input = { rows: [{ sku: 'free' }, { sku: 'taken' }, { sku: '' }] };
    const rowsOf = () => [resultOf(CheckedRow)];

    it('is final before an Assert sees it, and converts nothing twice', async () => {
      const seen = [];
      const convert = jest.fn((text) => text);
      @Assert(({ rows }) => seen.push(verdicts(rows)) > 0)
      class Import {
        @Convert(convert) @Assert((_, { owner }) => seen.push(verdicts(owner.rows)) > 0) name?: string;
        @Each(Assert((row) => seen.push(row.valid) > 0)) @Valid(rowsOf) rows;
      }
      await parseAsync(Import, { ...input, name: 'a' });
      expect(seen).toEqual([[true, false, false], true, false, false, [true, false, false]]);
      expect(convert).toHaveBeenCalledTimes(1);
    });

    const earlyCode = {
      getter: (see) => {
        class Import {
          @Valid(rowsOf) rows;
          @AssertTrue() get isFine(): boolean {
            return see(this.rows);
          }
        }
        return Import;
      },
      applyIf: (see) => {
        class Import {
          @Valid(rowsOf) @Size({ min: 9, applyIf: ({ rows }) => !see(rows) }) rows;
        }
        return Import;
      },
      'group provider': (see) => {
        @GroupSequence(({ rows }) => (see(rows) ? [Default] : []))
        class Import {
          @Valid(rowsOf) rows;
        }
        return Import;
      },
      conversion: (see) => {
        class Import {
          @Convert((rows) => see(rows), { from: rowsOf }) @Valid(() => Boolean) rows;
        }
        return Import;
      },
    };

    it.each(Object.keys(earlyCode))('is final before a %s sees it', async (name) => {
      const seen = [];
      const Import = earlyCode[name]((rows) => seen.push(verdicts(rows)) > 0);
      expect(await parseAsync(Import, input)).toBeInstanceOf(Import);
      expect(seen).toEqual([[true, false, false]]);
    });

    it('reports what such code finds once, and asks about each row once', () => {
      const asked = jest.fn((sku) => sku !== 'taken');
      const Sku = dtoWith(String, Assert(asked));
      class Import {
        @NotBlank() name!: string;
        @UniqueElements({ by: (row) => row.valid }) @Valid(() => [resultOf(Sku)]) rows;
      }
      expect(report(Import, { name: 'a', rows: [{ value: 'free' }, { value: 'taken' }] })).toEqual([]);
      expect(report(Import, { rows: [{ value: 'taken' }, { value: 'taken' }] })).toEqual([
        'name: must not be blank',
        'rows: must only contain unique elements',
      ]);
      expect(asked).toHaveBeenCalledTimes(4);
    });

    it('is final inside another result', async () => {
      class Batch {
        @Valid(rowsOf) rows;
        @AssertTrue() get hasGoodRow(): boolean {
          return this.rows.some(({ valid }) => valid);
        }
      }
      const [mixed, bad] = await parseAsync([resultOf(Batch)], [input, { rows: [{ sku: 'taken' }] }]);
      expect(verdicts(mixed.value.rows)).toEqual([true, false, false]);
      expect(lines(bad)).toEqual(['hasGoodRow: must be true']);
    });
  });

  it('binds the rows that a conversion returns', () => {
    const Csv = dtoWith(
      [resultOf(Number)],
      Convert((text) => JSON.parse(text), { from: () => String }),
    );
    expect(verdicts(parse(Csv, { value: '[1,"x"]' }).value)).toEqual([true, false]);
  });

  describe('limits', () => {
    const validator = new Validator({ limits: { maxViolations: 2, maxResultViolations: 6 } });
    const tooMany = [': has too many violations: checking stopped after 6'];

    it('gives each result a maxViolations of its own', () => {
      const results = validator.parse([resultOf([Number])], [['a', 'b', 'c'], ['d'], [1]]);
      expect(results.map(({ violations }) => violations.map(({ code }) => code))).toEqual([
        ['Type', 'Type', 'TooManyViolations'],
        ['Type'],
        [],
      ]);
    });

    it('fails the input past maxResultViolations', async () => {
      const rows = (count, row) => Array.from({ length: count }, () => row);
      expect(validator.validate([resultOf(Row)], rows(6, {})).valid).toBe(true);
      expect(lines(validator.validate([resultOf(Row)], rows(7, {})))).toEqual(tooMany);
      expect(lines(await validator.validateAsync([resultOf(CheckedRow)], rows(7, { sku: 'taken' })))).toEqual(tooMany);
      expect(lines(validator.validate([resultOf([resultOf(Row)])], rows(4, rows(2, {}))))).toEqual(tooMany);
    });

    it("runs no more of the user's code past it", () => {
      const spy = jest.fn(() => true);
      const Import = dtoWith([resultOf(dtoWith(String, Convert(spy)))], Assert(spy));
      validator.validate(Import, { value: [...Array.from({ length: 7 }, () => 5), { value: 'a' }] });
      expect(spy).not.toHaveBeenCalled();
    });

    it('counts depth from the whole input', () => {
      const shallow = new Validator({ limits: { maxDepth: 2 } });
      expect(lines(shallow.parse([resultOf([Row])], [[{}]])[0])).toEqual([
        '[0]: must not be nested more than 2 levels deep',
      ]);
    });
  });

  it('leaves the files out of the input of an invalid result', () => {
    class Scan {
      @NotBlank() title!: string;
      @Valid(() => [Upload]) pages;
    }
    const file = new Upload({ name: 'a.png', buffer: Buffer.from('a') });
    const input = [
      { title: '', pages: [file], cover: file },
      { title: 'a', pages: [file] },
    ];
    const [bad, good] = parse([resultOf(Scan)], input);
    expect(bad.input).toEqual({ title: '', pages: [] });
    expect(good.value.pages).toEqual([file]);
    expect(input[0].pages).toEqual([file]);
  });

  it('shows its type in a schema, and itself in a description', () => {
    expect(toJsonSchema([resultOf(Number)])).toEqual(toJsonSchema([Number]));
    expect(JSON.stringify(describeDto(dtoWith(resultOf(Number))))).toContain(
      '{"kind":"result","value":{"type":{"kind":"number"},"rules":[]}}',
    );
  });

  it('is refused where nothing is bound, or where it could not work', () => {
    const Import = dtoWith([resultOf(Row)]);
    expect(() => findViolations(new (dtoWith(Import))())).toThrow(/Subject.value: resultOf is only for binding input/);
    expect(problemsOf(dtoWith(eitherOf(resultOf(Row), String)))[0]).toMatch(/cannot have a resultOf as a branch/);
    expect(problemsOf(dtoWith(resultOf(resultOf(Row))))[0]).toMatch(/another resultOf/);
    expect(problemsOf(dtoWith(resultOf(unionOf('kind', { row: Row }, { tagOn: 'owner' }))))[0]).toMatch(/has no owner/);
    expect(() => new Validator({ limits: { maxResultViolations: 0 } })).toThrow(/maxResultViolations must be/);
  });
});
