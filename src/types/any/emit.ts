import { PAST_DEPTH, readAny } from '../../binding/any-value.js';
import type { TypeByKind } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { depthLeft, emitRefusal, emitTooDeep, type Scope } from '../../engine/code/scope.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import { copyJson, NOT_JSON, NOT_PLAIN } from './plain-json.js';

function emitCopy(value: string, scope: Scope, exit: string): string {
  const { code } = scope;
  return lines(
    `${value} = ${code.ref(copyJson)}(${value}, ${depthLeft(scope)});`,
    `if (${value} === ${code.ref(PAST_DEPTH, 'pastDepth')}) ${emitTooDeep(scope, exit)}`,
    `if (${value} === ${code.ref(NOT_JSON, 'notJson')}) { ${emitRefusal(scope, NOT_PLAIN, 'undefined', exit)} }`,
  );
}

/** A value that is declared as `Object` has no type check. Only its depth is limited, and `__proto__` keys are dropped. */
export const anyEmitter: TypeEmitter<TypeByKind['any']> = {
  emitContents(_type, value, scope, exit) {
    const { code, mode } = scope;
    if (mode.source === 'instance') return '';
    if (mode.source === 'reply') return emitCopy(value, scope, exit);
    const read = `${code.ref(readAny)}(${value}, ${depthLeft(scope)})`;
    return `if (typeof ${value} === "object" && (${value} = ${read}) === ${code.ref(PAST_DEPTH)}) ${emitTooDeep(scope, exit)}`;
  },
};
