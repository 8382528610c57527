// The generator and the interpreter, each in a copy of the library of its own, on the same classes and inputs.
import { inspect } from 'node:util';
import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import * as core from 'nestjs-constraints/core';
import { descriptions, inputsFor, pathsIn, readClassOf } from './random-classes.js';
import { runs } from './runs.js';
import { calls, Shipment, shipments } from './shipments.js';

async function copyOfLibrary(query) {
  const files = [
    'core',
    'engine/engine',
    'engine/runtime/validation-state',
    'declaration/read/read-root',
    'binding/sent-as',
  ];
  return Object.assign({}, ...(await Promise.all(files.map((file) => import(`../../src/${file}.ts${query}`)))));
}

const LIMITS = [{}, { maxViolations: 2 }, { maxDepth: 2 }];

const [generating, interpreting] = (await Promise.all(['', '?interpreted'].map(copyOfLibrary))).map((library) => {
  const engines = LIMITS.map((limits) => new library.Engine({ limits }));
  return { ...library, engines, validators: engines.map((engine) => new library.Validator(engine)) };
});

const withValues = (violations) => violations.map((violation) => ({ ...violation, value: violation.value }));

/** All that a caller can see, with the classes of objects and the order of their keys. */
function outcomeOf(work) {
  calls.length = 0;
  let outcome;
  try {
    const { violations, ...others } = work();
    outcome = { ...others, violations: violations && withValues(violations) };
  } catch (error) {
    outcome = { error: String(error), violations: error.violations && withValues(error.violations) };
  }
  return { text: inspect({ ...outcome, calls }, { depth: null, maxArrayLength: null }), ...outcome };
}

/** As a multipart body is bound after a pipe, with some of its lists and objects sent as JSON parts. */
function bindForm(library, { type, input, options, limits }) {
  const engine = library.engines[limits];
  const asPart = ([key, value], index) => [
    key,
    index % 2 === 0 && Object(value) === value ? library.noteSentAs(structuredClone(value), { isJson: true }) : value,
  ];
  const form = Object(input) === input ? Object.fromEntries(Object.entries(input).map(asPart)) : input;
  const role = { isRequired: true, isNamed: true, takesInstances: true };
  const check = engine.compile(library.readReference(type), { ...options, ...role, source: 'text', isForm: true });
  const state = new library.ValidationState(engine.settings);
  const root = { origin: { rootName: undefined }, value: check(form, state), findings: state.take(0) };
  const violations = engine.conclude(state, [root], { allowsAsync: false });
  return { violations, value: violations.length === 0 ? root.value : undefined };
}

const MODES = {
  input: (validator, { type, input, options }) => validator.validate(type, input, options),
  only: (validator, { type, input, options, only }) => validator.validate(type, input, { ...options, only }),
  base: (validator, { patch, input, options, row }) => validator.validate(patch, input, { ...options, base: row }),
  converted: (validator, { holder, row, options }) => validator.validate(holder, { value: [row] }, options),
  instance: (validator, { type, row, options: { groups } }) => ({
    violations: validator.findViolations(Object.assign(Object.create(type.prototype), row), { groups }),
  }),
  reply: (validator, { type, row, options: { groups } }) => ({ value: validator.serialize(type, row, { groups }) }),
  form: (_validator, call, library) => bindForm(library, call),
};

/** A class whose one field is converted to `type`, from a list that holds a plain object. */
function holderOf(type) {
  class Holder {}
  core.Valid(() => type)(Holder.prototype, 'value');
  core.Convert(([row]) => row, { from: () => [Object] })(Holder.prototype, 'value');
  return Holder;
}

/** Compares the two in every mode, and notes in `seen` the modes in which a value has passed, or has failed. */
function compare(classes, inputs, settings, seen) {
  const validator = generating.validators[0];
  const bound = inputs.map((input) => outcomeOf(() => validator.validate(classes.type, input)).value);
  for (const [index, input] of inputs.entries()) {
    // A value with its types, some of which the input replaces.
    const typed = bound[index] ?? bound.find(Boolean);
    const row = bound[index] ?? {
      ...typed,
      ...(Object(input) === input && Object.fromEntries(Object.entries(input).slice(-2))),
    };
    for (const [mode, run] of Object.entries(MODES)) {
      if (mode === 'form' && index > 3) continue;
      const call = { ...classes, ...settings, input, row };
      const [generated, interpreted] = [generating, interpreting].map((library) =>
        outcomeOf(() => run(library.validators[settings.limits], call, library)),
      );
      expect(`${mode}: ${interpreted.text}`).toBe(`${mode}: ${generated.text}`);
      if (generated.violations?.length > 0) seen.add(`${mode} fails`);
      else if (!generated.error) seen.add(`${mode} passes`);
    }
  }
}

const ALL_OUTCOMES = new Set(Object.keys(MODES).flatMap((mode) => [`${mode} fails`, `${mode} passes`]));

const settingsWith = (paths) =>
  fc.record({
    options: fc.record({
      groups: fc.subarray(['extra', 'admin']),
      unknownProperties: fc.constantFrom('strip', 'reject', 'keep'),
      source: fc.constantFrom('json', 'text'),
    }),
    limits: fc.constantFrom(0, 0, 0, 1, 2),
    only: fc.subarray(paths, { minLength: 1 }),
  });

const relativesOf = (type) => ({
  type,
  patch: core.PartialType(type, { deep: true, objectRules: 'keep' }),
  holder: holderOf(type),
});

describe('the interpreter', () => {
  it('returns what generated code does for a random class, with the same violations in the same order', () => {
    const seen = new Set();
    const cases = fc
      .boolean()
      .chain((hasContext) => descriptions(true, hasContext))
      .chain((description) =>
        fc.tuple(
          fc.constant(description),
          fc.array(inputsFor(description), { minLength: 8, maxLength: 8 }),
          settingsWith(pathsIn(description)),
        ),
      );
    const property = fc.property(cases, ([description, inputs, settings]) => {
      compare(relativesOf(readClassOf(description, [core, interpreting])), inputs, settings, seen);
    });
    fc.assert(property, runs(100));
    expect(seen).toEqual(ALL_OUTCOMES);
  });

  it('does so with aliases, conventions, getters and rules across fields, and calls user code in the same order', () => {
    const seen = new Set();
    const classes = relativesOf(Shipment);
    const paths = ['kind', 'parcel', 'to', 'to.zipCode', 'weights', 'total', 'note'];
    const inputs = fc.array(shipments, { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(inputs, settingsWith(paths), (some, settings) => compare(classes, some, settings, seen)),
      runs(100),
    );
    expect(seen).toEqual(ALL_OUTCOMES);
  });
});
