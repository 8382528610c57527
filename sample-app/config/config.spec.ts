import { describe, expect, it, jest } from '@jest/globals';
import { Test } from '@nestjs/testing';
import { ConstraintViolationError } from 'nestjs-constraints';
import { AppModule } from '../app.module.js';
import { AgeLimits } from './age-limits.js';
import { readEnvironment } from './environment.js';

const violations = (...pairs) => ({ violations: pairs.map(([path, message]) => ({ path, message })) });

describe('AgeLimits', () => {
  it('can be made of good bounds', () => {
    const limits = new AgeLimits(18, 65);
    expect([17, 18, 65, 66].map((age) => limits.includes(age))).toEqual([false, true, true, false]);
  });

  it('throws from its constructor, with every violation', async () => {
    const make = async () => new AgeLimits(-1, -2.5);
    await expect(make()).rejects.toBeInstanceOf(ConstraintViolationError);
    await expect(make()).rejects.toMatchObject(
      violations(
        ['min', 'must be greater than or equal to 0'],
        ['max', 'must be an integer'],
        ['max', 'must be greater than or equal to min'],
      ),
    );
  });
});

describe('the environment', () => {
  it('is read from text, with defaults and without other variables', () => {
    expect(readEnvironment({ PORT: '8080', MIN_AGE: '', HOME: '/home' })).toEqual({
      port: 8080,
      minAge: 16,
      maxAge: 120,
    });
  });

  it('stops the app at start-up, and every wrong variable is named', async () => {
    jest.replaceProperty(process, 'env', { ...process.env, PORT: 'http', MIN_AGE: '30', MAX_AGE: '20' });
    try {
      await expect(Test.createTestingModule({ imports: [AppModule] }).compile()).rejects.toMatchObject(
        violations(['PORT', 'must be a number'], ['MAX_AGE', 'must be greater than or equal to MIN_AGE']),
      );
    } finally {
      jest.restoreAllMocks();
    }
  });
});
