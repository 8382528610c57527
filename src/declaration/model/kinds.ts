// What each kind of type is like. Code outside `types/` asks these questions, and does not list the kinds.
import type { Class } from '../class.js';
import type { AcceptedKind } from './rule-body.js';
import type { Kind, ListType, RecordType, TypeByKind, UnionType, ValueModel, ValueType } from './value-model.js';

interface Traits<Type> {
  /** What a constraint's `accepts` calls a value of this kind. */
  readonly accepted: AcceptedKind | 'any';
  /** What it is sent as, if binding looks inside it. */
  readonly container?: 'list' | 'object';
  children?(type: Type): readonly ValueModel[];
  classes?(type: Type): readonly Class[];
}

const TRAITS: { readonly [K in Kind]: Traits<TypeByKind[K]> } = {
  string: { accepted: 'string' },
  number: { accepted: 'number' },
  boolean: { accepted: 'boolean' },
  bigint: { accepted: 'bigint' },
  date: { accepted: 'date' },
  any: { accepted: 'any' },
  file: { accepted: 'file' },
  instance: { accepted: 'object' },
  dto: { accepted: 'object', container: 'object', classes: ({ target }) => [target] },
  union: { accepted: 'object', container: 'object', classes: variantsOf },
  list: { accepted: 'list', container: 'list', children: ({ element }) => [element] },
  record: { accepted: 'record', container: 'object', children: ({ key, element }) => [key, element] },
  tuple: { accepted: 'list', container: 'list', children: ({ elements }) => elements },
  either: { accepted: 'any', children: ({ branches }) => branches },
  result: { accepted: 'object', children: ({ inner }) => [inner] },
};

function traitsOf({ kind }: { readonly kind: Kind }): Traits<ValueType> {
  return TRAITS[kind];
}

/** The kind of a type, as a constraint's `accepts` names it. */
export function kindOf(type: { readonly kind: Kind }): AcceptedKind | 'any' {
  return traitsOf(type).accepted;
}

/** Whether a value of this type is sent as a list or as an object. `undefined` if binding does not look inside it. */
export function containerOf(type: { readonly kind: Kind }): 'list' | 'object' | undefined {
  return traitsOf(type).container;
}

export function isContainer(type: ValueType): boolean {
  return containerOf(type) !== undefined;
}

/** Whether it holds any number of elements, all of one type. */
export function isCollection(type: ValueType): type is ListType | RecordType {
  return 'element' in type;
}

/** The values directly inside one of this type. A nested DTO's fields belong to its class, and are not among them. */
export function childrenOf(type: ValueType): readonly ValueModel[] {
  return traitsOf(type).children?.(type) ?? [];
}

/** The DTO classes that a value of this type can be an instance of. */
export function classesOf(type: ValueType): readonly Class[] {
  return traitsOf(type).classes?.(type) ?? [];
}

export function variantsOf({ variants, otherwise }: Pick<UnionType, 'variants' | 'otherwise'>): Class[] {
  return [...variants.values(), ...(otherwise ? [otherwise] : [])];
}

/** `a string`, `an object`. */
export function describeKind(kind: AcceptedKind | 'any'): string {
  if (kind === 'any') return 'any value (Object)';
  return kind === 'object' ? 'an object' : `a ${kind}`;
}
