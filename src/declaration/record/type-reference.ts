import type { Class } from '../class.js';

/** A map from any string to values of one type. Made by `recordOf`. */
export interface RecordReference<Element = TypeReference> {
  readonly kind: 'record';
  readonly element: Element;
}

/** One of several DTOs, chosen by a tag. Made by `unionOf`. */
export interface UnionReference<Variants = Readonly<Record<string, Class>>> {
  readonly kind: 'union';
  readonly tag: string;
  readonly variants: Variants;
  readonly tagOn: 'value' | 'owner';
}

/** `String`, `Number`, `Boolean`, `BigInt`, `Date`, `Object` (any value), a DTO class, `[type]`, `recordOf` or `unionOf`. */
export type TypeReference =
  | Class<unknown>
  | BigIntConstructor
  | readonly TypeReference[]
  | { readonly kind: 'record'; readonly element: TypeReference }
  | UnionReference;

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
                  : Type extends UnionReference<infer Variants>
                    ? Bound<Variants[keyof Variants]>
                    : never;

/** An object with any keys, whose values all have this type. */
export function recordOf<const Element extends TypeReference>(element: Element): RecordReference<Element> {
  return { kind: 'record', element };
}

/**
 * One of several DTOs, chosen by the value of `tag`. The tag stays on the instance, and an unknown one is a
 * `ValueOfEnum` violation on the tag. With `tagOn: 'owner'` the tag is a sibling of the field, not a part of its value.
 */
export function unionOf<const Variants extends Readonly<Record<string, Class>>>(
  tag: string,
  variants: Variants,
  options?: { tagOn?: 'value' | 'owner' },
): UnionReference<Variants> {
  return { kind: 'union', tag, variants, tagOn: options?.tagOn ?? 'value' };
}
