import { leadingDay } from '../../binding/iso-date.js';
import { DATE_OUTLINE } from '../../binding/iso-patterns.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { matchSql } from '../text/regexp-sql.js';

// A cast would throw on a bad date and depend on the session's DateStyle, so SQL gets the calendar as a pattern.
const COMMON_DAY = String.raw`(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31`;
const LEAP_YEAR = String.raw`\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00`;
export const REAL_DAY = new RegExp(String.raw`\d{4}-(?:${COMMON_DAY})|(?:${LEAP_YEAR})-02-29`);

/** The string is a real day in the form `2026-02-28`. It stays a string. Null and absent pass. */
export const IsoDate = defineBuiltIn({
  name: 'IsoDate',
  accepts: ['string'],
  message: 'must be a real date in the form yyyy-MM-dd',
  prepare: () => ({
    test: (text: string) => text.length === 10 && !Number.isNaN(leadingDay(text)),
    format: 'date',
    jsonSchema: () => ({ format: 'date', pattern: `^${DATE_OUTLINE}$` }),
    sql: (column) => matchSql(REAL_DAY, column),
  }),
});
