import { describe, expect, it, jest } from '@jest/globals';
import {
  ConstraintViolationError,
  Each,
  Future,
  NotNull,
  parse,
  parseAsync,
  recordOf,
  Size,
  validate,
  Validator,
} from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, report } from '../../test/checking.js';
import { inspect } from 'node:util';

class Login {
  @Size({ min: 8 }) password?: string;
}

describe('validate', () => {
  it('gives the value or the violations, never both', () => {
    expect(validate(Login, { password: '12345678' })).toEqual({
      valid: true,
      value: { password: '12345678' },
      violations: [],
    });
    expect(Object.keys(validate(Login, { password: '' }))).toEqual(['valid', 'violations']);
  });

  it('takes any type for the root', () => {
    expect(parse(Number, 1)).toBe(1);
    expect(parse([[Login]], [[{}]])[0][0]).toBeInstanceOf(Login);
    expect(report(recordOf([Number]), { a: [1, 'x'] })).toEqual(['a[1]: must be a number']);
  });

  it.each([[undefined], [null], [[]], ['text']])("refuses %p for a DTO, at the path ''", (input) => {
    expect(validate(Login, input).violations).toMatchObject([{ path: '', segments: [], code: 'Type' }]);
  });

  it.each([
    [{ group: ['a'] }, "'group' is not an option"],
    [{ groups: 'a' }, 'groups must be a list'],
    [{ source: 'form' }, "source must be 'json' or 'text'"],
    [{ unknownProperties: 'drop' }, 'unknownProperties must be'],
  ])('refuses the options %j', (options, problem) => {
    expect(() => validate(Login, {}, options)).toThrow(problem);
  });
});

describe('parse', () => {
  it('throws a ConstraintViolationError with the violations', async () => {
    expect(() => parse(Login, { password: '' })).toThrow(ConstraintViolationError);
    await expect(parseAsync(Login, { password: '' })).rejects.toMatchObject({
      name: 'ConstraintViolationError',
      message: 'password size must be at least 8',
      violations: [{ code: 'Size' }],
    });
  });
});

describe('a violation', () => {
  it('has its value, and shows it to no log', () => {
    const [violation] = validate(Login, { password: 'hunter2' }).violations;
    expect(violation.value).toBe('hunter2');
    expect(JSON.parse(JSON.stringify(violation))).toEqual({
      path: 'password',
      segments: ['password'],
      code: 'Size',
      message: 'size must be at least 8',
      params: { min: 8 },
    });
    expect(inspect(new ConstraintViolationError([violation]), { depth: 9 })).not.toContain('hunter2');
  });

  it('takes the code that its rule was given', () => {
    expect(validate(dtoWith(String, NotNull({ code: 'REQUIRED' })), {}).violations).toMatchObject([
      { code: 'REQUIRED' },
    ]);
  });
});

describe('a Validator', () => {
  it('shares no setting with another', () => {
    const worded = new Validator({ messages: { en: { Size: 'is short' } } });
    expect(lines(worded.validate(Login, { password: '' }))).toEqual(['password: is short']);
    expect(report(Login, { password: '' })).toEqual(['password: size must be at least 8']);
  });

  it('reads its clock once for a validation', () => {
    const clock = jest.fn(() => new Date('2000-01-01T00:00:00Z'));
    const messages = messagesFor([Date], Each(Future()), { clock });
    expect(messages(['2000-01-02', '2000-01-03'])).toEqual([]);
    expect(clock).toHaveBeenCalledTimes(1);
  });

  it.each([
    [{ whitelist: true }, "'whitelist' is not an option"],
    [{ limits: { depth: 1 } }, "'depth' is not an option of limits"],
    [{ limits: { maxDepth: 257 } }, 'from 1 to 256'],
    [{ limits: { maxViolations: 0 } }, 'limits.maxViolations must be'],
    [{ timeZone: 'Nowhere/City' }, 'Use an IANA name'],
    [{ clock: new Date(0) }, 'clock must be a function'],
    [{ resolve: {} }, 'resolve must be a function'],
    [{ defaultLocale: 'de' }, 'which has no bundle'],
    [{ messages: { de: { user: { taken: 'x' } } } }, "Write a nested key as 'a.b'"],
  ])('refuses the settings %j', (settings, problem) => {
    expect(() => new Validator(settings)).toThrow(problem);
  });
});
