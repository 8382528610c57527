// `@OnlyInGroups`, `resultOf`, `only`, `base` and batched validators, together in random classes.
import { describe, expect, it } from '@jest/globals';
import { AssertTrue, recordOf, resultOf, Valid, Validator } from 'nestjs-constraints/core';
import fc from 'fast-check';
import { descriptions, frozen, inputsFor, pathsIn, readClassOf, verdictOn } from './random-classes.js';
import { expectedResults, expectedViolations, placesOf, selectedIn } from './reference-checker.js';
import { runs } from './runs.js';

const limits = { maxViolations: 10_000 };
const validator = new Validator({ limits });

/** A class with several inputs, since making the class costs the most. `only` is for the properties that want it. */
function cases(isWide, adapt = (description) => description) {
  const options = fc.record({
    groups: fc.subarray(['extra', 'admin']),
    unknownProperties: fc.constantFrom('strip', 'reject', 'keep'),
    source: isWide ? fc.constantFrom('json', 'text') : fc.constant('json'),
  });
  return descriptions(isWide, true)
    .map(adapt)
    .chain((description) =>
      fc.record({
        description: fc.constant(description),
        options,
        only: fc.subarray(pathsIn(description), { minLength: 1 }),
        inputs: fc.array(inputsFor(description), { minLength: 1, maxLength: 12, size: 'max' }).map(frozen),
      }),
    );
}

/** Applies `change` to each object of a description. */
function everywhere(change) {
  return function visit(node) {
    if (Array.isArray(node)) return node.map(visit);
    if (typeof node !== 'object' || node === null) return node;
    return change(Object.fromEntries(Object.entries(node).map(([key, each]) => [key, visit(each)])));
  };
}

const isResult = (value) => Array.isArray(value.violations) && 'input' in value;

function resultsIn(value, path = '') {
  if (typeof value !== 'object' || value === null) return [];
  if (isResult(value)) return [[path, placesOf(value.violations)], ...resultsIn(value.value, `${path}/value`)];
  return Object.entries(value).flatMap(([key, each]) => resultsIn(each, `${path}/${key}`));
}

/** Without the params of violations, which differ between two classes that were made from one description. */
function outcomeOf({ valid, value, violations }) {
  const plain = (each) => {
    if (typeof each !== 'object' || each === null || each instanceof Date) return each;
    if (isResult(each)) return outcomeOf(each);
    return Array.isArray(each)
      ? each.map(plain)
      : Object.fromEntries(Object.entries(each).map(([key, inner]) => [key, plain(inner)]));
  };
  return { valid, value: plain(value), violations: violations.map(({ path, code, message }) => [path, code, message]) };
}

/** A `Validator` whose validator classes note each call as `[use, values]`. */
function spying(method, isAsync) {
  const calls = [];
  const answer = (verdict) => (isAsync ? Promise.resolve(verdict) : verdict);
  const methods = {
    isValid: (value, { params }) => calls.push([params.use, [value]]) && answer(verdictOn(value)),
    areValid: (values, [{ params }]) => calls.push([params.use, values]) && answer(values.map(verdictOn)),
  };
  const own = new Validator({ limits, resolve: () => ({ [method]: methods[method] }) });
  return async (...args) => {
    const result = await (isAsync ? own.validateAsync(...args) : own.validate(...args));
    return { result, calls: calls.splice(0) };
  };
}

describe('a random class with closed fields and results', () => {
  it('agrees with the reference checker, with and without only', () => {
    let resultCount = 0;
    const property = fc.property(cases(false), fc.boolean(), ({ description, options, only, inputs }, isWhole) => {
      const dto = readClassOf(description);
      const all = isWhole ? options : { ...options, only };
      for (const input of inputs) {
        const { valid, value, violations } = validator.validate(dto, input, all);
        expect(placesOf(violations)).toEqual(expectedViolations(description, input, all));
        if (!valid) continue;
        expect(Object.fromEntries(resultsIn(value))).toEqual(expectedResults(description, input, all));
        resultCount += resultsIn(value).length;
      }
    });
    fc.assert(property, runs(150));
    expect(resultCount).toBeGreaterThan(30);
  });
});

describe('a resultOf row', () => {
  /** The getter looks at the rows while their owner is still being bound. */
  function watchingOwner(row) {
    class Owner {
      @Valid(() => [row]) rows;
      @AssertTrue() get areFinal(): boolean {
        return this.rows.every(({ valid, violations }) => valid === (violations.length === 0));
      }
    }
    return Owner;
  }
  const HOLDERS = {
    list: [(row) => [row], (rows) => rows, (value) => value],
    record: [recordOf, (rows) => Object.fromEntries(rows.map((row, index) => [`r${index}`, row])), Object.values],
    result: [(row) => resultOf([row]), (rows) => rows, ({ value }) => value],
    owner: [watchingOwner, (rows) => ({ rows }), ({ rows }) => rows],
  };

  it('equals what validate returns for that row alone, and is judged in one batch with the other rows', async () => {
    const alone = spying('isValid', false);
    const together = [spying('areValid', false), spying('areValid', true), spying('isValid', true)];
    let shared = 0;
    const property = fc.asyncProperty(
      cases(true),
      fc.constantFrom(...Object.keys(HOLDERS)),
      fc.nat(together.length - 1),
      async ({ description, options, inputs }, holder, style) => {
        const dto = readClassOf(description);
        const [typeFor, inputFor, rowsIn] = HOLDERS[holder];
        const type = typeFor(resultOf(dto));
        // In text, a list or a record gives its own meaning to an element that is not an object.
        const rows = inputs.filter((row) => options.source === 'json' || row?.constructor === Object);
        const expected = [];
        for (const row of rows) expected.push(await alone(dto, row, options));
        const { result, calls } = await together[style](type, inputFor(rows), options);
        expect(result.violations).toEqual([]);
        expect(rowsIn(result.value).map(outcomeOf)).toEqual(expected.map((each) => outcomeOf(each.result)));
        expect(rowsIn(result.value).map(({ input }) => input)).toEqual(rows);

        const asked = (list) => list.flatMap(([use, values]) => values.map(() => use)).sort((a, b) => a - b);
        expect(asked(calls)).toEqual(asked(expected.flatMap((each) => each.calls)));
        if (style === 2) return;
        const twice = await together[style](type, inputFor([...rows, ...rows]), options);
        expect(twice.calls.length).toBe(calls.length);
        shared += calls.filter(([, values]) => values.length > 1).length;
      },
    );
    await fc.assert(property, runs(60));
    expect(shared).toBeGreaterThan(5);
  });

  it('makes one call of areValid for each decorator, where there is one stage', async () => {
    const batched = [spying('areValid', false), spying('areValid', true)];
    const judgedAllOver = everywhere((node) => (node.rules ? { ...node, rules: [{ name: 'Judged' }] } : node));
    let callCount = 0;
    const property = fc.asyncProperty(cases(false, judgedAllOver), fc.nat(1), async (each, style) => {
      const { calls } = await batched[style]([resultOf(readClassOf(each.description))], each.inputs, each.options);
      const uses = calls.map(([use]) => use);
      expect(uses).toEqual([...new Set(uses)]);
      callCount += calls.length;
    });
    await fc.assert(property, runs(60));
    expect(callCount).toBeGreaterThan(60);
  });
});

describe('only', () => {
  it('reports what the built-in rules report for the whole input, at, under and on the way to its paths', () => {
    const isBuiltIn = ({ name, applies }) => applies === undefined && !['Never', 'Judged', 'Returned'].includes(name);
    const builtInsAlone = everywhere((node) => ({ ...node, onClass: undefined, rules: node.rules?.filter(isBuiltIn) }));
    const isAlong = (node, [segment, ...rest]) => {
      if (segment === undefined || !node.isOnTheWay) return true;
      return node.fields.some((field) => field.wireName === segment && isAlong(field, rest));
    };
    const property = fc.property(cases(true, builtInsAlone), ({ description, options, only, inputs }) => {
      const dto = readClassOf(description);
      const selected = selectedIn(description, only);
      for (const input of inputs) {
        expect(placesOf(validator.validate(dto, input, { ...options, only }).violations)).toEqual(
          placesOf(validator.validate(dto, input, options).violations).filter(([path]) => isAlong(selected, path)),
        );
      }
    });
    fc.assert(property, runs(50));
  });

  it('takes groups and sequences as a class with just those fields would', () => {
    // These two name fields that `only` may leave out.
    const sequenced = everywhere((node) => ({
      ...node,
      onClass: { provider: 'extraFirst', alternatives: 'extraLast' }[node.onClass] ?? node.onClass,
    }));
    const property = fc.property(cases(true, sequenced), ({ description, options, only, inputs }) => {
      const [dto, smaller] = [description, selectedIn(description, only)].map((each) => readClassOf(each));
      const stripping = { ...options, unknownProperties: 'strip' };
      for (const input of inputs) {
        expect(outcomeOf(validator.validate(dto, input, { ...stripping, only }))).toEqual(
          outcomeOf(validator.validate(smaller, input, stripping)),
        );
      }
    });
    fc.assert(property, runs(50));
  });
});

describe('base', () => {
  it('changes nothing for rules that see one field, is never changed, and stays out of the value', () => {
    const blindToTheObject = everywhere((node) => ({
      ...node,
      onClass: node.onClass?.startsWith('extra') ? node.onClass : undefined,
      rules: node.rules?.filter(({ applies }) => applies === undefined),
    }));
    const partial = (description) => ({
      ...blindToTheObject(description),
      making: description.hasConstructor ? 'deep' : 'partial',
    });
    let filled = 0;
    const property = fc.property(cases(true, partial), ({ description, options, inputs }) => {
      const dto = readClassOf(description);
      const results = inputs.map((input) => validator.validate(dto, input, options));
      const base = frozen(Object.assign({}, ...results.map(({ value }) => value)));
      expect(inputs.map((input) => outcomeOf(validator.validate(dto, input, { ...options, base })))).toEqual(
        results.map(outcomeOf),
      );
      if (Object.keys(base).length > 0) filled++;
    });
    fc.assert(property, runs(50));
    expect(filled).toBeGreaterThan(10);
  });
});
