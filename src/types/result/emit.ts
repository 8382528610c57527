import type { ResultType } from '../../declaration/model/value-model.js';
import { Code, lines } from '../../engine/code/code.js';
import type { Scope } from '../../engine/code/scope.js';
import { PASSED } from '../../engine/mode/place.js';
import type { ResultSite } from '../../engine/runtime/validation-state.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { binderOf, resultPlace } from './binder.js';
import { isResult } from './binding-result.js';

function emitResult(
  { inner: model }: ResultType,
  value: string,
  scope: Scope,
  _exit: string,
  inner: InnerEmitters,
): string {
  const { mode, slot, part } = scope;
  if (mode.source === 'instance') return '';
  const code = new Code(slot.input.wireName || 'value', `${mode.source}_result`);
  const own: Scope = {
    ...resultPlace(scope),
    code,
    slot: { ...slot, value: 'value', status: 'status' },
    part: part && 'part',
  };
  const site: ResultSite = {
    model,
    check: code.build(
      lines(
        `return function ${code.functionName}(value, state, part, depth) {`,
        `let status = ${PASSED};`,
        inner.element(model, 'value', own),
        'return value;',
        '};',
      ),
    ),
  };
  return `${value} = ${scope.code.ref(binderOf)}(state).bind(${scope.code.ref(site, 'resultSite')}, ${value}, ${part ?? 'undefined'}, depth);`;
}

export const resultEmitter: TypeEmitter<ResultType> = {
  mismatch: (_type, value, { code }) => `!${code.ref(isResult)}(${value})`,
  emitTypeCheck: (_type, _value, { mode }, check) => (mode.source === 'instance' ? check : ''),
  emitContents: emitResult,
};
