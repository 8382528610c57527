// Each reader returns the typed value, or `undefined` for text that is not of its type or out of its range.
// A value that has its type already passes: it came from a pipe, or from JSON text.
import { readJsonBigInt, readJsonDate } from './json-scalars.js';
import { unlessOverflow } from './regexp-overflow.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ZERO = /^[+-]?[0.]+(?:e|$)/i;

const isDecimal = unlessOverflow((text) => DECIMAL.test(text), false);

const BOOLEANS = new Map<string, boolean>([
  ...['true', '1', 'on', 'yes'].map((text) => [text, true] as const),
  ...['false', '0', 'off', 'no'].map((text) => [text, false] as const),
]);

/** The number that a few digits spell, or -1. Most numbers in a query are such, and this is several times faster than the pattern. */
function readDigits(text: string): number {
  if (text.length === 0 || text.length > 9) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function readTextNumber(raw: unknown): number | undefined {
  if (typeof raw !== 'string') return Number.isFinite(raw) ? (raw as number) : undefined;
  const digits = readDigits(raw);
  if (digits >= 0) return digits;
  const text = raw.trim();
  if (!isDecimal(text)) return undefined;
  const value = Number(text);
  const isLost = Math.abs(value) > Number.MAX_SAFE_INTEGER || (value === 0 && !ZERO.test(text));
  return isLost ? undefined : value;
}

/** The variant of the message for text that `readTextNumber` refused. */
export function whyNoNumber(raw: unknown): 'number' | 'large' | 'tiny' {
  if (typeof raw !== 'string' || !isDecimal(raw.trim())) return 'number';
  return Number(raw) === 0 ? 'tiny' : 'large';
}

export function readTextBoolean(raw: unknown): boolean | undefined {
  if (typeof raw === 'boolean') return raw;
  return typeof raw === 'string' ? BOOLEANS.get(raw.toLowerCase()) : undefined;
}

/** A form sends a ticked checkbox beside the hidden input that stands for it when it is not. */
export function readFormBoolean(raw: unknown): boolean | undefined {
  if (!Array.isArray(raw) || raw.length !== 2) return readTextBoolean(raw);
  const values = raw.map((each: unknown) => each !== '' && readTextBoolean(each));
  return values.includes(true) && values.includes(false) ? true : undefined;
}

export function readTextBigInt(raw: unknown): bigint | undefined {
  return readJsonBigInt(typeof raw === 'string' ? raw.trim() : raw);
}

/** A `+` that was not escaped in a query arrives as a space. */
export function readTextDate(raw: unknown): Date | undefined {
  return readJsonDate(raw, true);
}
