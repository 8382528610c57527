import type { Class } from '../declaration/class.js';
import { isUnknownKeyPolicy } from '../declaration/model/class-model.js';
import { demand } from '../declaration/problems.js';
import type { UnknownProperties } from '../declaration/record/unknown-properties.js';
import type { MessageBundle } from '../messages/bundle.js';

/** Bounds on what one input can cost. */
export interface Limits {
  /** How many levels of objects and lists an input may have. 64 by default, 256 at most. */
  maxDepth?: number;
  /** Checking stops at this many violations, and one more says so. 100 by default. */
  maxViolations?: number;
  /** How many violations the `resultOf` values of one input may have together. Past that the input fails. 10,000 by default. */
  maxResultViolations?: number;
}

/** What a `Validator` is made with. */
export interface ValidatorSettings {
  /** `'strip'` by default. */
  unknownProperties?: UnknownProperties;
  /** Reads JSON by the text rules too, so that `"18"` is a number. */
  coerceJson?: boolean;
  /** Bundles by locale. They add to the English messages, or override them. */
  messages?: Readonly<Record<string, MessageBundle>>;
  /** `'en'` by default. */
  defaultLocale?: string;
  /** What `Past` and `Future` take for now. It is read at most once for each validation. */
  clock?: () => Date;
  /** The IANA zone that decides what today is. UTC by default. */
  timeZone?: string;
  /** Returns the instance of a class named in `@ValidatedBy`, or a promise of it. By default, `new`. */
  resolve?: (validatorClass: new (...args: never[]) => object) => unknown;
  limits?: Limits;
}

export interface Settings extends Required<Omit<ValidatorSettings, 'limits' | 'resolve'>>, Required<Limits> {
  resolve(validatorClass: Class): unknown;
}

/** Each level takes a call, and about ten if it has a sequence. That must stay well within the stack. */
const DEPTH_CEILING = 256;

export function checkUnknownProperties(policy: UnknownProperties): UnknownProperties {
  demand(isUnknownKeyPolicy(policy), "unknownProperties must be 'strip', 'reject' or 'keep'.");
  return policy;
}

export function demandKnownOptions(others: object, of: string): void {
  const [name] = Object.keys(others);
  demand(name === undefined, `'${name}' is not an option of ${of}. Check its spelling.`);
}

function isTimeZone(timeZone: string): boolean {
  try {
    return timeZone === 'UTC' || Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export function readSettings(given: ValidatorSettings): Settings {
  const {
    unknownProperties = 'strip',
    coerceJson = false,
    messages = {},
    defaultLocale = 'en',
    clock = (): Date => new Date(),
    timeZone = 'UTC',
    resolve = (ValidatorClass): object => new ValidatorClass(),
    limits: { maxDepth = 64, maxViolations = 100, maxResultViolations = 10_000, ...otherLimits } = {},
    ...others
  } = given;
  demandKnownOptions(others, 'nestjs-constraints');
  demandKnownOptions(otherLimits, 'limits');
  demand(
    Number.isInteger(maxDepth) && maxDepth >= 1 && maxDepth <= DEPTH_CEILING,
    `limits.maxDepth must be a whole number from 1 to ${DEPTH_CEILING}.`,
  );
  for (const [name, limit] of Object.entries({ maxViolations, maxResultViolations }))
    demand(limit >= 1 && Math.floor(limit) === limit, `limits.${name} must be a whole number from 1.`);
  demand(typeof clock === 'function', 'clock must be a function that returns a Date.');
  demand(typeof resolve === 'function', 'resolve must be a function that returns an instance.');
  demand(isTimeZone(timeZone), `timeZone '${timeZone}' is unknown. Use an IANA name, such as 'Europe/Berlin'.`);
  return {
    unknownProperties: checkUnknownProperties(unknownProperties),
    coerceJson,
    messages,
    defaultLocale,
    clock,
    timeZone,
    resolve: resolve as Settings['resolve'],
    maxDepth,
    maxViolations,
    maxResultViolations,
  };
}
