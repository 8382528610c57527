import type { Class } from '../../declaration/class.js';
import type { UnionReference } from '../../declaration/record/type-reference.js';
import type { Known } from '../../declaration/typing/decorator-types.js';

/**
 * One of several DTOs, chosen by the value of `tag`. The tag stays on the instance. An unknown one is a `ValueOfEnum`
 * violation on the tag, unless it is a string or a number and `otherwise` names a class for those. With `tagOn: 'owner'` the tag is a
 * sibling of the field, not a part of its value.
 */
export function unionOf<const Variants extends Readonly<Record<string, Class>>, Otherwise extends Class = never>(
  tag: string,
  variants: Variants,
  options?: { tagOn?: 'value' | 'owner'; otherwise?: Otherwise },
): UnionReference<Variants, Known<Otherwise>>;
/**
 * One of several DTOs that only their keys distinguish. `pick` gets the unchecked object and returns the name of its
 * variant. Anything else, or a throw, is a `Type` violation. In replies and services the instance's class decides.
 */
export function unionOf<const Variants extends Readonly<Record<string, Class>>>(
  pick: (input: Readonly<Record<string, unknown>>) => string | undefined,
  variants: Variants,
): UnionReference<Variants>;
export function unionOf(
  tag: string | ((input: never) => unknown),
  variants: Readonly<Record<string, Class>>,
  options?: { tagOn?: 'value' | 'owner' },
): UnionReference<unknown, unknown> {
  // Its options are kept only to be refused when the type is read.
  if (typeof tag === 'function')
    return { ...(options as object), kind: 'union', tag: '', pick: tag, variants } as never;
  const { tagOn = 'value', ...others } = options ?? {};
  return { ...(others as object), kind: 'union', tag, variants, tagOn };
}
