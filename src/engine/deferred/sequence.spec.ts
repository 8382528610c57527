import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  Default,
  findViolations,
  GroupSequence,
  Keys,
  Max,
  Min,
  NotNull,
  recordOf,
  validate,
  validateAsync,
  Validator,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, lines, report } from '../../../test/checking.js';

const paths = ({ violations }) => violations.map(({ path }) => path);
const failing = (type, input, options?) => paths(validate(type, input, options));

/** A class with a number of at least 1 for each of Default and three more groups. */
function staged(sequence) {
  @GroupSequence(sequence)
  class Dto {
    @Min(1) usual?: number;
    @Min(1, { groups: ['first'] }) first?: number;
    @Min(1, { groups: ['costly'] }) costly?: number;
    @Min(1, { groups: ['other'] }) other?: number;
  }
  return Dto;
}

const ALL_BAD = { usual: 0, first: 0, costly: 0, other: 0 };

describe.each([
  ['a fixed sequence', (groups) => groups],
  ["a provider's sequence", (groups) => () => groups],
])('%s', (_name, sequenceOf) => {
  it('runs its groups in turn, and stops after the first that fails', () => {
    const dto = staged(sequenceOf(['first', Default, 'costly']));
    expect(failing(dto, ALL_BAD)).toEqual(['first']);
    expect(failing(dto, { ...ALL_BAD, first: 1 })).toEqual(['usual']);
    expect(failing(dto, { costly: 0, other: 0 })).toEqual(['costly']);
    expect(failing(dto, { other: 0 })).toEqual([]);
  });

  it('joins Default to the first group if it is not listed', () => {
    expect(failing(staged(sequenceOf(['first', 'costly'])), ALL_BAD)).toEqual(['usual', 'first']);
    expect(failing(staged(sequenceOf([])), ALL_BAD)).toEqual(['usual']);
  });

  it('runs an active group with Default, unless it lists that group', () => {
    const dto = staged(sequenceOf([Default, 'costly']));
    expect(failing(dto, ALL_BAD, { groups: ['other', 'costly'] })).toEqual(['usual', 'other']);
  });

  it('stops at a wrong type or a refused key', () => {
    const dto = staged(sequenceOf([Default, 'costly']));
    expect(failing(dto, { other: 'a', costly: 0 })).toEqual(['other']);
    expect(failing(dto, { extra: 1, costly: 0 }, { unknownProperties: 'reject' })).toEqual(['extra']);
  });

  it('reaches nested objects with each stage', () => {
    const dto = dtoWith([dtoWith(Number, Min(1), Max(5, { groups: ['costly'] }))]);
    GroupSequence(sequenceOf([Default, 'costly']))(dto);
    expect(failing(dto, { value: [{ value: 9 }, { value: 0 }] })).toEqual(['value[1].value']);
    expect(failing(dto, { value: [{ value: 9 }, { value: 1 }] })).toEqual(['value[0].value']);
  });

  it('goes on for each nested object by itself', () => {
    const dto = staged(sequenceOf([Default, 'costly']));
    expect(failing([dto], [{ costly: 0 }, ALL_BAD])).toEqual(['[0].costly', '[1].usual']);
  });

  it('finishes a nested sequence before its own next stage', () => {
    const dto = dtoWith(staged(sequenceOf([Default, 'costly'])));
    GroupSequence(sequenceOf([Default, 'other']))(dto);
    expect(failing(dto, { value: { costly: 0, other: 0 } })).toEqual(['value.costly']);
    expect(failing(dto, { value: { other: 0 } })).toEqual(['value.other']);
  });

  it("awaits a stage's async rules before the next, and runs each once", async () => {
    const calls = [];
    const rule = (name, groups) =>
      Assert(
        async (value) => {
          await Promise.resolve();
          calls.push(name);
          return value !== name;
        },
        { groups, message: name },
      );
    const dto = dtoWith(String, rule('second', ['costly']), rule('first', [Default, 'costly']));
    GroupSequence(sequenceOf([Default, 'costly']))(dto);
    expect(lines(await validateAsync([dto], [{ value: 'first' }]))).toEqual(['[0].value: first']);
    expect(calls.splice(0)).toEqual(['first']);
    expect(lines(await validateAsync([dto], [{ value: 'second' }]))).toEqual(['[0].value: second']);
    expect(calls).toEqual(['first', 'second']);
  });

  it('keeps user code of an early stage from an object that lacks a field', () => {
    const dto = dtoWith(String, NotNull());
    Assert((owner) => owner.value.length > 0, { groups: ['first'] })(dto);
    GroupSequence(sequenceOf(['first', Default]))(dto);
    expect(report(dto, {})).toEqual(['value: must not be null']);
  });

  it('keeps user code of a late stage from an object that was too deep to bind', () => {
    const dto = dtoWith([Number], NotNull());
    Assert((owner) => owner.value.length > 0, { groups: ['costly'] })(dto);
    GroupSequence(sequenceOf([Default, 'costly']))(dto);
    const shallow = new Validator({ limits: { maxDepth: 2 } });
    expect(shallow.validate([dto], [{ value: [1] }, { value: [1] }]).violations).toMatchObject([{ code: 'Depth' }]);
  });

  it("reads a record's keys the same way in each stage", () => {
    const dto = dtoWith(recordOf(Number), Keys(ValueOfEnum(['EUR'], { ignoreCase: true })));
    GroupSequence(sequenceOf([Default]))(dto);
    expect(failing(dto, { value: { eur: 1, usd: 1 } })).toEqual(['value.usd']);
  });

  it('applies to an object checked as it stands', () => {
    const dto = Object.assign(new (staged(sequenceOf([Default, 'costly'])))(), { costly: 0, other: 0 });
    expect(paths({ violations: findViolations(dto) })).toEqual(['costly']);
  });
});

describe('a group provider', () => {
  it('picks the groups for each object', () => {
    const dto = staged((owner) => (owner.usual === 2 ? ['costly'] : ['other']));
    expect(
      failing(
        [dto],
        [
          { ...ALL_BAD, usual: 2 },
          { ...ALL_BAD, usual: 1 },
        ],
      ),
    ).toEqual(['[0].costly', '[1].other']);
  });

  it('is not asked about an object with a wrong type', () => {
    const provider = jest.fn();
    expect(failing(staged(provider), { usual: 0, other: 'a' })).toEqual(['usual', 'other']);
    expect(provider).not.toHaveBeenCalled();
  });

  it('reaches a rule that only a nested subclass has', () => {
    const base = dtoWith(String);
    class Special extends base {
      @NotNull({ groups: ['special'] }) extra?: string;
    }
    const holder = dtoWith(base);
    GroupSequence(() => [Default, 'special'])(holder);
    expect(findViolations(Object.assign(new holder(), { value: new Special() }))).toMatchObject([
      { path: 'value.extra' },
    ]);
  });

  it('is a DeclarationError when it gives a promise, or no list of groups', () => {
    expect(() =>
      validate(
        staged(async () => []),
        {},
      ),
    ).toThrow("Dto: @GroupSequence's function returned a promise");
    expect(() =>
      validate(
        staged(() => 'costly'),
        {},
      ),
    ).toThrow('groups must be a list');
  });
});

it('still reports an unknown key when a provider replaces the first stage', () => {
  const dto = dtoWith(Number, Min(1), Max(-1, { groups: ['first'] }));
  GroupSequence(() => ['first', Default])(dto);
  expect(report(dto, { value: 0, stray: 1 }, { unknownProperties: 'reject' })).toEqual([
    'value: must be less than or equal to -1',
    'stray: is not allowed',
  ]);
});
