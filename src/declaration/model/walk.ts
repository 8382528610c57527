// Searches through a value's type, which build on `childrenOf`.
import type { Class } from '../class.js';
import { childrenOf, classesOf, isContainer } from './kinds.js';
import type { DtoType, InputModel, Rule, UnionType, ValueModel, ValueType } from './value-model.js';

/** The value inside a `resultOf`, which is what a client sends for it, or else the value itself. */
export function withoutResult(value: ValueModel): ValueModel {
  return value.type.kind === 'result' ? value.type.inner : value;
}

/** The branches of an `eitherOf`, or the one value. */
export function branchesOf(given: ValueModel): readonly ValueModel[] {
  const value = withoutResult(given);
  return value.type.kind === 'either' ? value.type.branches : [value];
}

export function mayBeContainer(value: ValueModel): boolean {
  return branchesOf(value).some(({ type }) => isContainer(type));
}

/** Whether it is an `eitherOf` with null. */
export function namesNull(type: ValueType): boolean {
  return type.kind === 'either' && type.literals.includes(null);
}

/** Whether null is among the values of this type. A field of any type takes null until a rule refuses it. */
export function includesNull(type: ValueType): boolean {
  return type.kind === 'any' || namesNull(type);
}

/** The rule whose look-up or parser replaces the type check: one that runs in these groups, whatever the owner holds. */
export function strictReader({ rules }: ValueModel, groups: { runs(rule: Rule): boolean }): Rule | undefined {
  return rules.find((rule) => rule.reader && !rule.applyIf && groups.runs(rule));
}

/** The value as a client sends it. */
export function asSent(value: ValueModel): ValueModel {
  return withoutResult(value.from ?? value);
}

/** Whether it has a `@Convert` without `from`, which takes the value as it came. */
export function convertsRawValue({ convert, from }: ValueModel & Partial<InputModel>): boolean {
  return convert !== undefined && !from;
}

/** A search runs for every field at start-up, so it fills one list: `flatMap` at each level takes several times as long. */
function gather<Found>(value: ValueModel, pick: (value: ValueModel) => readonly Found[], found: Found[] = []): Found[] {
  found.push(...pick(value));
  if (value.from) gather(value.from, pick, found);
  childrenOf(value.type).forEach((child) => gather(child, pick, found));
  return found;
}

/** Whether `test` holds for the value, for what it is converted from, or for any inside them. */
export function someWithin(value: ValueModel, test: (value: ValueModel) => boolean): boolean {
  if (test(value) || (value.from && someWithin(value.from, test))) return true;
  return childrenOf(value.type).some((child) => someWithin(child, test));
}

/** The value, what it is converted from, and all inside them, outermost first. */
export function valuesWithin(value: ValueModel): ValueModel[] {
  return gather(value, (each) => [each]);
}

/** The rules of a value and of all inside it, but not those of a nested class. */
export function rulesWithin(value: ValueModel): Rule[] {
  return gather(value, ({ rules }) => rules);
}

/** Whether the value is a `resultOf`, or has one outside its nested classes. */
export function namesResult(value: ValueModel): boolean {
  return someWithin(value, ({ type }) => type.kind === 'result');
}

/** The tagged unions that a value is or holds. */
export function unionsIn(value: ValueModel): UnionType[] {
  return gather(value, ({ type }) => (type.kind === 'union' ? [type] : []));
}

/** The unions in a value whose tag is a sibling of the field. */
export function ownerTaggedUnionsIn(value: ValueModel): UnionType[] {
  return unionsIn(value).filter(({ tagOn }) => tagOn === 'owner');
}

/** The nested DTO that a field is, if a deep `PartialType` has reached it. */
export function partialDtoIn({ type }: ValueModel): DtoType | undefined {
  return type.kind === 'dto' && type.partiality ? type : undefined;
}

/** The DTO classes that a value can be or hold. */
export function classesIn(value: ValueModel): Class[] {
  return gather(value, ({ type }) => classesOf(type));
}
