import { describe, expect, it } from '@jest/globals';
import { Json } from 'nestjs-constraints/core';
import { bodyOf, itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('Json', () => {
  itJudgesStrings(Json(), {
    message: 'must be valid JSON text',
    good: ['{"a":[1,null]}', 'null', '0', ' "text" ', 'false'],
    bad: ['{a:1}', '[1,]', 'undefined', ' ', "'text'"],
  });

  it('takes a million levels of nesting without running out of stack', () => {
    expect(bodyOf(Json()).test('['.repeat(1_000_000) + ']'.repeat(1_000_000))).toBe(true);
  });
});
