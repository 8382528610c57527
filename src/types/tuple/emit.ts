import type { TupleType } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import type { Scope } from '../../engine/code/scope.js';
import { elementPlace } from '../../engine/mode/place.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { emitListCheck } from '../list/emit.js';

function emitTuple({ elements }: TupleType, value: string, scope: Scope, _exit: string, inner: InnerEmitters): string {
  const { code, mode } = scope;
  const names = elements.map(() => code.name('element'));
  return lines(
    ...elements.flatMap((model, index) => [
      `let ${names[index]} = ${value}[${index}];`,
      inner.element(model, names[index] as string, elementPlace(scope, { rank: index, segment: index })),
    ]),
    mode.source !== 'instance' && `${value} = [${names.join(', ')}];`,
  );
}

export const tupleEmitter: TypeEmitter<TupleType> = {
  mismatch: ({ elements }, value) => `!Array.isArray(${value}) || ${value}.length !== ${elements.length}`,
  emitTypeCheck: emitListCheck,
  emitContents: emitTuple,
};
