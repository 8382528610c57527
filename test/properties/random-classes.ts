// Descriptions of classes as plain data, the classes that they describe, and inputs that nearly fit them.
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import * as core from 'nestjs-constraints/core';

/** What the rule `Judged` makes of a value. */
export const verdictOn = (value) => !['ab', 1, true].includes(value);

/** A `Validator` may resolve it to another instance, such as an async or a batched one. */
class Judge {
  isValid = verdictOn;
}

/** Each use of `Judged` has its own number in `context.params`. */
let judgedCount = 0;

const RULES = {
  NotNull: (options) => core.NotNull(options),
  NotBlank: (options) => core.NotBlank(options),
  NotEmpty: (options) => core.NotEmpty(options),
  AtMostTwo: (options) => core.Size({ max: 2, ...options }),
  AtLeastTwo: (options) => core.Size({ min: 2, ...options }),
  Letters: (options) => core.Pattern(/[a-z]+/, options),
  Positive: (options) => core.Positive(options),
  Integer: (options) => core.Integer(options),
  AssertTrue: (options) => core.AssertTrue(options),
  Never: (options) => core.Assert(() => false, options),
  Past: (options) => core.Past(options),
  Member: (options) => core.ValueOfEnum(['A', 'AB'], { ignoreCase: true, ...options }),
  Unique: (options) => core.UniqueElements(options),
  MemberKeys: (options) => core.Keys(core.ValueOfEnum(['A', 'B'], { ignoreCase: true }), options),
  Absent: (options) => core.Absent(options),
  Judged: (options) => core.ValidatedBy(Judge, { use: judgedCount++, ...options }),
  Returned: ({ code, ...options }) => core.Assert(() => core.Size({ min: 2, code }), options),
  EachRepeat: (options) => core.UniqueElements({ reportEach: true, ...options }),
};

const RULES_BY_KIND = {
  string: ['NotBlank', 'AtMostTwo', 'AtLeastTwo', 'Letters'],
  number: ['Positive', 'Integer'],
  boolean: ['AssertTrue'],
  list: ['NotEmpty', 'AtMostTwo', 'AtLeastTwo'],
  record: ['NotEmpty', 'AtMostTwo'],
};
const WIDER_RULES = { string: ['Member'], date: ['Past'], list: ['Unique'], record: ['MemberKeys'] };

function contextRules({ kind, element }, isField) {
  return [
    ...(kind === 'either' ? [] : ['Judged']),
    ...(isField ? ['Absent'] : []),
    ...(['string', 'list', 'record'].includes(kind) ? ['Returned'] : []),
    ...(kind === 'list' && ['string', 'number', 'boolean'].includes(element.kind) ? ['EachRepeat'] : []),
  ];
}

/** A branch and its `eitherOf` share a path, on which two of the user's rules have no set order. */
const asBranch = (type) => ({
  ...type,
  rules: type.rules.filter(({ name }) => name !== 'Judged' && name !== 'Returned'),
});

const SCALARS = { string: String, number: Number, boolean: Boolean, any: Object, date: Date, bigint: BigInt };

const INPUT_KINDS = { tuple: 'list', record: 'dto', union: 'dto' };

/** The rule that a converted value of this kind has before its conversion. */
export const BEFORE_CONVERSION = { string: 'Letters', number: 'Positive' };

const SAMPLES = {
  string: ['ab', 'ab', 'a', '', ' ', 'abc', 'A1'],
  number: [1, 2, 0, -1.5],
  boolean: [true, false],
  date: ['2001-02-28', '2001-02-28T10:00:00+01:00', '2999-01-01'],
  bigint: ['7', 7],
  any: [1, 'a', [null], { a: {} }],
};

/** The first sample of a string is no member of the enum as it stands, though it is one once it has been sent. */
const canHaveDefault = ({ kind, rules }) =>
  ['string', 'number', 'boolean'].includes(kind) && !rules.some(({ name }) => name === 'Member');

const rarely = (usual, rare, odds = 4) => fc.oneof({ arbitrary: usual, weight: odds }, { arbitrary: rare, weight: 1 });
const sometimes = (...values) => rarely(fc.constant(undefined), fc.constantFrom(...values), 2);

/**
 * `isWide` adds what the reference checker does not know: dates, unions, enums, trimming, sequences and alternatives.
 * `hasContext` adds `@OnlyInGroups`, `resultOf`, `@Absent`, `reportEach`, validator classes and returned constraints.
 */
export function descriptions(isWide, hasContext = false) {
  const rulesFor = (type, isField) => {
    const { kind } = type;
    const forValue = ['NotNull', 'Never', ...(RULES_BY_KIND[kind] ?? []), ...((isWide && WIDER_RULES[kind]) || [])];
    const names = kind === 'result' ? ['Judged'] : [...forValue, ...(hasContext ? contextRules(type, isField) : [])];
    const applies = isField ? sometimes(true, false) : fc.constant(undefined);
    return fc.array(fc.record({ name: fc.constantFrom(...names), group: sometimes('extra'), applies }), {
      maxLength: isWide ? 2 : 3,
    });
  };
  const withRules = (type, isField) => rulesFor(type, isField).map((rules) => ({ ...type, rules }));
  const scalar = fc.record({ kind: fc.constantFrom(...Object.keys(SCALARS).slice(0, isWide ? 6 : 4)) });
  const typeAt = (depth) => {
    if (depth === 0) return scalar;
    const part = typeAt(depth - 1).chain((type) => withRules(type, false));
    const element = fc.tuple(part, fc.boolean()).map(([value, isInType]) => ({ ...value, isInType }));
    const tuple = fc.record({ kind: fc.constant('tuple'), places: fc.array(part, { maxLength: 2 }) });
    const either = fc.record({
      kind: fc.constant('either'),
      branches: fc.uniqueArray(part.filter(({ kind }) => !['any', 'either', 'result'].includes(kind)).map(asBranch), {
        minLength: 1,
        maxLength: 3,
        selector: ({ kind }) => INPUT_KINDS[kind] ?? kind,
      }),
      literals: fc.subarray([null, 'all', 0]),
    });
    const dto = dtoAt(depth - 1);
    const union = isWide ? [fc.record({ kind: fc.constant('union'), variants: fc.tuple(dto, dto) })] : [];
    const collection = fc.record({ kind: fc.constantFrom('list', 'record'), element });
    const inner = fc.oneof(
      part.filter(({ kind }) => kind !== 'result'),
      dto,
    );
    const result = hasContext ? [fc.record({ kind: fc.constant('result'), inner })] : [];
    return fc.oneof(scalar, scalar, scalar, collection, collection, dto, dto, tuple, either, ...union, ...result);
  };
  const dtoAt = (depth) => {
    const extras = fc.record({
      isRenamed: fc.boolean(),
      hasDefault: sometimes(true),
      isComputed: fc.boolean(),
      conversion: sometimes('chain', 'from'),
      inheritedCount: fc.nat(4),
      contentsAt: fc.nat(3),
      isTidied: isWide ? sometimes(true) : fc.constant(false),
      ...(hasContext && { onlyIn: rarely(fc.constant(undefined), fc.constantFrom('admin', 'extra')) }),
    });
    const field = fc.tuple(
      typeAt(depth).chain((type) => withRules(type, true)),
      extras,
    );
    return fc.record({
      kind: fc.constant('dto'),
      fields: fc.array(field, { minLength: 1, maxLength: 3 }).map((fields) =>
        fields.map(([value, { isRenamed, hasDefault, conversion, ...others }], index) => ({
          ...value,
          ...others,
          conversion: conversion === 'chain' || value.kind in BEFORE_CONVERSION ? conversion : undefined,
          key: `f${index}`,
          wireName: isRenamed ? `w${index}` : `f${index}`,
          default: hasDefault && canHaveDefault(value) ? SAMPLES[value.kind][0] : undefined,
        })),
      ),
      making: fc.constantFrom('plain', 'plain', 'inherited', 'picked', 'omitted', 'intersected', 'partial', 'deep'),
      hasConstructor: fc.boolean(),
      onClass: isWide ? sometimes('Never', 'extraFirst', 'extraLast', 'provider', 'alternatives') : sometimes('Never'),
    });
  };
  return dtoAt(2);
}

function decoratorsOf({ rules = [] }) {
  return rules.map(({ name, group, applies }) =>
    RULES[name]({ code: name, groups: group && [group], applyIf: applies === undefined ? undefined : () => applies }),
  );
}

function onElements({ element }) {
  const parts = element && !element.isInType ? [...decoratorsOf(element), ...onElements(element)] : [];
  return parts.length > 0 ? [core.Each(parts)] : [];
}

const constrainedTypeOf = (value) => core.constrained(typeOf(value), ...decoratorsOf(value), ...onElements(value));
const elementTypeOf = ({ element }) => (element.isInType ? constrainedTypeOf(element) : typeOf(element));

function typeOf(value) {
  if (value.kind === 'result') return core.resultOf(constrainedTypeOf(value.inner));
  if (value.kind === 'list') return [elementTypeOf(value)];
  if (value.kind === 'record') return core.recordOf(elementTypeOf(value));
  if (value.kind === 'tuple') return core.tupleOf(...value.places.map(constrainedTypeOf));
  if (value.kind === 'either') return core.eitherOf(...value.branches.map(constrainedTypeOf), ...value.literals);
  if (value.kind === 'union')
    return core.unionOf('kind', { a: classOf(value.variants[0]), b: classOf(value.variants[1]) });
  return value.kind === 'dto' ? classOf(value) : SCALARS[value.kind];
}

const ON_CLASS = {
  Never: () => RULES.Never({ code: 'Never' }),
  extraFirst: () => core.GroupSequence(['extra', core.Default]),
  extraLast: () => core.GroupSequence([core.Default, 'extra']),
  provider: () => core.GroupSequence((dto) => ('f1' in dto ? ['extra', core.Default] : [core.Default, 'extra'])),
  alternatives: () => (target) => {
    core.NotNull({ groups: ['either'] })(target.prototype, 'f0');
    core.Null({ groups: ['or'] })(target.prototype, 'f0');
    core.AtLeastOneGroupValidated(['either', 'or'])(target);
  },
};

/** Until a class has been read, its computed defaults are undefined. */
let isBeingRead = false;

/** With real fields or with a constructor, since an instance is made in another way for each. */
function classWithDefaults(fields, hasConstructor, Parent = class {}) {
  const valueOf = (index) => (fields[index].isComputed && isBeingRead ? undefined : fields[index].default);
  const lines = fields.map(({ key, default: value }, index) =>
    value === undefined ? `${key};` : `${key} = valueOf(${index});`,
  );
  const assignments = lines.map((line) => `this.${line}`).join(' ');
  const body = hasConstructor ? `constructor() { super(); ${assignments} }` : lines.join(' ');
  return runInThisContext(`(Parent, valueOf) => class extends Parent { ${body} }`)(Parent, valueOf);
}

/** Together they change nothing, if they run in this order. */
const CHAIN = [(raw) => [raw], (list) => list[0]];

function conversionsOf({ conversion, kind }) {
  if (conversion !== 'from') return conversion ? CHAIN.map((step) => core.Convert(step)) : [];
  const name = BEFORE_CONVERSION[kind];
  const from = core.constrained(SCALARS[kind], RULES[name]({ code: name }));
  return [core.Convert((value) => value, { from: () => from, to: (value) => value })];
}

function rulesAndTypeOf(field) {
  const type = typeOf(field);
  return decoratorsOf(field).toSpliced(field.contentsAt, 0, [...onElements(field), core.Valid(() => type)]);
}

function settingsOf(field) {
  const tidying = field.kind === 'string' ? core.Trim() : core.EmptyAsAbsent();
  return [
    core.JsonProperty(field.wireName),
    ...conversionsOf(field),
    ...(field.isTidied && field.kind !== 'result' ? [tidying] : []),
    ...(field.onlyIn ? [core.OnlyInGroups(field.onlyIn)] : []),
  ];
}

function decorate(target, key, decorators) {
  for (const each of decorators.flat().toReversed()) each(target.prototype, key);
}

function plainClass(fields, hasConstructor) {
  const target = classWithDefaults(fields, hasConstructor);
  for (const field of fields) decorate(target, field.key, [...rulesAndTypeOf(field), ...settingsOf(field)]);
  return target;
}

/** The parent has the first few of each field's decorators, and settings that the subclass must replace. */
function inheritingClass(fields, hasConstructor) {
  const Parent = classWithDefaults(
    fields.map((field) => ({ ...field, default: 'replaced' })),
    !hasConstructor,
  );
  const target = classWithDefaults(fields, false, Parent);
  for (const field of fields) {
    const { key, conversion, inheritedCount, contentsAt, rules } = field;
    const decorators = rulesAndTypeOf(field);
    const replaced = [
      core.JsonProperty(`old${key}`),
      ...(inheritedCount <= Math.min(contentsAt, rules.length) ? [core.Valid(() => [BigInt])] : []),
      ...(conversion ? [core.Convert(() => 'replaced')] : []),
    ];
    decorate(Parent, key, [...decorators.slice(0, inheritedCount), ...replaced]);
    decorate(target, key, [...decorators.slice(inheritedCount), ...settingsOf(field)]);
  }
  return target;
}

const LEFT_OUT = { key: 'gone', wireName: 'gone', kind: 'number', rules: [{ name: 'NotNull' }], contentsAt: 0 };
const KEEP = { objectRules: 'keep' };

function classOf({ fields, onClass, making, hasConstructor }) {
  const withClassRule = (target) => {
    if (onClass) ON_CLASS[onClass]()(target);
    return target;
  };
  const whole = (some) => withClassRule(plainClass(some, hasConstructor));
  const keys = fields.map(({ key }) => key);
  if (making === 'inherited') return withClassRule(inheritingClass(fields, hasConstructor));
  if (making === 'picked') return core.PickType(whole([LEFT_OUT, ...fields]), keys, KEEP);
  if (making === 'omitted') return core.OmitType(whole([...fields, LEFT_OUT]), ['gone'], KEEP);
  if (making === 'intersected' && fields.length > 1)
    return core.IntersectionType(whole(fields.slice(0, 1)), plainClass(fields.slice(1), !hasConstructor), KEEP);
  if (making === 'partial' || making === 'deep')
    return core.PartialType(whole(fields), { ...KEEP, deep: making === 'deep' });
  return whole(fields);
}

/** The class, once each copy of the library has read it and all nested in it. */
export function readClassOf(description, copies = [core]) {
  isBeingRead = true;
  try {
    const target = classOf(description);
    for (const library of copies) {
      library.validate(target, null);
      library.toJsonSchema(target);
    }
    return target;
  } finally {
    isBeingRead = false;
  }
}

const ANY_JSON = fc.oneof(fc.constantFrom(null, '', '1', 'on', [], {}, '{}', '[{}]'), fc.jsonValue({ maxDepth: 2 }));
const STRAY = fc.dictionary(fc.constantFrom('stray', 'toString', '__proto__', 'f0[a]', 'f0[]', 'f1[0][f0]'), ANY_JSON, {
  maxKeys: 1,
});

function fitting(value) {
  if (value.kind === 'result') return inputsFor(value.inner);
  if (value.kind === 'list') return fc.array(inputsFor(value.element), { maxLength: 3 });
  if (value.kind === 'record') return fc.dictionary(fc.constantFrom('a', 'b', 'a.b'), inputsFor(value.element));
  if (value.kind === 'tuple') return fc.tuple(...value.places.map(inputsFor));
  if (value.kind === 'either')
    return fc.oneof(...value.branches.map(fitting), ...value.literals.map((each) => fc.constant(each)));
  if (value.kind === 'union') {
    return fc.oneof(
      ...value.variants.map((variant, index) => fitting(variant).map((input) => ({ ...input, kind: 'ab'[index] }))),
    );
  }
  if (value.kind !== 'dto') return fc.constantFrom(...SAMPLES[value.kind]);
  const entries = value.fields.map((field) =>
    rarely(
      inputsFor(field).map((input) => [[field.wireName, input]]),
      fc.constant([]),
    ),
  );
  return fc
    .tuple(rarely(fc.constant({}), STRAY), ...entries)
    .map(([stray, ...sent]) => Object.fromEntries([...Object.entries(stray), ...sent.flat()]));
}

/** The property paths that the option `only` can name. */
export function pathsIn({ fields }) {
  return fields.flatMap((field) => [
    field.key,
    ...(field.kind === 'dto' && !field.conversion ? pathsIn(field).map((path) => `${field.key}.${path}`) : []),
  ]);
}

/** Writing to what is frozen throws, as all code here is strict. */
export function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export function inputsFor(value) {
  return rarely(fitting(value), ANY_JSON, 9);
}
