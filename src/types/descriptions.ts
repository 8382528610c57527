// What `describeDto` says of each kind of type.
import { groupName } from '../declaration/model/groups.js';
import type {
  DtoType,
  Kind,
  ScalarKind,
  TypeByKind,
  UnionType,
  ValueModel,
  ValueType,
} from '../declaration/model/value-model.js';

/** One use of a constraint. */
export interface RuleDescription {
  /** The decorator's name. */
  readonly name: string;
  /** The code of its violations. */
  readonly code: string;
  /** The `params` of its violations, as far as they are plain data. */
  readonly params: Readonly<Record<string, unknown>>;
  /** The names of its groups: `['Default']` if it names none. */
  readonly groups: readonly string[];
  /** Its `payload`, as far as that is plain data. */
  readonly payload?: unknown;
  /** It has an `applyIf`. */
  readonly conditional: boolean;
  /** For a rule across fields, the properties that it reads, as dotted paths. */
  readonly fields?: readonly string[];
}

/** A type. A class is given by its key in `classes`, and `groups` are those that `@Valid` switches on inside. */
export type TypeDescription =
  | { readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'any' | 'instance' }
  | { readonly kind: 'file' }
  | { readonly kind: 'list'; readonly element: ValueDescription }
  | { readonly kind: 'record'; readonly key: ValueDescription; readonly element: ValueDescription }
  | { readonly kind: 'tuple'; readonly elements: readonly ValueDescription[] }
  | {
      readonly kind: 'either';
      readonly branches: readonly ValueDescription[];
      readonly literals: readonly (string | number | boolean | null)[];
    }
  | { readonly kind: 'result'; readonly value: ValueDescription }
  | { readonly kind: 'dto'; readonly class: string; readonly groups: readonly string[] }
  | {
      readonly kind: 'union';
      /** Empty where a function picks the variant. */
      readonly tag: string;
      readonly tagOn: 'value' | 'owner';
      readonly variants: Readonly<Record<string, string>>;
      readonly otherwise?: string;
      readonly groups: readonly string[];
    };

/** A field's value, or an element or key inside it. */
export interface ValueDescription {
  readonly type: TypeDescription;
  readonly rules: readonly RuleDescription[];
}

export interface DescribeContext {
  readonly value: (model: ValueModel) => ValueDescription;
  /** The key of a nested class in `classes`. */
  readonly classKey: (nested: Pick<DtoType, 'target' | 'partiality'>) => string;
}

type Describe<Type> = (type: Type, context: DescribeContext) => TypeDescription;

const byKindAlone: Describe<TypeByKind[ScalarKind | 'any' | 'file' | 'instance']> = ({ kind }) => ({ kind });

const describeUnion: Describe<UnionType> = ({ kind, tag, tagOn, variants, otherwise, groups }, { classKey }) => ({
  kind,
  tag,
  tagOn: tagOn === 'owner' ? tagOn : 'value',
  variants: Object.fromEntries([...variants].map(([name, target]) => [name, classKey({ target })])),
  ...(otherwise && { otherwise: classKey({ target: otherwise }) }),
  groups: groups.map(groupName),
});

const DESCRIPTIONS: { readonly [K in Kind]: Describe<TypeByKind[K]> } = {
  string: byKindAlone,
  number: byKindAlone,
  boolean: byKindAlone,
  bigint: byKindAlone,
  date: byKindAlone,
  any: byKindAlone,
  file: byKindAlone,
  instance: byKindAlone,
  dto: (type, { classKey }) => ({ kind: 'dto', class: classKey(type), groups: type.groups.map(groupName) }),
  union: describeUnion,
  list: ({ kind, element }, { value }) => ({ kind, element: value(element) }),
  record: ({ kind, key, element }, { value }) => ({ kind, key: value(key), element: value(element) }),
  tuple: ({ kind, elements }, { value }) => ({ kind, elements: elements.map(value) }),
  either: ({ kind, branches, literals }, { value }) => ({
    kind,
    branches: branches.map(value),
    literals: [...literals],
  }),
  result: ({ kind, inner }, { value }) => ({ kind, value: value(inner) }),
};

export function describeType(type: ValueType, context: DescribeContext): TypeDescription {
  return (DESCRIPTIONS[type.kind] as Describe<ValueType>)(type, context);
}
