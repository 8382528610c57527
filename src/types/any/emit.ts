import { PAST_DEPTH, readAny } from '../../binding/any-value.js';
import type { TypeByKind } from '../../declaration/model/value-model.js';
import { depthLeft, emitTooDeep, type ReplyRules } from '../../engine/code/scope.js';
import type { TypeEmitter } from '../kit/type-emitter.js';

/** A value that is declared as `Object` has no type check. Only its depth is limited, and `__proto__` keys are dropped. */
export const anyEmitter: TypeEmitter<TypeByKind['any']> = {
  emitContents(_type, value, scope, exit) {
    const { code, mode } = scope;
    if (mode.source === 'instance') return '';
    if (mode.source === 'reply') return (mode.reply as ReplyRules).emitData(value, scope, exit);
    const read = `${code.ref(readAny)}(${value}, ${depthLeft(scope)})`;
    return `if (typeof ${value} === "object" && (${value} = ${read}) === ${code.ref(PAST_DEPTH)}) ${emitTooDeep(scope, exit)}`;
  },
};
