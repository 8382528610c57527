import { describe, expect, it } from '@jest/globals';
import { Base64 } from 'nestjs-constraints/core';
import { bodyOf, itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Base64', () => {
  itJudgesStrings(Base64(), {
    message: 'must be Base64 text',
    good: ['c2hvcA==', 'c2hvcHM=', 'a+/9'],
    bad: ['c2hvcA', 'c2hvcA=', 'c===', '====', 'a-_9', 'c2hv\ncA=', 'cA==cA=='],
  });

  it('takes a file of megabytes', () => {
    expect(bodyOf(Base64()).test('c2hv'.repeat(3_000_000))).toBe(true);
  });
});

describe('Base64({ urlSafe: true })', () => {
  itJudgesStrings(Base64({ urlSafe: true }), {
    message: 'must be URL-safe Base64 text',
    good: ['c2hvcA', 'c2hvcA==', 'c2hvcHM', 'a-_9'],
    bad: ['a+/9', 'c2hvc', 'c2hvcA=', 'c2hv='],
  });
});

describe('a wrong declaration of Base64', () => {
  it.each([[{ urlSafe: 'yes' }, 'urlSafe must be true or false']])('says how to fix %j', (options, problem) => {
    expect(problemWith(Base64(options))).toContain(`@Base64 ${problem}`);
  });
});
