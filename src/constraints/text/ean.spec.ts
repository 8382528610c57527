import { describe, expect, it } from '@jest/globals';
import { Ean } from 'nestjs-constraints/core';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Ean', () => {
  itJudgesStrings(Ean(), {
    message: 'must be a valid EAN',
    good: ['5901234123457', '96385074', '5 901234-123457'],
    bad: ['5901234123458', '96385075', '05901234123457', '5.901234123457'],
  });
});

describe('Ean({ type: 8 })', () => {
  itJudgesStrings(Ean({ type: 8 }), { message: 'must be a valid EAN-8', good: ['9638 5074'], bad: ['5901234123457'] });
});

describe('Ean({ type: 13 })', () => {
  itJudgesStrings(Ean({ type: 13 }), { message: 'must be a valid EAN-13', good: ['5901234123457'], bad: ['96385074'] });
});

describe('a wrong declaration of Ean', () => {
  it.each([
    [{ type: 14 }, 'type must be the number 8 or 13'],
    [{ type: '8' }, 'type must be the number 8 or 13'],
  ])('says how to fix %j', (options, problem) => {
    expect(problemWith(Ean(options))).toContain(`@Ean ${problem}`);
  });
});
