// One small use of each feature. Each is bundled by itself, and must still work after tree-shaking.

/** `field(...decorators)` gives a class with a string `a`, and a field `value` that has those. */
const PRELUDE = `
const typed = (type) => Reflect.metadata('design:type', type);
function field(...decorators) {
  class Dto {}
  Reflect.decorate([c.Label('a'), typed(String)], Dto.prototype, 'a');
  Reflect.decorate(decorators, Dto.prototype, 'value');
  return Dto;
}
const onClass = (decorator, target = field(c.Label('value'), typed(String))) => (decorator(target), target);
const subclassOf = (parent, ...decorators) => {
  class Subclass extends parent {}
  Reflect.decorate(decorators, Subclass.prototype, 'value');
  return Subclass;
};
const Inner = () => field(c.NotNull(), typed(String));`;

/** The type, an input, and the code of its one violation. */
const CASES = {
  eitherOf: ["c.eitherOf(Number, 'all')", 'true', 'Type'],
  tupleOf: ['field(c.Valid(() => c.tupleOf(Number)), c.Size({ min: 2 }))', '{ value: [1] }', 'Size'],
  constrained: ['c.constrained(Number, c.Min(1))', '0', 'Min'],
  recordOf: ['c.recordOf([Number])', "{ 'a[0]': 'x' }, { source: 'text' }", 'Type'],
  Keys: ['field(c.Keys(c.Size({ max: 1 })), c.Each(c.Min(1)))', '{ value: { ab: 1 } }', 'Size'],
  unionOf: ["c.unionOf('kind', { inner: Inner() })", "{ kind: 'inner' }", 'NotNull'],
  "unionOf's owner": [
    "field(c.Valid(() => c.unionOf('a', { inner: INNER }, { tagOn: 'owner' })))",
    "{ a: 'inner', value: {} }",
    'NotNull',
  ],
  Convert: ['field(c.Convert((text) => text.length), c.Min(2))', "{ value: 'a' }", 'Min'],
  'two @Valid': ['field(c.Valid(() => Object), c.Valid(() => String))', '{ value: 1 }', 'Type'],
  'a field declared anew': [
    "subclassOf(field(c.Valid(() => Object)), c.Label('value'), typed(String))",
    '{ value: 1 }',
    'Type',
  ],
  GroupSequence: [
    "onClass(c.GroupSequence([c.Default, 'later']), field(c.Min(1, { groups: ['later'] })))",
    '{ value: 0 }',
    'Min',
  ],
  PartialType: [
    "c.PartialType(field(c.Label('value'), typed(Inner())), { deep: true })",
    '{ value: { value: null } }',
    'NotNull',
  ],
  'a dropped condition': [
    "c.OmitType(field(c.Min(1, { applyIf: () => true })), [], { objectRules: 'drop' })",
    '{ value: true }',
    'Type',
  ],
  applyIf: ['field(c.Min(1, { applyIf: () => true }))', '{ value: 0 }', 'Min'],
  FieldMatch: ["onClass(c.FieldMatch('a', 'value'))", "{ a: 'x', value: 'y' }", 'FieldMatch'],
  ExactlyOneOf: ["onClass(c.ExactlyOneOf(['a', 'value'], { reportOn: 'a' }))", '{}', 'ExactlyOneOf'],
  RequiredIf: ["field(c.RequiredIf('a', 'x'), typed(String))", "{ a: 'x' }", 'RequiredIf'],
  AtLeastOneGroupValidated: [
    "onClass(c.AtLeastOneGroupValidated(['x', 'y']), field(c.Min(1, { groups: ['x', 'y'] })))",
    '{ value: 0 }',
    'AtLeastOneGroupValidated',
  ],
  defineConstraint: [
    "onClass(c.defineConstraint({ name: 'Own', accepts: ['object'], message: 'no', test: () => false })())",
    '{}',
    'Own',
  ],
  Assert: ['field(c.Assert(() => false), typed(String))', "{ value: '' }", 'Assert'],
  ValidatedBy: ['onClass(c.ValidatedBy(class { isValid() {} }))', '{}', 'ValidatedBy'],
  ValueOfEnum: ["field(c.ValueOfEnum(['a']))", "{ value: 'b' }", 'ValueOfEnum'],
  DateTimeFormat: ["field(c.DateTimeFormat('yyyy'), typed(Date))", "{ value: 'x' }", 'DateTimeFormat'],
  IsoLocalDateTime: ['field(c.IsoLocalDateTime(), typed(Date))', "{ value: 'x' }", 'IsoLocalDateTime'],
};

export const FEATURE_APPS = Object.entries(CASES).map(([name, [type, input, code]]) => ({
  name,
  expected: [code],
  source: `import * as c from 'nestjs-constraints/core';${PRELUDE}
    const INNER = Inner();
    console.log(JSON.stringify(c.validate(${type}, ${input}).violations.map(({ code }) => code)));`,
}));

/** The class comes from the CommonJS build, and the ESM build checks it. */
export const BOTH_BUILDS_APP = `import { validate } from 'nestjs-constraints/core';
  const { eitherOf } = require('nestjs-constraints/core');
  console.log(JSON.stringify(validate(eitherOf(Number, 'all'), true).violations.map(({ code }) => code)));`;
