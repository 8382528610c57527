import { describe } from '@jest/globals';
import { CreditCardNumber } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('CreditCardNumber', () => {
  itJudgesStrings(CreditCardNumber(), {
    message: 'must be a valid card number',
    good: ['4242424242424242', '4242 4242-4242 4242', '424242424242', '0004242424242424242'],
    bad: ['4242424242424241', '04242424242', '00004242424242424242', '4242.4242.4242.4242'],
  });
});
