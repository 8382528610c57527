import { describe } from '@jest/globals';
import { CountryCode } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('CountryCode', () => {
  itJudgesStrings(CountryCode(), {
    message: 'must be a two-letter country code, such as DE',
    good: ['DE', 'GB', 'SS'],
    bad: ['de', 'UK', 'DEU', 'ZZ', 'ß'],
  });
});
