import { NO_NORMALIZATION } from '../../declaration/model/value-model.js';
import type { RecordReference } from '../../declaration/record/type-reference.js';
import type { CollectionHint, Hint } from '../kit/hint.js';
import type { ReadReference, TypeReader } from '../kit/type-reader.js';
import { joinCollections, readElement } from '../list/read.js';

export function recordHint({ element }: RecordReference, hintOf: ReadReference): Hint {
  return { kind: 'record', element: hintOf(element) };
}

export const recordReader: TypeReader<CollectionHint> = {
  read: (hint, context) => ({
    kind: 'record',
    element: readElement(hint, context, 'recordOf(ItemDto)'),
    key: context.readInner({ kind: 'string' }, context.constraintsOn('keys'), NO_NORMALIZATION),
  }),
  join: joinCollections,
};
