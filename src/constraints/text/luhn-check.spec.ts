import { describe } from '@jest/globals';
import { LuhnCheck } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('LuhnCheck', () => {
  itJudgesStrings(LuhnCheck(), {
    message: 'must be a number with a valid check digit',
    good: ['12344', '18', '1-23 44'],
    bad: ['12345', '0', ' - ', '12344 ', '-12344', '12.344', '12\t344', 'A12344'],
  });
});
