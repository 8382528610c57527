import { describe } from '@jest/globals';
import { IsoDateTime } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('IsoDateTime', () => {
  itJudgesStrings(IsoDateTime(), {
    message: 'must be a date-time with an offset, such as 2026-02-28T09:30:00Z',
    good: [
      '2026-02-28T09:30:00.5Z',
      '2026-02-28t09:30:00-03:30',
      '2026-02-28T09:30Z',
      '2026-02-28T09:30:59.99999999999999999Z',
      '2026-06-30T23:59:60Z',
    ],
    bad: [
      '2026-02-28',
      '2026-02-28T09:30:00',
      '2026-02-28 09:30:00Z',
      '2026-02-30T09:30:00Z',
      '2026-02-28T09:30:00+0100',
    ],
  });
});
