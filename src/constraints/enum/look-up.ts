import { readTextBoolean, readTextNumber } from '../../binding/text-scalars.js';
import type { Reader } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
import { demandBoolean } from '../kit/argument-checks.js';
import type { Member, MemberType } from './members.js';

/** How a client names a member. */
export interface EnumOptions {
  /** Whether the client sends a member's value (the default) or its name. The field always gets the value. */
  by?: 'value' | 'name';
  /** Ignores the case of what the client sends, so that `nOnE` matches `NONE`. */
  ignoreCase?: boolean;
}

/** What a client sends for this member. */
export function spellingOf(member: Member, { by }: EnumOptions): MemberType {
  return by === 'name' ? member.name : member.value;
}

function lowerCased(spelling: unknown): unknown {
  return typeof spelling === 'string' ? spelling.toLowerCase() : spelling;
}

/** Makes the reader that finds a member from what a client sent. */
export function lookUp(members: readonly Member[], options: EnumOptions): Reader {
  const { by = 'value', ignoreCase = false } = options;
  demand(by === 'value' || by === 'name', "by must be 'value' or 'name'.");
  demandBoolean('ignoreCase', ignoreCase);

  const bySpelling = new Map<unknown, MemberType>();
  const spellings = new Map<unknown, MemberType>();
  for (const member of members) {
    const { value } = member;
    const spelling = spellingOf(member, options);
    // The exact spelling is a key too, so that the usual input is found without being lower-cased.
    for (const key of ignoreCase ? [spelling, lowerCased(spelling)] : [spelling]) {
      demand(
        (bySpelling.get(key) ?? value) === value,
        `has two members that a client would send as '${spelling}'. Rename one, or remove ${ignoreCase ? 'ignoreCase' : 'by'}.`,
      );
      bySpelling.set(key, value);
    }
    if (!spellings.has(value)) spellings.set(value, spelling);
  }

  const find = ignoreCase
    ? (raw: unknown): unknown => bySpelling.get(raw) ?? bySpelling.get(lowerCased(raw))
    : (raw: unknown): unknown => bySpelling.get(raw);
  const findInText = (raw: unknown): unknown =>
    bySpelling.get(readTextNumber(raw)) ?? bySpelling.get(readTextBoolean(raw));
  const areAllStrings = [...bySpelling.keys()].every((spelling) => typeof spelling === 'string');
  return {
    read: areAllStrings ? find : (raw, isText) => find(raw) ?? (isText ? findInText(raw) : undefined),
    holds: (value) => spellings.has(value),
    write: (value) => spellings.get(value) ?? value,
    isLiteral: !ignoreCase && [...bySpelling].every(([spelling, value]) => spelling === value),
  };
}
