import type { Class } from '../class.js';

/** A map from any string to values of one type. Made by `recordOf`. */
export interface RecordReference<Element = TypeReference> {
  readonly kind: 'record';
  readonly element: Element;
}

/** One of several DTOs, chosen by a tag or by a function. Made by `unionOf`. */
export interface UnionReference<Variants = Readonly<Record<string, Class>>, Otherwise = never> {
  readonly kind: 'union';
  readonly tag: string;
  readonly variants: Variants;
  readonly tagOn: 'value' | 'owner';
  readonly otherwise?: Otherwise;
  readonly pick?: (input: never) => unknown;
}

/** A type that is made of others, by `constrained`, `eitherOf`, `tupleOf` or `resultOf`. `~bound` exists only for the compiler. */
export interface ComposedReference<Value = unknown> {
  readonly kind: 'constrained' | 'either' | 'tuple' | 'result';
  readonly parts: readonly unknown[];
  readonly '~bound'?: [Value];
}

/**
 * `String`, `Number`, `Boolean`, `BigInt`, `Date`, `Object` (any value), a DTO class, `[type]`, or what `recordOf`,
 * `unionOf`, `eitherOf`, `tupleOf`, `resultOf` or `constrained` makes.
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

/** The type of the value that binding to a `TypeReference` returns. */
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
