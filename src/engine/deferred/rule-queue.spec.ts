import { describe, expect, it, jest } from '@jest/globals';
import {
  Assert,
  assertValid,
  DeclarationError,
  Each,
  findViolations,
  Min,
  parse,
  parseAsync,
  validate,
  validateAsync,
  ValidatedBy,
  Validator,
} from 'nestjs-constraints/core';
import { dtoWith, lines, report } from '../../../test/checking.js';
import { setImmediate as nextTurn } from 'node:timers/promises';

const indexes = (length) => Array.from({ length }, (_, index) => index);
const eachAsked = (test) => dtoWith([Number], Each(Assert(test)));

describe('async rules', () => {
  it('run together, 16 at a time', async () => {
    let [active, most, done] = [0, 0, 0];
    const dto = eachAsked(async () => {
      most = Math.max(most, ++active);
      await nextTurn();
      active--;
      done++;
      return true;
    });
    const result = await validateAsync([dto], [{ value: indexes(30) }, { value: indexes(30) }]);
    expect([result.valid, most, done]).toEqual([true, 16, 60]);
  });

  it('report in the order of the source, whichever ends first', async () => {
    class Dto {
      @Assert(() => nextTurn().then(() => nextTurn(false))) slow?: number;
      @Min(1) builtIn?: number;
      @Assert(async () => false) quick?: number;
    }
    const { violations } = await validateAsync(Dto, { slow: 0, builtIn: 0, quick: 0 });
    expect(violations.map(({ path }) => path)).toEqual(['slow', 'builtIn', 'quick']);
  });

  it('pass only by true', async () => {
    const answers = [true, 1, 'true', {}, undefined];
    const dto = eachAsked(async (index) => answers[index]);
    const { violations } = await validateAsync(dto, { value: indexes(5) });
    expect(violations.map(({ segments }) => segments[1])).toEqual([1, 2, 3, 4]);
  });

  it('send an error up unchanged, and those still waiting are not started', async () => {
    const error = new Error('outage');
    const test = jest.fn(() => nextTurn().then(() => Promise.reject(error)));
    await expect(validateAsync(eachAsked(test), { value: indexes(50) })).rejects.toBe(error);
    await nextTurn();
    expect(test).toHaveBeenCalledTimes(16);
  });

  it('are no longer started once there are too many violations', async () => {
    const test = jest.fn(async () => false);
    const { violations } = await validateAsync(eachAsked(test), { value: indexes(1000) });
    expect(violations).toHaveLength(101);
    expect(test.mock.calls.length).toBeLessThanOrEqual(116);
  });

  it('are a DeclarationError in each sync form', () => {
    const dto = dtoWith(
      Number,
      Assert(async () => true),
    );
    const instance = Object.assign(new dto(), { value: 1 });
    const error = new DeclarationError(
      'Subject.value: @Assert is async. Use validateAsync, parseAsync or findViolationsAsync.',
    );
    expect(() => validate(dto, { value: 1 })).toThrow(error);
    expect(() => parse(dto, { value: 1 })).toThrow(error);
    expect(() => findViolations(instance)).toThrow(error);
    expect(() => assertValid(instance)).toThrow(error);
  });
});

describe('a sync rule that throws', () => {
  it('sends its error up unchanged, in both forms', async () => {
    const error = new Error('bug');
    const dto = eachAsked(() => {
      throw error;
    });
    expect(() => validate(dto, { value: [1] })).toThrow(error);
    await expect(parseAsync(dto, { value: [1] })).rejects.toBe(error);
  });
});

describe('a validator class', () => {
  class Allowed {
    constructor(readonly allowed = 1) {}
    isValid(value) {
      return value === this.allowed;
    }
  }
  const dto = dtoWith([Number], Each(ValidatedBy(Allowed)));

  it('is made with new by default', () => {
    expect(report(dto, { value: [1, 2] })).toEqual(['value[1]: is not valid']);
  });

  it('comes from resolve, once for a validation', async () => {
    const resolve = jest.fn(async (target) => new target(2));
    expect(lines(await new Validator({ resolve }).validateAsync(dto, { value: [1, 2] }))).toEqual([
      'value[0]: is not valid',
    ]);
    expect(resolve.mock.calls).toEqual([[Allowed]]);
  });
});
