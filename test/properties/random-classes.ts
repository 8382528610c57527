// Descriptions of classes as plain data, the classes that they describe, and inputs that nearly fit them.
import fc from 'fast-check';
import * as core from 'nestjs-constraints/core';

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
};

const RULES_BY_KIND = {
  string: ['NotBlank', 'AtMostTwo', 'AtLeastTwo', 'Letters'],
  number: ['Positive', 'Integer'],
  boolean: ['AssertTrue'],
  list: ['NotEmpty', 'AtMostTwo', 'AtLeastTwo'],
  record: ['NotEmpty', 'AtMostTwo'],
};
const WIDER_RULES = { string: ['Member'], date: ['Past'], list: ['Unique'], record: ['MemberKeys'] };

const SCALARS = { string: String, number: Number, boolean: Boolean, any: Object, date: Date, bigint: BigInt };

const SAMPLES = {
  string: ['ab', 'ab', 'a', '', ' ', 'abc', 'A1'],
  number: [1, 2, 0, -1.5],
  boolean: [true, false],
  date: ['2001-02-28', '2001-02-28T10:00:00+01:00', '2999-01-01'],
  bigint: ['7', 7],
  any: [1, 'a', [null], { a: {} }],
};

const rarely = (usual, rare, odds = 4) => fc.oneof({ arbitrary: usual, weight: odds }, { arbitrary: rare, weight: 1 });
const sometimes = (...values) => rarely(fc.constant(undefined), fc.constantFrom(...values), 2);

/** `isWide` adds what the reference checker does not know: dates, unions, enums, trimming, sequences and alternatives. */
export function descriptions(isWide) {
  const rulesFor = (kind, isField) => {
    const names = ['NotNull', 'Never', ...(RULES_BY_KIND[kind] ?? []), ...((isWide && WIDER_RULES[kind]) || [])];
    const applies = isField ? sometimes(true, false) : fc.constant(undefined);
    return fc.array(fc.record({ name: fc.constantFrom(...names), group: sometimes('extra'), applies }), {
      maxLength: isWide ? 2 : 3,
    });
  };
  const withRules = (type, isField) => rulesFor(type.kind, isField).map((rules) => ({ ...type, rules }));
  const scalar = fc.record({ kind: fc.constantFrom(...Object.keys(SCALARS).slice(0, isWide ? 6 : 4)) });
  const typeAt = (depth) => {
    if (depth === 0) return scalar;
    const element = typeAt(depth - 1).chain((type) => withRules(type, false));
    const dto = dtoAt(depth - 1);
    const union = isWide ? [fc.record({ kind: fc.constant('union'), variants: fc.tuple(dto, dto) })] : [];
    return fc.oneof(scalar, scalar, fc.record({ kind: fc.constantFrom('list', 'record'), element }), dto, ...union);
  };
  const dtoAt = (depth) => {
    const extras = fc.record({
      isRenamed: fc.boolean(),
      hasDefault: sometimes(true),
      contentsAt: fc.nat(3),
      isTidied: isWide ? sometimes(true) : fc.constant(false),
    });
    const field = fc.tuple(
      typeAt(depth).chain((type) => withRules(type, true)),
      extras,
    );
    return fc.record({
      kind: fc.constant('dto'),
      fields: fc.array(field, { minLength: 1, maxLength: 3 }).map((fields) =>
        fields.map(([value, { isRenamed, hasDefault, ...others }], index) => ({
          ...value,
          ...others,
          key: `f${index}`,
          wireName: isRenamed ? `w${index}` : `f${index}`,
          default:
            hasDefault && ['string', 'number', 'boolean'].includes(value.kind) ? SAMPLES[value.kind][0] : undefined,
        })),
      ),
      onClass: isWide ? sometimes('Never', 'extraFirst', 'extraLast', 'provider', 'alternatives') : sometimes('Never'),
    });
  };
  return dtoAt(2);
}

function decoratorsOf({ rules }) {
  return rules.map(({ name, group, applies }) =>
    RULES[name]({ code: name, groups: group && [group], applyIf: applies === undefined ? undefined : () => applies }),
  );
}

function onElements({ element }) {
  const parts = element ? [...decoratorsOf(element), ...onElements(element)] : [];
  return parts.length > 0 ? [core.Each(parts)] : [];
}

function typeOf(value) {
  if (value.kind === 'list') return [typeOf(value.element)];
  if (value.kind === 'record') return core.recordOf(typeOf(value.element));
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

export function classOf({ fields, onClass }) {
  const defaults = Object.fromEntries(fields.map((field) => [field.key, field.default]));
  // Without a constructor an instance is made another way, so both kinds must come up.
  const target = fields.some((field) => field.default !== undefined)
    ? class {
        constructor() {
          Object.assign(this, defaults);
        }
      }
    : class {};
  for (const field of fields) {
    const type = typeOf(field);
    const decorators = decoratorsOf(field).toSpliced(
      field.contentsAt,
      0,
      ...onElements(field),
      core.Valid(() => type),
    );
    if (field.wireName !== field.key) decorators.push(core.JsonProperty(field.wireName));
    if (field.isTidied) decorators.push(field.kind === 'string' ? core.Trim() : core.EmptyAsAbsent());
    for (const decorate of decorators.toReversed()) decorate(target.prototype, field.key);
  }
  if (onClass) ON_CLASS[onClass]()(target);
  return target;
}

const ANY_JSON = fc.oneof(fc.constantFrom(null, '', '1', 'on', [], {}, '{}', '[{}]'), fc.jsonValue({ maxDepth: 2 }));
const STRAY = fc.dictionary(fc.constantFrom('stray', 'toString', '__proto__', 'f0[a]', 'f0[]', 'f1[0][f0]'), ANY_JSON, {
  maxKeys: 1,
});

function fitting(value) {
  if (value.kind === 'list') return fc.array(inputsFor(value.element), { maxLength: 3 });
  if (value.kind === 'record') return fc.dictionary(fc.constantFrom('a', 'b', 'a.b'), inputsFor(value.element));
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

export function inputsFor(value) {
  return rarely(fitting(value), ANY_JSON, 9);
}
