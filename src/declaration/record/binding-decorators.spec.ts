import { describe, expect, it, jest } from '@jest/globals';
import {
  Convert,
  DatesMatch,
  DeclarationError,
  Email,
  EmptyAsAbsent,
  FieldMatch,
  Future,
  JsonProperty,
  Label,
  Min,
  NotNull,
  parse,
  recordOf,
  Size,
  Split,
  Trim,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../test/checking.js';

const bound = (dto, value, options?) => ({ ...parse(dto, { value }, options) });

describe('@JsonProperty', () => {
  @FieldMatch('messageId', 'again')
  class Dto {
    @JsonProperty('Message_ID') @Size({ min: 2, message: '{label} is short' }) messageId?: string;
    @Valid() again?: string;
  }

  it('is the name in the input, and the name in the source is not', () => {
    expect({ ...parse(Dto, { Message_ID: 'ab', again: 'ab', messageId: 'no' }) }).toEqual({
      messageId: 'ab',
      again: 'ab',
    });
  });

  it('is the name in paths and messages', () => {
    expect(report(Dto, { Message_ID: 'a', again: 'b' })).toEqual([
      'Message_ID: Message_ID is short',
      expect.stringMatching(/^again: .* Message_ID$/),
    ]);
  });
});

describe('@Label', () => {
  it("is {label}, and how another field's message refers to it, but not the path", () => {
    @DatesMatch('start', 'end')
    class Dto {
      @Label('Start date') @Future({ message: '{label} is over' }) start?: Date;
      @Valid() end?: Date;
    }
    expect(report(Dto, { start: '2001-01-02', end: '2001-01-01' })).toEqual([
      'start: Start date is over',
      'end: must be after Start date',
    ]);
  });
});

describe('@Trim', () => {
  it('trims before the checks', () => {
    const dto = dtoWith(String, Size({ max: 2 }), Trim());
    expect(bound(dto, '  ab\n')).toEqual({ value: 'ab' });
    expect(report(dto, { value: 1 })).toEqual(['value: must be a string']);
  });

  it("trims elements and a record's values, but not its keys", () => {
    expect(bound(dtoWith([String], Trim()), [' a '])).toEqual({ value: ['a'] });
    expect(bound(dtoWith(recordOf(String), Trim()), { ' k ': ' a ' })).toEqual({ value: { ' k ': 'a' } });
  });
});

describe('@EmptyAsAbsent', () => {
  it('takes "" for not sent', () => {
    expect(bound(dtoWith(String, EmptyAsAbsent(), Email()), '')).toStrictEqual({});
    expect(bound(dtoWith(Number, EmptyAsAbsent()), '')).toStrictEqual({});
    expect(report(dtoWith(String, EmptyAsAbsent(), NotNull()), { value: '' })).toEqual(['value: must not be null']);
  });

  it('takes white space for not sent only with @Trim', () => {
    expect(bound(dtoWith(String, EmptyAsAbsent()), ' ')).toEqual({ value: ' ' });
    expect(bound(dtoWith(String, EmptyAsAbsent(), Trim()), ' ')).toStrictEqual({});
  });

  it('gives way to the default', () => {
    class Dto {
      @EmptyAsAbsent() value: string = 'usual';
    }
    expect(bound(Dto, '')).toEqual({ value: 'usual' });
  });
});

describe('@Split', () => {
  const numbers = dtoWith([Number], Split(','));
  const text = { source: 'text' };

  it('splits text, and each of repeated keys', () => {
    expect(bound(numbers, '1,2,3', text)).toEqual({ value: [1, 2, 3] });
    expect(bound(numbers, ['1,2', '3'], text)).toEqual({ value: [1, 2, 3] });
  });

  it('reports an element by its place', () => {
    expect(report(numbers, { value: '1,x,,4' }, text)).toEqual([
      'value[1]: must be a number',
      'value[2]: must be a number',
    ]);
  });

  it('splits a JSON string too, and converts nothing there', () => {
    expect(bound(dtoWith([String], Split('|'), Trim()), 'a | b,c')).toEqual({ value: ['a', 'b,c'] });
    expect(report(numbers, { value: '1' })).toEqual(['value[0]: must be a number']);
  });
});

describe('@Convert', () => {
  it('replaces the raw value before the type check and the rules', () => {
    const dto = dtoWith(
      Number,
      Convert((raw) => raw.length ?? raw),
      Min(2),
    );
    expect(bound(dto, 'abc')).toEqual({ value: 3 });
    expect(report(dto, { value: 'a' })).toEqual(['value: must be greater than or equal to 2']);
    expect(report(dto, { value: true })).toEqual(['value: must be a number']);
  });

  it('is not called for null, absent or a default', () => {
    const convert = jest.fn();
    class Dto {
      @Convert(convert) first?: string;
      @Convert(convert) second?: string;
      @Convert(convert) third: string = 'usual';
    }
    expect({ ...parse(Dto, { first: null }) }).toEqual({ first: null, third: 'usual' });
    expect(convert).not.toHaveBeenCalled();
  });

  it('means absent by undefined', () => {
    class Dto {
      @Convert(() => undefined) value: string = 'usual';
    }
    expect(bound(Dto, 'sent')).toEqual({ value: 'usual' });
  });

  it('is a Type violation when it throws', () => {
    expect(validate(dtoWith(Object, Convert(JSON.parse)), { value: '{' }).violations).toMatchObject([
      { path: 'value', code: 'Type', message: 'is not in the expected format' },
    ]);
  });

  it('can make a class without rules, which must then be an instance', () => {
    const dto = dtoWith(
      Set,
      Convert((raw) => (Array.isArray(raw) ? new Set(raw) : raw)),
    );
    expect(bound(dto, [1, 1])).toEqual({ value: new Set([1]) });
    expect(report(dto, { value: {} })).toEqual(['value: must be an object']);
  });

  it('can make a DTO, which is checked and not bound again', () => {
    class Money {
      @JsonProperty('c') @Min(0) cents?: number;
    }
    const dto = dtoWith(
      Money,
      Convert((cents) => Object.assign(new Money(), { cents })),
    );
    expect(bound(dto, 5)).toEqual({ value: { cents: 5 } });
    expect(report(dto, { value: -5 })).toEqual(['value.c: must be greater than or equal to 0']);
  });

  it('is a DeclarationError when it gives a promise', () => {
    const dto = dtoWith(
      Object,
      Convert(() => Promise.reject(new Error('late'))),
    );
    expect(() => validate(dto, { value: 1 })).toThrow(
      new DeclarationError('Subject.value: @Convert returned a promise. Make it synchronous.'),
    );
  });
});
