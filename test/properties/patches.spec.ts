// The option `base`: random classes whose rules read sibling fields, against a plain statement of what a patch means.
import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import fc from 'fast-check';
import { frozen } from './random-classes.js';
import { runs } from './runs.js';

const KEYS = ['a', 'b', 'c'];
const isGiven = (value) => value !== null && value !== undefined;
const switchedBy = (other) => (owner) => owner[other] === 2;

/**
 * Each rule is declared for the field `key`, and names the sibling `other`. `fails` gets the object in three ways:
 * as it was sent, as it is stored, and as the one laid over the other.
 */
const RULES = {
  Positive: {
    onField: () => core.Positive(),
    fails: ({ sent }, key) => sent[key] < 0,
  },
  PositiveIf: {
    onField: (other) => core.Positive({ applyIf: switchedBy(other), code: 'PositiveIf' }),
    fails: (object, key, other) => isJudgedIf(object, key, other) && object.merged[key] < 0,
  },
  NotNullIf: {
    onField: (other) => core.NotNull({ applyIf: switchedBy(other), code: 'NotNullIf' }),
    fails: (object, key, other) => isJudgedIf(object, key, other) && !isGiven(object.merged[key]),
  },
  AbsentIf: {
    onField: (other) => core.Absent({ applyIf: switchedBy(other), code: 'AbsentIf' }),
    fails: ({ sent, merged }, key, other) => key in sent && merged[other] === 2,
  },
  Assert: {
    onField: (other) => core.Assert((value, { owner }) => value !== owner[other]),
    fails: ({ sent, merged }, key, other) => isGiven(sent[key]) && sent[key] === merged[other],
  },
  RequiredIf: {
    onField: (other) => core.RequiredIf(other, 2),
    fails: ({ sent, merged }, key, other) =>
      (key in sent || other in sent) && merged[other] === 2 && !isGiven(merged[key]),
  },
  Match: {
    onField: (other) => core.Match(other),
    fails: ({ sent }, key, other) => (sent[key] ?? null) !== (sent[other] ?? null),
  },
  CompareFields: {
    onClass: (key, other) => core.CompareFields(other, '<=', key),
    fails: ({ sent, merged }, key, other) =>
      (key in sent || other in sent) && [merged[key], merged[other]].every(isGiven) && merged[other] > merged[key],
  },
};

/** A rule with `applyIf` judges what was sent, and the stored value too if it is the patch that switches it on. */
function isJudgedIf({ sent, stored, merged }, key, other) {
  return merged[other] === 2 && (key in sent || stored[other] !== 2);
}

function levels(depth) {
  const field = (key) =>
    fc.record({
      key: fc.constant(key),
      wireName: fc.constantFrom(key, `wire_${key}`),
      rule: fc.constantFrom(...Object.keys(RULES)),
      other: fc.constantFrom(...KEYS.filter((each) => each !== key)),
      isGuarded: fc.constantFrom(false, false, false, true),
    });
  return fc.record({ fields: fc.tuple(...KEYS.map(field)), inner: depth > 0 ? levels(depth - 1) : fc.constant(null) });
}

function classOf({ fields, inner }) {
  class Level {}
  const decorate = (key, decorators) => decorators.forEach((each) => each?.(Level.prototype, key));
  for (const { key, wireName, rule, other, isGuarded } of fields) {
    const guard = isGuarded ? core.OnlyInGroups('admin') : undefined;
    decorate(key, [core.Valid(() => Number), core.JsonProperty(wireName), RULES[rule].onField?.(other), guard]);
    RULES[rule].onClass?.(key, other)(Level);
  }
  const Inner = inner && classOf(inner);
  if (Inner) decorate('inner', [core.Valid(() => Inner), core.JsonProperty('wire_inner')]);
  return Level;
}

/** By property names. */
function objects(depth) {
  const numbers = Object.fromEntries(KEYS.map((key) => [key, fc.constantFrom(null, -1, 1, 2, 2)]));
  return fc.record({ ...numbers, ...(depth > 0 && { inner: objects(depth - 1) }) }, { requiredKeys: [] });
}

function onTheWire({ fields, inner }, patch) {
  const entries = fields.filter(({ key }) => key in patch).map(({ key, wireName }) => [wireName, patch[key]]);
  return { ...Object.fromEntries(entries), ...(patch.inner && { wire_inner: onTheWire(inner, patch.inner) }) };
}

/** The patch without its closed fields, and each violation as `[path, code]`. */
function expectedFor({ fields, inner }, patch, stored, isAdmin) {
  const open = fields.filter(({ isGuarded }) => isAdmin || !isGuarded);
  const sent = Object.fromEntries(open.filter(({ key }) => key in patch).map(({ key }) => [key, patch[key]]));
  const object = { sent, stored, merged: { ...stored, ...sent } };
  const violations = fields
    .filter((field) => open.includes(field) || RULES[field.rule].onClass)
    .filter(({ rule, key, other }) => RULES[rule].fails(object, key, other))
    .map(({ wireName, rule }) => [wireName, rule]);
  if (!patch.inner) return { value: sent, violations };
  const inside = expectedFor(inner, patch.inner, stored.inner ?? {}, isAdmin);
  const nested = inside.violations.map(([path, code]) => [`wire_inner.${path}`, code]);
  return { value: { ...sent, inner: inside.value }, violations: [...violations, ...nested] };
}

/** A failed presence rule keeps user code from the object, so only the rules that need none are certain to run. */
const NEEDS_NO_USER_CODE = ['Positive', 'RequiredIf', 'Match', 'CompareFields'];

describe('a deep partial with base', () => {
  it('judges the patch over the stored row, and returns only the patch', () => {
    const failed = new Set();
    const property = fc.property(
      levels(2),
      fc.array(fc.tuple(objects(2), objects(2)), { minLength: 1, maxLength: 20, size: 'max' }),
      fc.boolean(),
      fc.constantFrom('json', 'text', 'result'),
      (level, pairs, isAdmin, way) => {
        const Patch = core.PartialType(classOf(level), { deep: true, objectRules: 'keep' });
        for (const [patch, base] of frozen(pairs)) {
          const options = { base, groups: isAdmin ? ['admin'] : [], source: way === 'text' ? way : 'json' };
          const input = onTheWire(level, patch);
          const { value, violations } =
            way === 'result' ? core.parse(core.resultOf(Patch), input, options) : core.validate(Patch, input, options);
          const expected = expectedFor(level, patch, base, isAdmin);
          const wanted = expected.violations.map(([path, code]) => `${path} ${code}`).sort();
          const found = violations.map(({ path, code }) => `${path} ${code}`).sort();
          const isHeldBack = wanted.some((line) => line.endsWith('RequiredIf'));
          const isCertain = (line) => !isHeldBack || NEEDS_NO_USER_CODE.includes(line.split(' ')[1]);
          expect(found.filter(isCertain)).toEqual(wanted.filter(isCertain));
          expect(wanted).toEqual(expect.arrayContaining(found));
          expect(value).toEqual(wanted.length === 0 ? expected.value : undefined);
          for (const { code } of violations) failed.add(code);
        }
      },
    );
    fc.assert(property, runs(60));
    expect(failed).toEqual(new Set(Object.keys(RULES)));
  });
});
