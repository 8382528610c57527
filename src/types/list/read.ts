import type { ValueModel } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import type { CollectionHint, Hint } from '../kit/hint.js';
import type { JoinHints, ReadContext, ReadReference, TypeReader } from '../kit/type-reader.js';

export function listHint(reference: readonly unknown[], hintOf: ReadReference): Hint {
  demand(
    reference.length === 1,
    'a list type has exactly one element, as in [ItemDto]. For a type in each place use tupleOf(), and for a choice [eitherOf()].',
  );
  return { kind: 'list', element: hintOf(reference[0]) };
}

/** Reads the element of a list or record. `example` shows how to declare one. */
export function readElement({ element }: CollectionHint, context: ReadContext, example: string): ValueModel {
  demand(
    element ?? context.settings.converted,
    `the type of its elements is unknown. Add @Valid(() => ${example}) with their class, or with String, Number or the like.`,
  );
  return context.readInner(element ?? { kind: 'any' }, context.constraintsOn('elements'));
}

export function joinCollections(first: CollectionHint, second: CollectionHint, join: JoinHints): Hint | undefined {
  const element = join(first.element as Hint, second.element as Hint);
  return element && { ...first, element };
}

export const listReader: TypeReader<CollectionHint> = {
  read: (hint, context) => ({ kind: 'list', element: readElement(hint, context, '[ItemDto]') }),
  join: joinCollections,
};
