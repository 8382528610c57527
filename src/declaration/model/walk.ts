// Ways through a value's type. Only `childrenOf` knows which kinds of type hold other values.
import type { Class } from '../class.js';
import type { ListType, RecordType, Rule, UnionType, ValueModel, ValueType } from './value-model.js';

export function isCollection(type: ValueType): type is ListType | RecordType {
  return type.kind === 'list' || type.kind === 'record';
}

/** Whether it is sent as a list or an object, which is then looked into. */
export function isContainer({ kind }: ValueType): boolean {
  return kind === 'list' || kind === 'record' || kind === 'dto' || kind === 'union';
}

/** The values directly inside one of this type. A nested DTO's fields belong to its class, and are not among them. */
export function childrenOf(type: ValueType): ValueModel[] {
  switch (type.kind) {
    case 'list':
      return [type.element];
    case 'record':
      return [type.key, type.element];
    default:
      return [];
  }
}

/** The value and all inside it, outermost first. */
export function valuesWithin(value: ValueModel): ValueModel[] {
  return [value, ...childrenOf(value.type).flatMap(valuesWithin)];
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

/** The DTO classes that a value can be or hold. */
export function classesIn(value: ValueModel): Class[] {
  return valuesWithin(value).flatMap(({ type }) => {
    if (type.kind === 'union') return [...type.variants.values()];
    return type.kind === 'dto' ? [type.target] : [];
  });
}
