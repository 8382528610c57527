import type { FieldType, RecordReference } from '../../declaration/record/type-reference.js';

/** An object with any keys, whose values all have this type. */
export function recordOf<const Element extends FieldType>(element: Element): RecordReference<Element> {
  return { kind: 'record', element };
}
