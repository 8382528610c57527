// The value of a `resultOf` has a function and a state of its own, so its failures never reach its parent.
import type { ResultType } from '../../declaration/model/value-model.js';
import { Code, lines } from '../../engine/code/code.js';
import { PASSED, type Scope } from '../../engine/code/scope.js';
import { UNAVAILABLE } from '../../engine/runtime/unavailable.js';
import type { ResultBinder, ResultSite, ValidationState } from '../../engine/runtime/validation-state.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { isResult } from './binding-result.js';

/** A field that is bound on the side, for a rule under `only`, has nothing to finish its results. */
function binderOf(state: ValidationState): ResultBinder {
  const { results } = state.rare;
  if (!results) throw UNAVAILABLE;
  return results;
}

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
    ...scope,
    code,
    slot: { ...slot, value: 'value', status: 'status' },
    siblings: undefined,
    redirects: undefined,
    rankedPath: [],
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
  bindsMissing: true,
  mismatch: (_type, value, { code }) => `!${code.ref(isResult)}(${value})`,
  emitTypeCheck: (_type, _value, { mode }, check) => (mode.source === 'instance' ? check : ''),
  emitContents: emitResult,
};
