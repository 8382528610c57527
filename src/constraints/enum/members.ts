import { isKeyed } from '../../binding/shapes.js';
import type { ValueKind } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';

export type MemberType = string | number | boolean;

/** An enum, an `as const` object or an array, whose values are strings, numbers or booleans. */
export type EnumLike = Readonly<Record<string, MemberType>> | readonly MemberType[];

/** The type of an enum's members. */
export type MemberOf<Enum> = Enum extends readonly (infer Value)[] ? Value : Enum[keyof Enum];

export interface Member {
  /** The member's key, or in an array its value as text. */
  readonly name: string;
  readonly value: MemberType;
}

function entriesOf(source: unknown): [name: string, value: unknown][] {
  if (Array.isArray(source)) return Array.from(source, (value) => [isMemberType(value) ? String(value) : '', value]);
  if (!isKeyed(source)) return [];
  // TypeScript gives a numeric member a second entry, from its value to its name.
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === 'string' && typeof source[name] === 'number' && String(source[name]) === key;
  return Object.entries(source).filter(([key, value]) => !isReverse(key, value));
}

function isMemberType(value: unknown): value is MemberType {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function readMembers(source: unknown): Member[] {
  demand(source !== undefined, 'was given undefined for its enum. Pass the enum, or undo a circular import.');
  const entries = entriesOf(source);
  demand(entries.length > 0, 'has no members. Give it an enum, an object or an array with at least one.');
  return entries.map(([name, value]) => {
    demand(isMemberType(value), 'has a member that is not a string, a finite number or a boolean. Remove it.');
    return { name, value };
  });
}

/** The type that all these values have, else `any`. */
export function commonKind(values: readonly unknown[]): 'string' | 'number' | 'boolean' | 'any' {
  const kinds = ['string', 'number', 'boolean'] as const;
  return kinds.find((kind) => values.every((value) => typeof value === kind)) ?? 'any';
}

/** The type of a field that only its enum describes. It leaves a wrong enum for `readMembers` to report. */
export function impliedByMembers([source]: readonly unknown[]): ValueKind | 'any' {
  return commonKind(entriesOf(source).map(([, value]) => value));
}
