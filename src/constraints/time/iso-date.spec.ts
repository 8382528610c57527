import { describe } from '@jest/globals';
import { IsoDate } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('IsoDate', () => {
  itJudgesStrings(IsoDate(), {
    message: 'must be a real date in the form yyyy-MM-dd',
    good: ['2026-02-28', '2028-02-29', '2000-02-29', '0000-01-01', '9999-12-31'],
    bad: ['2026-02-29', '1900-02-29', '2026-04-31', '2026-2-28', '20260228', '2026-02-28T00:00:00Z'],
  });
});
