// Questions about a value's type, and searches through it, which build on `childrenOf`.
import type { Class } from '../class.js';
import type { DtoType, ListType, RecordType, Rule, UnionType, ValueModel, ValueType } from './value-model.js';

export function isCollection(type: ValueType): type is ListType | RecordType {
  return type.kind === 'list' || type.kind === 'record';
}

/** Whether it is sent as a list or an object, which is then looked into. */
export function isContainer({ kind }: ValueType): boolean {
  return kind === 'list' || kind === 'tuple' || kind === 'record' || kind === 'dto' || kind === 'union';
}

/** The branches of an `eitherOf`, or the one value. */
export function branchesOf(value: ValueModel): readonly ValueModel[] {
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
  return value.from ?? value;
}

/** The values directly inside one of this type. A nested DTO's fields belong to its class, and are not among them. */
export function childrenOf(type: ValueType): readonly ValueModel[] {
  switch (type.kind) {
    case 'list':
      return [type.element];
    case 'record':
      return [type.key, type.element];
    case 'tuple':
      return type.elements;
    case 'either':
      return type.branches;
    default:
      return [];
  }
}

/** The value, what it is converted from, and all inside them, outermost first. */
export function valuesWithin(value: ValueModel): ValueModel[] {
  return [value, ...[value.from ?? [], childrenOf(value.type)].flat().flatMap(valuesWithin)];
}

/** The rules of a value and of all inside it, but not those of a nested class. */
export function rulesWithin(value: ValueModel): Rule[] {
  return valuesWithin(value).flatMap(({ rules }) => rules);
}

/** The tagged unions that a value is or holds. */
export function unionsIn(value: ValueModel): UnionType[] {
  return valuesWithin(value).flatMap(({ type }) => (type.kind === 'union' ? type : []));
}

/** Those of them whose tag is a sibling of the field. */
export function ownerTaggedUnionsIn(value: ValueModel): UnionType[] {
  return unionsIn(value).filter(({ tagOn }) => tagOn === 'owner');
}

export function variantsOf({ variants, otherwise }: UnionType): Class[] {
  return [...variants.values(), ...(otherwise ? [otherwise] : [])];
}

/** The nested DTO that a field is, if a deep `PartialType` has reached it. */
export function partialDtoIn({ type }: ValueModel): DtoType | undefined {
  return type.kind === 'dto' && type.partiality ? type : undefined;
}

/** The DTO classes that a value can be or hold. */
export function classesIn(value: ValueModel): Class[] {
  return valuesWithin(value).flatMap(({ type }) => {
    if (type.kind === 'union') return variantsOf(type);
    return type.kind === 'dto' ? [type.target] : [];
  });
}
