// The violations that binding and the limits report by themselves, with no constraint behind them.
import { PLAIN_TEXT } from '../declaration/model/conventions.js';
import type { Cause } from '../declaration/model/rule-body.js';
import type { Reportable } from '../declaration/model/value-model.js';

/** `names` are the parameters that each use of it fills in. */
function reportable(name: string, wording: Reportable['wording'], ...names: string[]): Reportable {
  return { name, code: name, wording, params: Object.fromEntries(names.map((key) => [key, undefined])) };
}

export const WRONG_TYPE = reportable(
  'Type',
  {
    string: 'must be a string',
    number: 'must be a number',
    large: 'is too large: a number must be between -9007199254740991 and 9007199254740991',
    tiny: 'is too close to 0 to be read as a number',
    boolean: 'must be a boolean',
    bigint: 'must be a whole number, sent as a string of digits if it is large',
    date: 'must be a real date in the form yyyy-MM-dd, or a date-time with an offset',
    offset: 'is missing its offset, such as Z or +01:00',
    list: 'must be a list',
    object: 'must be an object',
    file: 'must be a file',
    single: 'must be a single value, not several',
    converted: 'is not in the expected format',
    json: 'is not valid JSON in UTF-8',
    jsonSize: 'must be at most 1 MiB of JSON',
    tuple: 'must be a list of {length, plural, one {# value} other {# values}}',
    either: 'must be {choices}',
  },
  'expected',
  'length',
  'choices',
);

/** The words with which `Type.either` lists its choices. It is never reported itself. */
export const KIND = reportable('Kind', {
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  bigint: 'a whole number',
  date: 'a date',
  list: 'a list',
  object: 'an object',
  file: 'a file',
});

export const NULL_REFUSED = reportable('NotNull', { default: 'must not be null', absent: 'must not be null' });
export const UNKNOWN_MEMBER = reportable('ValueOfEnum', 'must be any of [{allowed}]', 'allowed');
export const UNKNOWN_KEY = reportable('Unknown', 'is not allowed');
export const DUPLICATE_KEY = reportable('DuplicateKey', 'must not be sent under two names');
const TOO_DEEP = reportable(
  'Depth',
  'must not be nested more than {max, plural, one {# level} other {# levels}} deep',
  'max',
);
export const TOO_MANY = reportable('TooManyViolations', 'has too many violations: checking stopped after {max}', 'max');

export const UNREADABLE_BODY = reportable('Body', {
  malformed: 'is not valid JSON',
  unread: 'was not read, as the server has no parser for its Content-Type',
  multipart: 'was not read, as this route has no parser for multipart forms',
  unkept: "has a file that the server's multipart parser did not keep for this route",
  truncated: "has a field that is longer than the server's multipart parser takes",
  untyped: 'was not read, as the request has no Content-Type',
  mislabelled: 'is JSON, but was sent as a form; set Content-Type to application/json',
  charset: 'is in a charset or content encoding that the server cannot read; send UTF-8',
  forbidden: 'has a __proto__ or constructor.prototype key, which the server refuses',
});

/** The words for a rule that failed because a `+` arrived as a space. The code stays that rule's. */
export const UNESCAPED_PLUS: Cause = {
  name: 'UnescapedPlus',
  wording: 'has a space where none belongs; in a URL, write + as %2B',
};

/** All except `UNREADABLE_BODY`, which only a server reports, so that a browser bundle can leave out its words. */
export const BINDING_RULES: readonly Reportable[] = [
  WRONG_TYPE,
  KIND,
  NULL_REFUSED,
  UNKNOWN_MEMBER,
  UNKNOWN_KEY,
  DUPLICATE_KEY,
  PLAIN_TEXT,
  TOO_DEEP,
  TOO_MANY,
  reportable(UNESCAPED_PLUS.name, UNESCAPED_PLUS.wording),
];

export function deeperThan(max: number): Reportable {
  return { ...TOO_DEEP, params: { max } };
}
