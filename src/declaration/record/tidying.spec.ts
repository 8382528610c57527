import { describe, expect, it } from '@jest/globals';
import {
  Email,
  EmptyAsNull,
  findViolations,
  NotNull,
  parse,
  PartialType,
  recordOf,
  ToLowerCase,
  ToUpperCase,
  Trim,
  UnknownProperties,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

describe('@ToLowerCase and @ToUpperCase', () => {
  it('change strings before their checks, in lists and records too, and never a key', () => {
    expect(parse(dtoWith(String, Trim(), ToLowerCase(), Email()), { value: ' IN@B.C ' }).value).toBe('in@b.c');
    expect(parse(dtoWith(String, ToUpperCase(), ValueOfEnum(['EUR'])), { value: 'eur' }).value).toBe('EUR');
    expect(parse(dtoWith(recordOf([String]), ToUpperCase()), { value: { key: ['i', 'ß'] } }).value).toEqual({
      key: ['I', 'SS'],
    });
  });

  it('change nothing as it stands, and go on strings only', () => {
    const dto = Object.freeze(
      Object.assign(new (dtoWith(String, ToUpperCase(), ValueOfEnum(['EUR'])))(), { value: 'eur' }),
    );
    expect(findViolations(dto)).toHaveLength(1);
    expect(problemsOf(dtoWith(Number, ToLowerCase()))[0]).toContain('@ToLowerCase goes on a string');
  });
});

describe('@EmptyAsNull', () => {
  it.each([String, Number, Date, [Number], recordOf(String)])('gives null for any type and source (%#)', (type) => {
    const dto = dtoWith(type, EmptyAsNull());
    expect(['json', 'text'].map((source) => parse(dto, { value: '' }, { source }).value)).toEqual([null, null]);
    expect('value' in parse(dto, {})).toBe(false);
  });

  it('comes after @Trim, and before the rules', () => {
    expect(parse(dtoWith(String, Trim(), EmptyAsNull()), { value: ' ' }).value).toBeNull();
    expect(report(dtoWith(String, EmptyAsNull(), NotNull({ ifPresent: true })), { value: '' })).toEqual([
      'value: must not be null',
    ]);
  });

  it('cannot stand beside a default that is not null', () => {
    class Dto {
      @EmptyAsNull() page: number = 1;
      @EmptyAsNull() @Valid(() => Number) size: number | null = null;
    }
    expect(problemsOf(Dto)).toEqual([expect.stringContaining('Dto.page: @EmptyAsNull binds null')]);
  });
});

describe('@UnknownProperties', () => {
  class Inner {
    @Valid() id?: number;
  }
  @UnknownProperties('reject')
  class Closed {
    @Valid() inner?: Inner;
  }
  const input = { inner: { other: 1 }, stray: 1 };

  it("wins over the setting for the class's own keys, and is inherited", () => {
    for (const dto of [Closed, class extends Closed {}, PartialType(Closed)])
      expect(report(dto, input, { unknownProperties: 'keep' })).toEqual(['stray: is not allowed']);
  });

  it("gives way to a subclass's", () => {
    @UnknownProperties('keep')
    class Open extends Closed {}
    expect(parse(Open, input)).toEqual({ inner: {}, stray: 1 });
    expect(report(Open, input, { unknownProperties: 'reject' })).toEqual(['inner.other: is not allowed']);
  });

  it('takes one of the three words, on a class', () => {
    @UnknownProperties('forbid')
    class Wrong {}
    expect(problemsOf(Wrong)[0]).toContain("takes 'strip', 'reject' or 'keep'");
    expect(problemsOf(dtoWith(String, UnknownProperties('keep')))[0]).toContain('goes on a class');
  });
});
