import type { Class } from '../class.js';
import type { Literal } from '../model/value-model.js';
import type { Known } from '../typing/decorator-types.js';

/** A map from any string to values of one type. Made by `recordOf`. */
export interface RecordReference<Element = TypeReference> {
  readonly kind: 'record';
  readonly element: Element;
}

/** One of several DTOs, chosen by a tag. Made by `unionOf`. */
export interface UnionReference<Variants = Readonly<Record<string, Class>>, Otherwise = never> {
  readonly kind: 'union';
  readonly tag: string;
  readonly variants: Variants;
  readonly tagOn: 'value' | 'owner';
  readonly otherwise?: Otherwise;
}

/** A type that is made of others, by `constrained`, `eitherOf` or `tupleOf`. `~bound` exists only for the compiler. */
export interface ComposedReference<Value = unknown> {
  readonly kind: 'constrained' | 'either' | 'tuple';
  readonly parts: readonly unknown[];
  readonly '~bound'?: [Value];
}

/**
 * `String`, `Number`, `Boolean`, `BigInt`, `Date`, `Object` (any value), a DTO class, `[type]`, or what `recordOf`,
 * `unionOf`, `eitherOf`, `tupleOf` or `constrained` makes.
 */
export type TypeReference =
  | Class<unknown>
  | BigIntConstructor
  | readonly TypeReference[]
  | { readonly kind: 'record'; readonly element: TypeReference }
  | UnionReference<Readonly<Record<string, Class>>, Class>
  | ComposedReference;

/** A `TypeReference` where a field is declared. The compiler prints `_Fix` with this name when it is given anything else. */
export type FieldType<
  _Fix = 'For an enum, write @ValueOfEnum(MyEnum) instead, or @Each(ValueOfEnum(MyEnum)) on a list or record',
> = Exclude<TypeReference, readonly unknown[]> | readonly FieldType<_Fix>[];

/** The type of the value that binding to a `TypeReference` gives. */
export type Bound<Type> = Type extends StringConstructor
  ? string
  : Type extends NumberConstructor
    ? number
    : Type extends BooleanConstructor
      ? boolean
      : Type extends BigIntConstructor
        ? bigint
        : Type extends DateConstructor
          ? Date
          : Type extends ObjectConstructor
            ? unknown
            : Type extends Class<infer Instance>
              ? Instance
              : Type extends readonly (infer Element)[]
                ? Bound<Element>[]
                : Type extends RecordReference<infer Element>
                  ? { [key: string]: Bound<Element> }
                  : Type extends UnionReference<infer Variants, infer Otherwise>
                    ? Bound<Variants[keyof Variants]> | (Otherwise extends Class<infer Instance> ? Instance : never)
                    : Type extends ComposedReference<infer Value>
                      ? Value
                      : never;

/** An object with any keys, whose values all have this type. */
export function recordOf<const Element extends FieldType>(element: Element): RecordReference<Element> {
  return { kind: 'record', element };
}

/**
 * One of several DTOs, chosen by the value of `tag`. The tag stays on the instance. An unknown one is a `ValueOfEnum`
 * violation on the tag, unless it is a string and `otherwise` names a class for those. With `tagOn: 'owner'` the tag is a
 * sibling of the field, not a part of its value.
 */
export function unionOf<const Variants extends Readonly<Record<string, Class>>, Otherwise extends Class = never>(
  tag: string,
  variants: Variants,
  options?: { tagOn?: 'value' | 'owner'; otherwise?: Otherwise },
): UnionReference<Variants, Known<Otherwise>> {
  const { tagOn = 'value', ...others } = options ?? {};
  return { ...(others as object), kind: 'union', tag, variants, tagOn };
}

type BoundBranch<Branch> = Branch extends Literal ? Branch : Bound<Branch>;

/**
 * One of these types or literal values. A literal is tried first; then the input's own kind picks the branch, so no two
 * may be of one kind. Text goes to the first branch that can read it, with `String` last.
 */
export function eitherOf<const Branches extends readonly [FieldType | Literal, ...(FieldType | Literal)[]]>(
  ...branches: Branches
): ComposedReference<BoundBranch<Branches[number]>> {
  return { kind: 'either', parts: branches };
}

/** A list of just this length, with one type for each place. */
export function tupleOf<const Elements extends readonly FieldType[]>(
  ...elements: Elements
): ComposedReference<{ -readonly [Index in keyof Elements]: Bound<Elements[Index]> }> {
  return { kind: 'tuple', parts: elements };
}
