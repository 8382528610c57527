import { describe } from '@jest/globals';
import { PhoneNumber } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('PhoneNumber', () => {
  itJudgesStrings(PhoneNumber(), {
    message: 'must be a phone number in international form, such as +12025550123',
    good: ['+12025550123', '+6834002', '+123456789012345'],
    bad: ['12025550123', '+02025550123', '+1 202 555 0123', '+123456', '+1234567890123456'],
  });
});
