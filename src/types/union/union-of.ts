import type { Class } from '../../declaration/class.js';
import type { UnionReference } from '../../declaration/record/type-reference.js';
import type { Known } from '../../declaration/typing/decorator-types.js';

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
