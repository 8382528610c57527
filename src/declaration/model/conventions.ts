// A class's `@Conventions` once they are read, and the rule that `plainText` adds to its fields.
import { DEFAULT_GROUP } from './groups.js';
import type { Rule } from './value-model.js';

export interface ClassConventions {
  readonly naming: ((property: string) => string) | undefined;
  readonly ignoreKeyCase: boolean;
  readonly trim: boolean;
  readonly emptyAsAbsent: boolean;
  readonly nullAsAbsent: boolean;
  readonly plainText: boolean;
}

export const NO_CONVENTIONS: ClassConventions = {
  naming: undefined,
  ignoreKeyCase: false,
  trim: false,
  emptyAsAbsent: false,
  nullAsAbsent: false,
  plainText: false,
};

/** With the flag `u`, a pair of surrogates is one other character. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Whether a string, or each key and string inside a value, can be stored. The value may be of any depth, or have cycles. */
export function isPlainText(value: unknown): boolean {
  if (typeof value === 'string') return !UNSTORABLE.test(value);
  const found = new Set([value]);
  for (const each of found) {
    if (typeof each === 'string' && UNSTORABLE.test(each)) return false;
    if (typeof each !== 'object' || each === null || ArrayBuffer.isView(each)) continue;
    if (!Array.isArray(each) && Object.keys(each).some((key) => UNSTORABLE.test(key))) return false;
    for (const inner of Object.values(each)) found.add(inner);
  }
  return true;
}

/** It fails as a presence rule does, so that no rule of the user's gets the text and sends it to a database. */
export const PLAIN_TEXT: Rule = Object.freeze({
  name: 'PlainText',
  code: 'PlainText',
  wording: 'must not contain a NUL character or an incomplete Unicode character',
  groups: [DEFAULT_GROUP],
  applyIf: undefined,
  position: -1,
  presence: isPlainText,
  sql: () => 'TRUE',
});
