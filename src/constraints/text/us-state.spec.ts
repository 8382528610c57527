import { describe, expect, it } from '@jest/globals';
import { UsState } from 'nestjs-constraints/core';
import { bodyOf, itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('UsState', () => {
  itJudgesStrings(UsState(), {
    message: 'must be a two-letter US state code, such as CA',
    good: ['CA', 'WY', 'DC', 'PR'],
    bad: ['ca', 'California', 'ON', 'A '],
  });

  it('knows 50 states, the district and five territories', () => {
    expect(bodyOf(UsState()).jsonSchema().enum).toHaveLength(56);
  });
});
