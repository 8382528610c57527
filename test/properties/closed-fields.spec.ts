// A field with `@OnlyInGroups`, behind random mapped types, subclasses, containers and conversions.
import { inspect } from 'node:util';
import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import fc from 'fast-check';
import { runs } from './runs.js';

const SECRET = 'classified';
const SHOWN = 'harmless';

function decorated(target, key, ...decorators) {
  for (const each of decorators) each(target.prototype, key);
  return target;
}

const text = () => core.Valid(() => String);
const holding = (type, ...others) =>
  decorated(
    class Holder {},
    'inner',
    ...others,
    core.Valid(() => type),
  );
const unrelated = () => decorated(class Other {}, 'other', text());
const unguarded = () => decorated(class Unguarded {}, 'limit', text());

function withClassDecorator(Parent, decorator) {
  class Child extends Parent {}
  decorator(Child);
  return Child;
}

/** Each makes a class from another. */
const DERIVATIONS = {
  subclass: (Parent) => class extends Parent {},
  redeclared: (Parent) => decorated(class extends Parent {}, 'limit', text(), core.Size({ max: 99 })),
  renamed: (Parent) => decorated(class extends Parent {}, 'limit', text(), core.JsonProperty('new_limit')),
  sequenced: (Parent) => withClassDecorator(Parent, core.GroupSequence(['admin', core.Default])),
  provided: (Parent) =>
    withClassDecorator(
      Parent,
      core.GroupSequence(() => ['admin', core.Default]),
    ),
  keeping: (Parent) => withClassDecorator(Parent, core.UnknownProperties('keep')),
  partial: (Source) => core.PartialType(Source, { objectRules: 'keep' }),
  deep: (Source) => core.PartialType(Source, { deep: true, objectRules: 'keep' }),
  picked: (Source) => core.PickType(Source, ['name', 'limit'], { objectRules: 'keep' }),
  intersectedFirst: (Source) => core.IntersectionType(Source, unrelated(), { objectRules: 'keep' }),
  intersectedLast: (Source) => core.IntersectionType(unrelated(), Source, { objectRules: 'keep' }),
  overlappedFirst: (Source) => core.IntersectionType(Source, unguarded(), { objectRules: 'keep' }),
  overlappedLast: (Source) => core.IntersectionType(unguarded(), Source, { objectRules: 'keep' }),
};

/** These leave the field out, so that no group opens it. */
const OMISSIONS = {
  omitted: (Source) => core.OmitType(Source, ['limit'], { objectRules: 'keep' }),
  notPicked: (Source) => core.PickType(Source, ['name'], { objectRules: 'keep' }),
};
const AFTER_OMISSION = ['subclass', 'keeping', 'partial', 'deep', 'intersectedFirst', 'intersectedLast'];

const inInner = (inner) => ({ inner });
const same = (value) => value;

/** Each puts a type inside another, and a value likewise. */
const WRAPPERS = {
  field: [holding, inInner],
  withGroups: [
    (type) =>
      decorated(
        class {},
        'inner',
        core.Valid(() => type, { groups: ['admin'] }),
      ),
    inInner,
  ],
  deepPartial: [(type) => core.PartialType(holding(type), { deep: true, objectRules: 'keep' }), inInner],
  list: [(type) => [type], (inner) => [inner]],
  record: [core.recordOf, (inner) => ({ any: inner })],
  tuple: [(type) => core.tupleOf(Number, type), (inner) => [1, inner]],
  either: [(type) => core.eitherOf(Number, holding(type)), inInner],
  union: [(type) => core.unionOf('kind', { a: holding(type), b: unrelated() }), (inner) => ({ kind: 'a', inner })],
  constrained: [(type) => core.constrained(type, core.NotNull()), same],
  result: [(type) => holding(core.resultOf(type)), inInner],
  converted: [(type) => holding(type, core.Convert(same)), inInner],
  convertedFromText: [
    (type) => holding(type, core.Convert(JSON.parse, { from: () => String, to: JSON.stringify })),
    (inner) => ({ inner: JSON.stringify(inner) }),
  ],
  convertedFromObject: [(type) => holding(type, core.Convert(same, { from: () => Object, to: same })), inInner],
};

/** As the variant of a union, or as itself. */
const ENDS = { plain: same, variant: (dto) => core.unionOf('kind', { a: dto }) };

const listOf = (names, maxLength) => fc.array(fc.constantFrom(...names), { maxLength });

function shapes(wrappers) {
  const omitting = fc.tuple(fc.constantFrom(...Object.keys(OMISSIONS)), listOf(AFTER_OMISSION, 2));
  return fc.record({
    wireName: fc.constantFrom('limit', 'credit_limit'),
    derivations: listOf(Object.keys(DERIVATIONS), 3),
    omission: fc.option(omitting, { freq: 2 }),
    end: fc.constantFrom(...Object.keys(ENDS)),
    wrappers: listOf(wrappers, 3),
  });
}

function typesOf({ wireName, derivations, omission, end, wrappers }) {
  const Guarded = decorated(class Guarded {}, 'name', text());
  decorated(Guarded, 'limit', text(), core.JsonProperty(wireName), core.OnlyInGroups('admin'));
  const steps = [...derivations, ...(omission?.flat() ?? [])];
  const dto = steps.reduce((source, name) => (DERIVATIONS[name] ?? OMISSIONS[name])(source), Guarded);
  return { dto, type: wrappers.reduce((inner, name) => WRAPPERS[name][0](inner), ENDS[end](dto)) };
}

/** The keys that stand for the field. After a renaming, the earlier name on the wire is anybody's. */
function spellingsOf({ wireName, derivations }) {
  return ['limit', derivations.includes('renamed') ? 'new_limit' : wireName];
}

/** As a query string has it: `inner[0][limit]`. */
function flattened(value, prefix) {
  if (typeof value !== 'object') return [[prefix, String(value)]];
  return Object.entries(value).flatMap(([key, each]) => flattened(each, prefix ? `${prefix}[${key}]` : key));
}

/** A result's `input` is what was sent, and this does not show it. */
const shown = (value) => inspect(value, { depth: Infinity });

const WITH_TO = ['convertedFromText', 'convertedFromObject'];
const IN_REPLIES = Object.keys(WRAPPERS).filter((name) => name !== 'result' && !WITH_TO.includes(name));

const CLOSED = [[], ['member'], [core.Default]];

describe('a field whose group is not on', () => {
  it('is never bound', () => {
    const counts = { closed: 0, open: 0 };
    const property = fc.property(shapes(Object.keys(WRAPPERS)), fc.constantFrom(...CLOSED), (shape, groups) => {
      const type = holding(typesOf(shape).type);
      const inputWith = (keys) => {
        const sent = { kind: 'a', name: SHOWN, ...Object.fromEntries(keys.map((key) => [key, SECRET])) };
        if (shape.end === 'plain') delete sent.kind;
        return inInner(shape.wrappers.reduce((inner, name) => WRAPPERS[name][1](inner), sent));
      };
      const spellings = spellingsOf(shape);
      const input = inputWith(spellings);
      // The open function comes first, so that a cache which mixes the two up is caught.
      const opened = core.validate(type, input, { groups: ['admin'] });
      if (shown(opened.value).includes(SECRET)) counts.open++;
      // A conversion gets flat keys as they are, so to it they are no spelling of a nested field.
      const isConverted = shape.wrappers.some((name) => name.startsWith('converted'));
      const flat = [Object.fromEntries(flattened(input)), inputWith([`${spellings[1]}[]`, `${spellings[1]}[0]`])];
      const inputs = [['json', input], ['text', input], ...(isConverted ? [] : flat.map((each) => ['text', each]))];
      for (const unknownProperties of ['strip', 'keep', 'reject']) {
        for (const [source, each] of inputs) {
          const { value } = core.validate(type, each, { groups, source, unknownProperties });
          expect(shown(value)).not.toContain(SECRET);
          if (shown(value).includes(SHOWN)) counts.closed++;
        }
      }
    });
    fc.assert(property, runs(120));
    expect(counts.closed).toBeGreaterThan(600);
    expect(counts.open).toBeGreaterThan(25);
  });

  it('is never sent', () => {
    let openCount = 0;
    const property = fc.property(
      shapes(IN_REPLIES),
      fc.constantFrom(...CLOSED),
      fc.constantFrom('strip', 'keep', 'reject'),
      fc.boolean(),
      (shape, groups, unknownProperties, isInstance) => {
        const { dto, type } = typesOf(shape);
        const validator = new core.Validator({ unknownProperties });
        const secrets = Object.fromEntries(spellingsOf(shape).map((key) => [key, SECRET]));
        const row = Object.assign(isInstance ? new dto() : {}, { kind: 'a', name: SHOWN }, secrets);
        const value = shape.wrappers.reduce((inner, name) => WRAPPERS[name][1](inner), row);
        const sentIn = (some) => JSON.stringify(validator.serialize(type, value, { groups: some }));
        if (sentIn(['admin']).includes(SECRET)) openCount++;
        expect(sentIn(groups)).toContain(SHOWN);
        expect(sentIn(groups)).not.toContain(SECRET);
      },
    );
    fc.assert(property, runs(120));
    expect(openCount).toBeGreaterThan(25);
  });

  it('is never handed to the to of a conversion, which could send it', () => {
    const property = fc.property(shapes(IN_REPLIES), fc.constantFrom(...WITH_TO), fc.nat(3), (shape, name, at) => {
      const { type } = typesOf({ ...shape, omission: null, wrappers: shape.wrappers.toSpliced(at, 0, name) });
      expect(() => core.serialize(type, {})).toThrow(/the to of its @Convert would get/);
    });
    fc.assert(property, runs(40));
  });
});
