import type { Bound, ComposedReference, FieldType } from '../../declaration/record/type-reference.js';
import type { BindingResult } from './binding-result.js';

/**
 * Binds a value to a `BindingResult`, which holds either the value or its violations. It never fails its parent, so a
 * handler can show a form again, or keep the good rows of a list.
 */
export function resultOf<const Type extends FieldType>(type: Type): ComposedReference<BindingResult<Bound<Type>>> {
  return { kind: 'result', parts: [type] };
}
