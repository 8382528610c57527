// Random classes and values, judged by us and by Ajv.
import { describe, expect, it } from '@jest/globals';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import fc from 'fast-check';
import * as c from 'nestjs-constraints/core';

enum Level {
  LOW,
  HIGH,
}
const Colour = { RED: 'r', BLUE: 'b', b: 'RED' } as const;
const KEYS = ['a', 'b', 'c'];
const GROUPS = ['x', 'y'];

const one = fc.constantFrom;
/** A failing case prints the source of what was picked. */
const shown = (make) => Object.assign(make, { [fc.toStringMethod]: () => String(make) });
const makers = (...list) => one(...list.map(shown));
const rarely = (arbitrary, otherwise) => fc.oneof({ arbitrary: otherwise, weight: 5 }, { arbitrary, weight: 1 });
const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);

const PRESENCE = [
  (o) => c.NotNull(o),
  (o) => c.NotNull({ ...o, ifPresent: true }),
  (o) => c.Present(o),
  (o) => c.Null(o),
];
const TEXTS = ['', ' ', 'r', 'b', 'ab', 'abc', 'RED', 'red', ' r ', 'BLUE', '😀', 'x', 'y'];
const STRING_RULES = [
  (o) => c.NotBlank(o),
  (o) => c.NotEmpty(o),
  (o) => c.Size({ ...o, min: 2 }),
  (o) => c.Length({ ...o, max: 2 }),
  (o) => c.Pattern(/[a-z]+/, o),
  (o) => c.ValueOfEnum(['r', 'ab', 'x'], o),
  (o) => c.Not(c.Pattern(/r|abc/), o),
  (o) => c.AnyOf([c.Size({ max: 1 }), c.ValueOfEnum(['RED'])], o),
  (o) => c.AllOf([c.NotBlank(), c.Size({ max: 2 })], { ...o, message: 'no' }),
];
const RESPELLING = [
  (o) => c.ValueOfEnum(Colour, { ...o, by: 'name' }),
  (o) => c.ValueOfEnum(['r', 'red'], { ...o, ignoreCase: true }),
  (o) => c.EnumSubset(Colour, ['r'], { ...o, by: 'name', ignoreCase: true }),
  (o) => c.AnyOf([c.ValueOfEnum(Colour, { by: 'name' }), c.Size({ min: 3 })], o),
  (o) => c.Not(c.EnumSubset(Colour, ['b'], { by: 'name' }), o),
  (o) => c.AllOf([c.ValueOfEnum(Colour, { by: 'name' }), c.Size({ max: 1 })], { ...o, message: 'no' }),
];

/** For each type: values, the rules that a schema says exactly, and the others. */
const KINDS = {
  string: { type: String, values: TEXTS, defaults: ['', 'r', 'abc'], exact: STRING_RULES, loose: RESPELLING },
  number: {
    type: Number,
    values: [0, 1, -1, 2, 0.5, 6, 10, 1e21],
    strays: ['LOW', 'high'],
    defaults: [0, 1, 6],
    exact: [
      (o) => c.Min(1, o),
      (o) => c.Max(6, o),
      (o) => c.Positive(o),
      (o) => c.Integer(o),
      (o) => c.Digits({ ...o, integer: 1, fraction: 0 }),
      (o) => c.Not(c.Range({ min: 1, max: 2 }), o),
      (o) => c.ValueOfEnum(Level, o),
    ],
    loose: [
      (o) => c.MultipleOf(3, o),
      (o) => c.MultipleOf(0.1, o),
      (o) => c.ValueOfEnum(Level, { ...o, by: 'name' }),
      (o) => c.EnumSubset(Level, [Level.LOW], { ...o, by: 'name', ignoreCase: true }),
      (o) => c.AnyOf([c.ValueOfEnum(Level, { by: 'name' }), c.Min(10)], o),
    ],
  },
  boolean: { type: Boolean, values: [true, false], defaults: [false], exact: [(o) => c.AssertTrue(o)] },
  date: { type: Date, values: ['2026-02-28', '2026-02-28T09:30Z', '2026-02-28t23:59:60z'], loose: [(o) => c.Past(o)] },
  bigint: {
    type: BigInt,
    values: [0, 7, '+7', '-90071992547409930'],
    loose: [(o) => c.Min(1, o), (o) => c.Digits({ ...o, integer: 1, fraction: 0 })],
  },
  any: { type: Object, values: [0, '', ' ', 'r', [], {}, [null], false], exact: [(o) => c.ValueOfEnum([0, 'r'], o)] },
  list: {
    type: [String],
    values: [[], ['r'], ['r', 'r'], ['r', 'ab', ''], [' r'], ['r,b'], ['RED'], ['r', null]],
    strays: ['r,b', ''],
    defaults: [[], ['r']],
    exact: [
      (o) => c.NotEmpty(o),
      (o) => c.Size({ ...o, min: 2, max: 2 }),
      (o) => c.UniqueElements(o),
      (o) => c.Each(c.Size({ min: 1, max: 1 }), o),
      (o) => c.Not(c.Each(c.Pattern(/r/)), o),
    ],
    loose: [
      (o) => c.Each(RESPELLING[0]({}), o),
      (o) => c.Not(c.UniqueElements(), o),
      (o) => c.AnyOf([c.Each(c.Size({ max: 1 })), c.Each(RESPELLING[0]({}))], o),
    ],
  },
  record: {
    type: c.recordOf(Number),
    values: [{}, { r: 1 }, { ab: 0, RED: 2 }, { RED: 1 }, { r: null }],
    exact: [(o) => c.Size({ ...o, max: 1 }), (o) => c.Each(c.Positive(), o), (o) => c.Keys(c.Size({ max: 2 }), o)],
    loose: [(o) => c.Keys(RESPELLING[0]({}), o)],
  },
  either: {
    type: c.eitherOf(c.constrained(Number, c.Min(1)), 'r', false, [
      c.eitherOf(c.constrained(String, c.NotBlank()), null),
    ]),
    values: [0, 1, 'r', ' r', 'R', 'r,b', false, true, [], ['r', null], [' '], [1]],
    defaults: [1, 'r'],
  },
  nullable: {
    type: c.eitherOf(String, null),
    values: TEXTS,
    defaults: ['r'],
    exact: STRING_RULES,
    loose: RESPELLING,
  },
  tuple: {
    type: c.tupleOf(c.constrained(Number, c.Positive()), c.eitherOf(String, null)),
    values: [[], [1], [1, 'r'], [1, null], [0, 'r'], [null, 'r'], [1, 'r', 1], [1, ' ']],
    defaults: [[1, 'r']],
    exact: [(o) => c.NotEmpty(o), (o) => c.Size({ ...o, max: 2 }), (o) => c.Each(c.NotNull(), o)],
  },
};

const ACROSS = [
  (o) => c.ExactlyOneOf(['a', 'b'], o),
  (o) => c.ExactlyOneOf(['a', ['b', 'c']], o),
  (o) => c.AtMostOneOf(['a', 'b', 'c'], o),
  (o) => c.AllOrNoneOf(['a', 'c'], o),
  (o) => c.AtLeastOneNotNull(['b', 'c'], o),
  (o) => c.AtLeastOneGroupValidated(GROUPS, { ...o, groups: undefined }),
];

function ruleOf(list, isExact) {
  const applyIf = isExact
    ? fc.constant(undefined)
    : rarely(
        fc.constant(() => false),
        fc.constant(undefined),
      );
  const options = fc.record({ groups: sometimes(fc.subarray(GROUPS, { minLength: 1 })), applyIf });
  return fc.tuple(makers(...list), options);
}

function fieldOf(isExact, depth) {
  const names = [
    ...Object.keys(KINDS),
    'string',
    'string',
    'number',
    ...(depth > 0 ? ['dto', 'dto', 'union', 'open', 'owned'] : []),
  ];
  return one(...names).chain((kind) => {
    const { exact = [], loose = [], defaults = [] } = KINDS[kind] ?? {};
    const binding = [
      () => c.EmptyAsAbsent(),
      ...(isExact ? [] : [() => c.EmptyAsNull()]),
      ...(!isExact && kind === 'number'
        ? [
            () =>
              c.Convert((text) => text.length, {
                from: () => c.constrained(String, c.NotBlank()),
                to: (count) => 'x'.repeat(count),
              }),
          ]
        : []),
      ...(!isExact && /string|either|nullable|tuple/.test(kind) ? [() => c.ToLowerCase()] : []),
      ...(isExact ? [] : [() => c.Convert((raw) => (raw === 'x' ? undefined : raw === 1 ? 'r' : raw))]),
      ...(!isExact && /string|list|either|nullable/.test(kind) ? [() => c.Trim(), () => c.Trim()] : []),
      ...(!isExact && /list|either/.test(kind) ? [() => c.Split(',')] : []),
    ];
    return fc.record({
      kind: fc.constant(kind),
      rules: fc.array(
        ruleOf([...PRESENCE.slice(0, exact.length > 3 ? 4 : 3), ...exact, ...(isExact ? [] : loose)], isExact),
        { maxLength: 2 },
      ),
      binding: sometimes(makers(...binding)),
      default: sometimes(one(null, ...defaults)),
      nested: KINDS[kind] ? fc.constant(undefined) : classOf(isExact, depth - 1),
      groups: sometimes(fc.constant(['y'])),
    });
  });
}

function classOf(isExact, depth) {
  const across = isExact ? ACROSS : [...ACROSS, (o) => c.AtLeastOneNotEmpty(['a', 'b'], o)];
  const sequences = [[c.Default, 'x'], ['y', c.Default], ...(isExact ? [] : [shown(() => ['x'])])];
  return fc.record({
    fields: fc.tuple(...KEYS.map(() => fieldOf(isExact, depth))),
    rules: fc.array(ruleOf(across, isExact), { maxLength: 1 }),
    requiredIf: rarely(fc.constant(true), fc.constant(false)),
    sequence: sometimes(one(...sequences)),
    isPartial: isExact ? fc.constant(false) : rarely(one(true, 'deep'), fc.constant(false)),
    isClosed: rarely(fc.constant(true), fc.constant(false)),
  });
}

@c.UnknownProperties('reject')
class Other {
  @c.NotNull() other!: number;
}

function typeOf({ kind, nested }) {
  if (!nested) return KINDS[kind].type;
  if (kind === 'dto') return build(nested);
  return c.unionOf(
    'tag',
    { r: build(nested), 1: Other },
    { tagOn: kind === 'owned' ? 'owner' : 'value', ...(kind === 'open' && { otherwise: Other }) },
  );
}

function build({ fields, rules, requiredIf, sequence, isPartial, isClosed }) {
  const defaultOf = (field) => (String(field.binding).includes('EmptyAsNull') ? undefined : field.default);
  class Subject {
    constructor() {
      fields.forEach((field, index) => (this[KEYS[index]] = defaultOf(field)));
    }
  }
  const decorate = (key, ...decorators) => decorators.toReversed().forEach((each) => each?.(Subject.prototype, key));
  fields.forEach((field, index) => {
    const type = typeOf(field);
    const valid = c.Valid(() => type, field.nested && field.groups && { groups: field.groups });
    const own = field.rules.map(([make, options]) => make(options));
    decorate(KEYS[index], valid, c.JsonProperty(KEYS[index].toUpperCase()), field.binding?.(), ...own);
  });
  const tagType = fields[0].kind === 'string' ? String : Object;
  // A group that a class names must have a rule in it.
  decorate(
    'tag',
    c.Valid(() => tagType),
    c.Present({ groups: ['x'] }),
  );
  decorate('c', c.NotNull({ ifPresent: true, groups: ['y'] }));
  if (requiredIf) decorate('a', c.RequiredIf('tag', 'r'));
  for (const [make, options] of rules) make(options)(Subject);
  if (sequence) c.GroupSequence(sequence)(Subject);
  if (isClosed) c.UnknownProperties('reject')(Subject);
  return isPartial ? c.PartialType(Subject, { objectRules: 'keep', deep: isPartial === 'deep' }) : Subject;
}

function inputFor({ fields }) {
  const valueFor = ({ kind, nested }) => {
    const { values, strays = [] } = KINDS[kind] ?? {};
    const usual = nested
      ? rarely(one({ tag: 1, other: 1 }, { tag: 'z', other: 1 }, { other: 1 }), inputFor(nested))
      : one(...values, ...strays);
    return rarely(one(null, null, '', ' ', 1, 'x', []), usual);
  };
  const entries = fields.map((field, index) => [KEYS[index].toUpperCase(), valueFor(field)]);
  return fc.record(
    { ...Object.fromEntries(entries), tag: one('r', 'r', 'r', '1', 1, 'z') },
    { requiredKeys: [], noNullPrototype: true },
  );
}

function compile(schema) {
  const ajv = new Ajv2020({
    strict: true,
    strictTypes: false,
    strictRequired: false,
    code: { optimize: false },
    validateSchema: false,
    meta: false,
  });
  return formats(ajv).compile(schema);
}

const metaSchema = new Ajv2020();

function casesOf(isExact) {
  return classOf(isExact, 1).chain((shape) =>
    fc.tuple(fc.constant(shape), fc.subarray(GROUPS), fc.array(inputFor(shape), { minLength: 40, maxLength: 40 })),
  );
}

/** Calls `compare` with both verdicts on each value, and counts ours. */
function judge(isExact, compare) {
  const counts = { accepted: 0, refused: 0 };
  const property = fc.property(casesOf(isExact), ([shape, groups, inputs]) => {
    const type = build(shape);
    const schema = c.toJsonSchema(type, { groups });
    expect(metaSchema.validateSchema(schema)).toBe(true);
    const check = compile(schema);
    const validator = new c.Validator();
    for (const input of inputs) {
      const { valid, violations } = validator.validate(type, input, { groups });
      counts[valid ? 'accepted' : 'refused']++;
      if (compare(valid, check(input))) continue;
      throw new Error(JSON.stringify({ input, violations, errors: check.errors, schema }));
    }
  });
  fc.assert(property, { seed: 20, numRuns: 120, endOnFailure: true });
  return counts;
}

describe('a schema and the validator', () => {
  it('the schema never refuses what we accept', () => {
    expect(judge(false, (ours, theirs) => theirs || !ours).accepted).toBeGreaterThan(500);
  });

  it('the schema gives our very verdict where it can say every rule', () => {
    const { accepted, refused } = judge(true, (ours, theirs) => ours === theirs);
    expect(Math.min(accepted, refused)).toBeGreaterThan(500);
  });
});

/** Ajv reads OpenAPI 3.0 as draft 7, but for its flags for open bounds. */
function compileOlder(schema) {
  const withNumericBounds = (_key, value) => {
    if (value?.exclusiveMinimum === true) value.exclusiveMinimum = value.minimum;
    if (value?.exclusiveMaximum === true) value.exclusiveMaximum = value.maximum;
    return value;
  };
  const ajv = new Ajv({ strict: false, code: { optimize: false }, validateSchema: false, meta: false });
  return formats(ajv).compile(JSON.parse(JSON.stringify(schema), withNumericBounds));
}

const bigintAsText = (_key, value) => (typeof value === 'bigint' ? String(value) : value);

describe("a Standard Schema's JSON Schemas", () => {
  it.each([
    ['input', 'draft-07', compileOlder],
    ['input', 'openapi-3.0', compileOlder],
    ['output', 'draft-2020-12', compile],
  ])('the %s in %s takes every value that we accept', (side, target, compileSchema) => {
    let accepted = 0;
    const property = fc.property(casesOf(false), ([shape, groups, inputs]) => {
      const { validate, jsonSchema } = c.toStandardSchema(build(shape), { groups })['~standard'];
      const schema = jsonSchema[side]({ target });
      const check = compileSchema(schema);
      for (const input of inputs) {
        const { value, issues } = validate(input);
        if (issues) continue;
        accepted++;
        const judged = side === 'input' ? input : JSON.parse(JSON.stringify(value, bigintAsText));
        if (!check(judged)) throw new Error(JSON.stringify({ input, judged, errors: check.errors, schema }));
      }
    });
    fc.assert(property, { seed: 21, numRuns: 120, endOnFailure: true });
    expect(accepted).toBeGreaterThan(300);
  });
});
