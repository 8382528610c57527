// What `DurationMin` and `DurationMax` share.
import { unlessOverflow } from '../../binding/regexp-overflow.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { demandBoolean } from '../kit/argument-checks.js';

/** The wording of the variant `unreadable`, for a string that has no length to compare. */
export const NO_FIXED_DURATION = 'must be a duration without years or months, such as P3D or PT1H30M';

/** `IsoDuration`'s form, less years and months, whose length varies. */
const FIXED = /^P(?:(\d+)W|(?=[\dT])(?:(\d+)D)?(?:T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?)$/;
const matchFixed = unlessOverflow((text) => FIXED.exec(text), null);
const SECONDS_PER_UNIT = [604_800n, 86_400n, 3600n, 60n, 1n];

/** Making a bigint takes more than linear time, so a longer count is taken for one that is just past every bound. */
const MAX_DIGITS = 40;

function countIn(digits: string = ''): bigint {
  const significant = digits.slice(digits.search(/[1-9]|$/));
  return significant.length > MAX_DIGITS ? 10n ** BigInt(MAX_DIGITS) : BigInt(significant);
}

/**
 * Twice the duration's nanoseconds, and 1 more if it has a part of another, so that it compares exactly with whole
 * ones.
 */
function halfNanoseconds(text: string): bigint | undefined {
  const match = matchFixed(text);
  if (!match) return undefined;
  const seconds = SECONDS_PER_UNIT.reduce((sum, unit, index) => sum + unit * countIn(match[index + 1]), 0n);
  const fraction = match[6] ?? '';
  const nanoseconds = seconds * 1_000_000_000n + BigInt(fraction.slice(0, 9).padEnd(9, '0'));
  return 2n * nanoseconds + (/[1-9]/.test(fraction.slice(9)) ? 1n : 0n);
}

/** The duration is on the allowed side of `given`, which is the parameter `name`. */
export function durationBoundRule(name: 'min' | 'max', given: unknown, inclusive: unknown = true): RuleBody {
  const bound = typeof given === 'string' ? halfNanoseconds(given) : undefined;
  demand(bound !== undefined, "takes an ISO duration without years or months, such as 'P3D' or 'PT1H30M'.");
  demand(bound % 2n === 0n, 'has a bound that is finer than a nanosecond. Round it.');
  demand(bound < 10n ** BigInt(MAX_DIGITS), 'has a bound past 10^30 seconds. Shorten it.');
  demandBoolean('inclusive', inclusive);
  const usual = inclusive ? 'default' : 'exclusive';
  return {
    params: { [name]: given, inclusive },
    test(text: string) {
      const length = halfNanoseconds(text);
      if (length === undefined) return false;
      if (length === bound) return inclusive;
      return name === 'min' ? length > bound : length < bound;
    },
    variant: (text: string) => (matchFixed(text) ? usual : 'unreadable'),
    usualVariant: usual,
    jsonSchema: () => ({ pattern: FIXED.source }),
  };
}
