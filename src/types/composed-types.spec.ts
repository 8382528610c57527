import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  constrained,
  Default,
  Each,
  eitherOf,
  Email,
  findViolations,
  GroupSequence,
  Min,
  NotBlank,
  NotNull,
  parse,
  PartialType,
  Range,
  recordOf,
  Size,
  Split,
  ToLowerCase,
  Trim,
  tupleOf,
  unionOf,
  UniqueElements,
  Valid,
  validate,
  Validator,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import * as locales from 'nestjs-constraints/locales';
import { dtoWith, lines, problemsOf, report } from '../../test/checking.js';

const TEXT = { source: 'text' };

class Pilot {
  @NotBlank() name!: string;
}

/** The bound value, or the violations as one text. */
function outcome(dto, value, options?) {
  const result = validate(dto, { value }, options);
  if (!result.valid) return lines(result).join('; ');
  expect(findViolations(result.value)).toEqual([]);
  return result.value.value;
}

describe('constrained', () => {
  it('gives rules to the root, to elements and to the values of a record', () => {
    const email = constrained(String, Email(), Size({ max: 6 }));
    expect(report(email, 'nobody')).toEqual([': must be a well-formed email address']);
    expect(report([email], ['a@b.c', 'long@b.c'])).toEqual(['[1]: size must be at most 6']);
    expect(report(constrained(recordOf(constrained(Number, Min(1))), Size({ min: 2 })), { a: 0 })).toEqual([
      ': size must be at least 2',
      'a: must be greater than or equal to 1',
    ]);
  });

  it("adds its rules to the field's, in the order of the source", () => {
    class Dto {
      @Size({ min: 3 })
      @Valid(() => constrained(constrained(String, Email()), Size({ min: 2 })))
      @Size({ min: 4 })
      value!: string;
    }
    expect(report(Dto, { value: 'a' }).map((line) => line.slice(-7))).toEqual([
      'least 3',
      'address',
      'least 2',
      'least 4',
    ]);
  });

  it('follows groups, and lets a PartialType leave the field out', () => {
    const dto = dtoWith(constrained(Number, NotNull(), Min(5, { groups: ['big'] })));
    expect([report(dto, { value: 1 }), report(dto, { value: 1 }, { groups: ['big'] }).length]).toEqual([[], 1]);
    expect([report(dto, {}), report(PartialType(dto), {}), report(PartialType(dto), { value: null })]).toEqual([
      ['value: must not be null'],
      [],
      ['value: must not be null'],
    ]);
  });

  it.each([
    [constrained(Number, Email()), '@Email goes on a string, not on a number.'],
    [constrained(String, Email), 'takes constraints of nestjs-constraints, each one called'],
    [constrained(String, Trim()), 'takes constraints of nestjs-constraints'],
    [constrained([String], Each(Email({ applyIf: () => true }))), 'is part of a type, which has no owner for applyIf.'],
  ])('refuses a rule that cannot run (%#)', (type, problem) => {
    expect(problemsOf(dtoWith(type))).toEqual([expect.stringContaining(problem)]);
  });
});

describe('eitherOf', () => {
  const limit = dtoWith(eitherOf(constrained(Number, Min(1)), 'all'));

  it.each([
    [5, 5],
    ['all', 'all'],
    [null, null],
    [0, 'value: must be greater than or equal to 1'],
    ['5', 'value: must be a number or "all"'],
    [[], 'value: must be a number or "all"'],
  ])('reads the JSON %j by its kind', (value, expected) => {
    expect(outcome(limit, value)).toEqual(expected);
  });

  it.each([
    ['5', 5],
    ['all', 'all'],
    ['', undefined],
    ['0', 'value: must be greater than or equal to 1'],
    ['ALL', 'value: must be a number or "all"'],
    [['1', '2'], 'value: must be a single value, not several'],
  ])('reads the text %j by the first branch that can', (value, expected) => {
    expect(outcome(limit, value, TEXT)).toEqual(expected);
  });

  it.each([
    [eitherOf(String, Number), '1', 1],
    [eitherOf(String, Number), '', ''],
    [eitherOf(Boolean, Number), '1', true],
    [eitherOf(Number, Boolean), '1', 1],
    [eitherOf(String, 0, false, null), '0', 0],
    [eitherOf(String, 0, false, null), 'false', false],
    [eitherOf(String, 0, false, null), 'null', 'null'],
    [eitherOf(1, '1'), '1', '1'],
    [eitherOf(Number, null), 'null', 'value: must be a number or null'],
    [eitherOf([String], String), 'a', 'a'],
    [eitherOf(String, [String]), ['a', 'b'], ['a', 'b']],
    [eitherOf(Number, [Number]), { 0: '1' }, [1]],
    [eitherOf(Number, [Number]), 'x', 'value: must be a number or a list'],
    [eitherOf([Number], 'all'), '1', [1]],
    [eitherOf(String, Pilot), '{"name":"a"}', { name: 'a' }],
    [eitherOf(String, Pilot), { name: '' }, 'value.name: must not be blank'],
    [eitherOf(String, Pilot), '{broken', '{broken'],
    [eitherOf([Pilot], Pilot), { name: 'a' }, { name: 'a' }],
    [eitherOf(Pilot, [Pilot]), { '0[name]': 'a' }, [{ name: 'a' }]],
    [eitherOf(Pilot, [Pilot]), '[{"name":"a"}]', [{ name: 'a' }]],
    [eitherOf(String, Date), '2030-01-02', new Date('2030-01-02')],
  ])('gives text to the right branch (%#)', (type, value, expected) => {
    expect(outcome(dtoWith(type), value, TEXT)).toEqual(expected);
  });

  it.each([
    [eitherOf(String, Date), '2030-01-02', new Date('2030-01-02')],
    [eitherOf(String, Date), 'soon', 'soon'],
    [eitherOf(Date, Number), '2030-01-02T03:04', 'value: is missing its offset, such as Z or +01:00'],
    [eitherOf(BigInt, Number), 1, 1],
    [eitherOf(BigInt, Number), '1', 1n],
    [eitherOf(BigInt, Boolean), 1, 1n],
    [eitherOf(constrained(Number, ValueOfEnum({ LOW: 1 }, { by: 'name' })), Boolean), 'LOW', 1],
    [
      eitherOf(constrained(Number, ValueOfEnum({ LOW: 1 }, { by: 'name' })), Boolean),
      'X',
      'value: must be any of [LOW]',
    ],
    [
      eitherOf(eitherOf(Number, 'a'), recordOf(Number), Boolean),
      'b',
      'value: must be a number, "a", an object, or a boolean',
    ],
  ])('gives JSON to the right branch (%#)', (type, value, expected) => {
    expect(outcome(dtoWith(type), value)).toEqual(expected);
  });

  it('takes null as an element, at the root and over a default only if it names null', () => {
    expect(parse([eitherOf(Number, null)], [1, null])).toEqual([1, null]);
    expect(report([eitherOf(Number, null)], [undefined])).toEqual(['[0]: must be a number or null']);
    expect(report([eitherOf(Number, 'a')], [null])).toEqual(['[0]: must be a number or "a"']);
    expect([parse(eitherOf(Pilot, null), null), report(eitherOf(Pilot, String), null).length]).toEqual([null, 1]);
    class Dto {
      @Valid(() => eitherOf(Number, null)) open: number | null = 1;
      @Valid(() => eitherOf(Number, 'a')) closed: number | 'a' = 1;
    }
    expect(report(Dto, { open: null, closed: null })).toEqual(['closed: must not be null']);
  });

  it("hands the field's rules to its branches, and keeps the user's for the whole", () => {
    const seen = [];
    const dto = dtoWith(
      eitherOf(String, [String], 0),
      NotNull(),
      Size({ max: 1 }),
      Assert((value) => seen.push(value) > 0),
    );
    expect([undefined, 'ab', ['a', 'b'], 'a', 0].map((value) => outcome(dto, value))).toEqual([
      'value: must not be null',
      'value: size must be at most 1',
      'value: size must be at most 1',
      'a',
      0,
    ]);
    expect(new Set(seen)).toEqual(new Set(['a', 0]));
    expect(report(dtoWith(eitherOf(String, null), NotBlank()), {})).toEqual(['value: must not be blank']);
    expect(report(dtoWith([eitherOf(Number, null)], Each(Min(1))), { value: [null, 0] })).toEqual([
      'value[1]: must be greater than or equal to 1',
    ]);
  });

  it('tidies text before it looks for a literal, and splits it for a list', () => {
    const dto = dtoWith(eitherOf([Number], 'all'), Trim(), ToLowerCase(), Split());
    expect([' ALL ', '1,2', '3'].map((value) => outcome(dto, value, TEXT))).toEqual(['all', [1, 2], [3]]);
  });

  it('names its choices in the language of the reader', () => {
    const validator = new Validator({ messages: { ...locales } });
    const messageIn = (locale) => validator.validate(limit, { value: true }, { locale }).violations[0];
    expect(['de', 'ru', 'ja'].map((locale) => messageIn(locale).message)).toEqual([
      'muss eine Zahl oder "all" sein',
      'должно быть числом или "all"',
      '数値または"all"を指定してください',
    ]);
    expect(messageIn('en')).toMatchObject({ code: 'Type', params: { expected: 'number | "all"' } });
  });

  it('reads each level of a tree once, and stops at the depth', () => {
    class Node {
      @Valid(() => eitherOf(String, Node, [Node])) next?: unknown;
    }
    let reads = 0;
    const nest = (levels) => {
      const next = levels === 0 ? 1 : nest(levels - 1);
      return Object.defineProperty({}, 'next', { enumerable: true, get: () => (reads++, next) });
    };
    expect([validate(Node, nest(50)).violations.length, reads]).toEqual([1, 51]);
    expect(validate(Node, nest(500)).violations.map(({ code }) => code)).toEqual(['Depth']);
  });

  it.each([
    [eitherOf(String, Object), 'cannot have Object as a branch'],
    [eitherOf(Pilot, recordOf(String)), 'For several DTOs use unionOf()'],
    [eitherOf([String], tupleOf(Number)), 'two branches for a list'],
    [eitherOf(String, eitherOf(constrained(String, Email()), 1)), 'two branches for a string'],
    [eitherOf(null), 'no branch but null'],
    [eitherOf(String, NaN), 'cannot take NaN'],
    [eitherOf(String, undefined), 'circular import'],
    [
      constrained(eitherOf(String, Boolean), Email()),
      '@Email does not fit every branch. Put it on one, with constrained().',
    ],
  ])('is refused where nothing could pick a branch (%#)', (type, problem) => {
    expect(problemsOf(dtoWith(type))).toEqual([expect.stringContaining(problem)]);
  });
});

describe('tupleOf', () => {
  const point = tupleOf(Number, constrained(Number, Range({ min: -90, max: 90 })));

  it.each([
    [
      [180, 90],
      [180, 90],
    ],
    [[1], 'value: must be a list of 2 values'],
    [[1, 2, 'x'], 'value: must be a list of 2 values'],
    [{}, 'value: must be a list of 2 values'],
    [[null, 91], 'value[0]: must be a number; value[1]: must be between -90 and 90'],
  ])('checks the length and each place of %j', (value, expected) => {
    expect(outcome(dtoWith(point), value)).toEqual(expected);
  });

  it('is sent as text like a list, or as JSON', () => {
    for (const value of [['1', '2'], '1,2', '[1,2]', { 1: '2', 0: '1' }])
      expect(outcome(dtoWith(point, Split()), value, TEXT)).toEqual([1, 2]);
  });

  it("takes a list's rules, and nests", () => {
    expect(outcome(dtoWith(point, UniqueElements(), Size({ min: 2 })), [1, 1])).toBe(
      'value: must only contain unique elements',
    );
    expect(outcome(dtoWith(point, Each(Min(0))), [-1, 0])).toBe('value[0]: must be greater than or equal to 0');
    expect(parse([tupleOf(Pilot, [tupleOf()])], [[{ name: 'a' }, [[]]]])[0][0]).toBeInstanceOf(Pilot);
  });

  it('is checked again in a later stage', () => {
    const dto = dtoWith(tupleOf(eitherOf(constrained(Number, Min(1, { groups: ['later'] })), Date)));
    GroupSequence([Default, 'later'])(dto);
    expect([[0], ['2030-01-02']].map((value) => report(dto, { value }).length)).toEqual([1, 0]);
  });
});

describe("unionOf's otherwise", () => {
  class Other {
    @Min(1) id?: number;
  }
  const event = unionOf('type', { pilot: Pilot }, { otherwise: Other });

  it('binds an unknown tag that is a string, and keeps it', () => {
    const value = outcome(dtoWith(event), { type: 'new', id: 1, name: 'dropped' }, { unknownProperties: 'strip' });
    expect([value instanceof Other, { ...value }]).toEqual([true, { type: 'new', id: 1 }]);
    expect(report(event, { type: 'new', id: 0 }, { unknownProperties: 'reject' })).toEqual([
      'id: must be greater than or equal to 1',
    ]);
  });

  it('is no way round a known tag, or round a missing one', () => {
    expect([{ type: 'pilot' }, {}, { type: true }].flatMap((input) => report(event, input))).toEqual([
      'name: must not be blank',
      'type: must be any of [pilot]',
      'type: must be any of [pilot]',
    ]);
  });

  it('works with a tag on the owner', () => {
    class Envelope {
      @NotNull() type!: string;
      @Valid(() => unionOf('type', { pilot: Pilot }, { tagOn: 'owner', otherwise: Other })) data!: Pilot | Other;
    }
    expect(parse(Envelope, { type: 'new', data: {} }).data).toBeInstanceOf(Other);
  });

  it('must be a class with rules, and be spelt right', () => {
    expect(problemsOf(unionOf('type', { pilot: Pilot }, { otherwise: class {} }))[0]).toContain(
      'otherwise is not a class with rules',
    );
    expect(problemsOf(unionOf('type', { pilot: Pilot }, { default: Other }))[0]).toContain("has no option 'default'");
  });
});

describe('the tag of a union', () => {
  const Kind = { CARD: 1, BANK: 2 };
  class Card {
    @ValueOfEnum(Kind, { by: 'name' }) kind!: number;
    @NotBlank({ groups: ['later'] }) number?: string;
  }
  const payment = unionOf('kind', { CARD: Card });

  it('may be an enum that is taken by name, in a later stage and as it stands', () => {
    const dto = dtoWith(payment);
    GroupSequence([Default, 'later'])(dto);
    expect(outcome(dto, { kind: 'CARD', number: '1' })).toEqual({ kind: 1, number: '1' });
    expect(outcome(dto, { kind: 'CARD' })).toBe('value.number: must not be blank');
  });

  it('may be such an enum on the owner', () => {
    class Envelope {
      @ValueOfEnum(Kind, { by: 'name' }) kind!: number;
      @Valid(() => unionOf('kind', { CARD: Pilot }, { tagOn: 'owner' })) data!: Pilot;
    }
    expect(findViolations(parse(Envelope, { kind: 'CARD', data: { name: 'a' } }))).toEqual([]);
  });

  it('gives each violation its own list, so that changing one leaves the next reply', () => {
    validate(payment, {}).violations[0].params.allowed.push('changed');
    const [{ params, message }] = validate(payment, {}).violations;
    expect([params, message]).toEqual([{ allowed: ['CARD'] }, 'must be any of [CARD]']);
  });
});
