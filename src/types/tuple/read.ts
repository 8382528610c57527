import type { ComposedReference } from '../../declaration/record/type-reference.js';
import type { Hint, HintByKind } from '../kit/hint.js';
import { joinEach, type ReadReference, type TypeReader } from '../kit/type-reader.js';

export function tupleHint({ parts }: ComposedReference, hintOf: ReadReference): Hint {
  return { kind: 'tuple', elements: parts.map(hintOf) };
}

export const tupleReader: TypeReader<HintByKind['tuple']> = {
  read: ({ elements }, context) => ({
    kind: 'tuple',
    elements: elements.map((element) => context.readInner(element, context.constraintsOn('elements'))),
  }),
  join(first, second, join) {
    const elements = joinEach(first.elements, second.elements, join);
    return elements && { ...first, elements };
  },
};
