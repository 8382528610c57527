import { describe } from '@jest/globals';
import { IsoTime } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('IsoTime', () => {
  itJudgesStrings(IsoTime(), {
    message: 'must be a time such as 09:30, 09:30:00 or 09:30:00Z',
    good: ['09:30:15.25', '09:30', '09:30+05:45', '17:45:00', '17:45:00z', '00:59:60+01:00'],
    bad: ['9:30', '24:00', '09:60', '09', '09:30:15.', '09:30.5', '09:30:15+0545', '12:00:60Z'],
  });
});
