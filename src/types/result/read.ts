import { ownerTaggedUnionsIn } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import type { ComposedReference } from '../../declaration/record/type-reference.js';
import type { Hint, HintByKind } from '../kit/hint.js';
import type { ReadReference, TypeReader } from '../kit/type-reader.js';

export function resultHint({ parts: [type] }: ComposedReference, hintOf: ReadReference): Hint {
  const inner = hintOf(type);
  demand(inner.kind !== 'result', 'resultOf is given another resultOf, which is always valid. Remove one.');
  return { kind: 'result', inner };
}

export const resultReader: TypeReader<HintByKind['result']> = {
  read(hint, context) {
    const inner = context.readInner(hint.inner, []);
    demand(
      ownerTaggedUnionsIn(inner).length === 0,
      "a resultOf is checked by itself, so a union in it has no owner for tagOn: 'owner'. Put the tag in the value.",
    );
    return { kind: 'result', inner };
  },
  join(first, second, join) {
    const inner = join(first.inner, second.inner);
    return inner && { ...first, inner };
  },
};
