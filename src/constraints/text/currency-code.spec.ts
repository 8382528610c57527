import { describe } from '@jest/globals';
import { CurrencyCode } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('CurrencyCode', () => {
  itJudgesStrings(CurrencyCode(), {
    message: 'must be a three-letter currency code, such as EUR',
    good: ['EUR', 'JPY', 'XCG', 'ZWG'],
    bad: ['eur', 'DEM', 'BTC', '978'],
  });
});
