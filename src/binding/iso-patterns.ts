// Patterns for RFC 3339 and its looser variants, for schemas. The formats `time` and `date-time` refuse some that we accept.

export const DATE_OUTLINE = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
export const TIME_OUTLINE = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?`;
export const OFFSET_OUTLINE = String.raw`(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)`;

const LOOSE_TIME = String.raw`(?:[01]\d|2[0-3]):?[0-5]\d(?::?(?:[0-5]\d|60)(?:[.,]\d+)?)?`;
const LOOSE_OFFSET = String.raw` ?(?:[Zz]|UTC|GMT|[+-]\d\d(?::?\d\d)?(?: [A-Z]{3,5})?)(?:\[[\w/+-]+\])?`;

/** All that `isoInstant` takes. */
export const INSTANT_OUTLINE = String.raw`(?:${DATE_OUTLINE}|(?:${DATE_OUTLINE}|\d{8})[Tt ]${LOOSE_TIME}${LOOSE_OFFSET})`;
