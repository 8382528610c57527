import { describe } from '@jest/globals';
import { MongoId } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('MongoId', () => {
  itJudgesStrings(MongoId(), {
    message: 'must be a valid MongoDB id',
    good: ['65f1c0de9a3b4c5d6e7f8091', '65F1C0DE9A3B4C5D6E7F8091'],
    bad: ['65f1c0de9a3b4c5d6e7f809', '65f1c0de9a3b4c5d6e7f80912', '0xf1c0de9a3b4c5d6e7f8091', 'twelve chars'],
  });
});
