import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import fc from 'fast-check';
import { runs } from './runs.js';

const ON_ANY = { NotNull: () => core.NotNull(), Null: () => core.Null() };
const ON_SIZED = {
  NotEmpty: () => core.NotEmpty(),
  AtMostTwo: () => core.Size({ max: 2 }),
  AtLeastTwo: () => core.Size({ min: 2, code: 'Short', message: 'needs {min}' }),
};
const ON_STRING = {
  ...ON_SIZED,
  NotBlank: () => core.NotBlank(),
  Letters: () => core.Pattern(/[a-z]+/),
  Email: () => core.Email(),
  Member: () => core.ValueOfEnum(['ab', 'abc']),
  NoLetters: () => core.Not(core.Pattern(/[a-z]+/)),
  Either: () => core.AnyOf([core.Email(), core.Size({ min: 3 })]),
  Own: () => core.Assert((value) => value !== 'ab', { code: 'Own' }),
  OwnToo: () => core.Assert((value) => value.length !== 2, { code: 'OwnToo' }),
};
const onElements = Object.fromEntries(
  Object.entries(ON_STRING).map(([name, make]) => [`Each${name}`, () => core.Each(make())]),
);

const strings = fc.constantFrom('', ' ', 'a', 'ab', 'abc', 'A1', 'a@example.com');
const KINDS = {
  string: [String, strings, ON_STRING],
  number: [
    Number,
    fc.constantFrom(-1.5, 0, 1, 7),
    { Positive: () => core.Positive(), Integer: () => core.Integer(), Max: () => core.Max(5) },
  ],
  date: [Date, fc.constantFrom('2001-02-28', '2999-01-01'), { Past: () => core.Past(), Future: () => core.Future() }],
  list: [[String], fc.array(strings, { maxLength: 3 }), ON_SIZED, onElements],
  // Apart from `Each`, since a declared one can keep an element from being bound, and then nothing is compared.
  uniqueList: [
    [String],
    fc.array(fc.constantFrom('a', 'b'), { maxLength: 4 }),
    { ...ON_SIZED, Unique: () => core.UniqueElements(), EachRepeat: () => core.UniqueElements({ reportEach: true }) },
  ],
  record: [
    core.recordOf(String),
    fc.dictionary(fc.constantFrom('a', 'b.c', 'D'), strings),
    ON_SIZED,
    { ...onElements, Keys: () => core.Keys(core.Pattern(/[a-z]+/)) },
  ],
};

const cases = fc.constantFrom(...Object.keys(KINDS)).chain((kind) => {
  const [, values, onValue, onMembers = {}] = KINDS[kind];
  const some = (rules, maxLength) => fc.shuffledSubarray(Object.keys(rules)).map((names) => names.slice(0, maxLength));
  return fc.record({
    kind: fc.constant(kind),
    names: fc.tuple(some({ ...ON_ANY, ...onValue }, 3), some(onMembers, 1)).map((lists) => lists.flat()),
    inputs: fc.array(fc.record({ value: fc.option(values) }, { requiredKeys: [] }), { minLength: 8, maxLength: 8 }),
  });
});

function classWith(type, constraint) {
  class Dto {
    @core.JsonProperty('value') @core.Label('The value') @constraint @core.Valid(() => type) own;
  }
  return Dto;
}

describe('a constraint that a rule returns', () => {
  it('reports what it would if it were declared on the field', async () => {
    const reportOf = ({ violations }) =>
      violations.map(({ path, code, message, params, value }) => ({ path, code, message, params, value }));
    const property = fc.asyncProperty(
      cases.filter(({ names }) => names.length > 0),
      fc.boolean(),
      async ({ kind, names, inputs }, isAsync) => {
        const [type, , onValue, onMembers] = KINDS[kind];
        const make = () => core.AllOf(names.map((name) => ({ ...ON_ANY, ...onValue, ...onMembers })[name]()));
        const declared = classWith(type, make());
        const returning = classWith(type, core.Assert(isAsync ? async () => make() : make, { includeNull: true }));
        for (const input of inputs)
          expect(reportOf(await core.validateAsync(returning, input))).toEqual(
            reportOf(core.validate(declared, input)),
          );
      },
    );
    await fc.assert(property, runs(200));
  });
});
