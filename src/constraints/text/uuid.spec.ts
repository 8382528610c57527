import { describe, expect, it } from '@jest/globals';
import { Uuid } from 'nestjs-constraints/core';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Uuid', () => {
  itJudgesStrings(Uuid(), {
    message: 'must be a valid UUID',
    good: [
      '0b7e3c52-91af-4d06-a3c8-5f2a7d41e9b0',
      '0B7E3C52-91AF-1D06-B3C8-5F2A7D41E9B0',
      '0b7e3c52-91af-8d06-83c8-5f2a7d41e9b0',
      `${'0'.repeat(8)}${'-0000'.repeat(4)}${'0'.repeat(8)}`,
      'ffffffff-FFFF-ffff-ffff-ffffffffffff',
    ],
    bad: [
      '0b7e3c52-91af-0d06-a3c8-5f2a7d41e9b0',
      '0b7e3c52-91af-9d06-a3c8-5f2a7d41e9b0',
      '0b7e3c52-91af-4d06-c3c8-5f2a7d41e9b0',
      '0b7e3c52-91af-4d06-g3c8-5f2a7d41e9b0',
      '0b7e3c5291af4d06a3c85f2a7d41e9b0',
      '{0b7e3c52-91af-4d06-a3c8-5f2a7d41e9b0}',
      '0b7e3c52-91af-4d06-a3c8-5f2a7d41e9b0\n',
    ],
  });
});

describe('Uuid({ versions: [4, 7] })', () => {
  itJudgesStrings(Uuid({ versions: [4, 7] }), {
    message: 'must be a valid UUID of version 4, 7',
    good: ['0b7e3c52-91af-4d06-a3c8-5f2a7d41e9b0', '0b7e3c52-91af-7d06-93c8-5f2a7d41e9b0'],
    bad: ['0b7e3c52-91af-5d06-a3c8-5f2a7d41e9b0', 'ffffffff-ffff-ffff-ffff-ffffffffffff'],
  });
});

describe('a wrong declaration of Uuid', () => {
  it.each([
    [{ versions: [] }, 'versions must be a list of numbers from 1 to 8'],
    [{ versions: [9] }, 'versions must be a list of numbers from 1 to 8'],
    [{ versions: 4 }, 'versions must be a list of numbers from 1 to 8'],
    [{ versions: ['4'] }, 'versions must be a list of numbers from 1 to 8'],
  ])('says how to fix %j', (options, problem) => {
    expect(problemWith(Uuid(options))).toContain(`@Uuid ${problem}`);
  });
});

describe("Uuid({ versions: 'any' })", () => {
  itJudgesStrings(Uuid({ versions: 'any' }), {
    message: 'must be a valid UUID',
    good: ['11111111-1111-1111-1111-111111111111', '6F9619FF-8B86-D011-B42D-00C04FC964FF'],
    bad: [
      '11111111111111111111111111111111',
      '{11111111-1111-1111-1111-111111111111}',
      'g1111111-1111-1111-1111-111111111111',
    ],
  });
});
