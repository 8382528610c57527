import { describe } from '@jest/globals';
import { Bic } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('Bic', () => {
  itJudgesStrings(Bic(), {
    message: 'must be a valid BIC',
    good: ['BANKDEFF', 'BANKDEFF500', 'bank de ff', 'B097AEXX', 'BANKXKPR'],
    bad: ['BANKZZFF', 'BANKDEF', 'BANKDEFF5', 'BANK.DE.FF'],
  });
});
