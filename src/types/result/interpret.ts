import type { ResultType } from '../../declaration/model/value-model.js';
import { Frame, unchanged } from '../../engine/closures/check.js';
import type { ResultSite } from '../../engine/runtime/validation-state.js';
import type { TypeInterpreter } from '../kit/type-interpreter.js';
import { binderOf, resultPlace } from './binder.js';
import { isResult } from './binding-result.js';

export const resultInterpreter: TypeInterpreter<ResultType> = {
  test: () => isResult,
  typeCheck: (_type, { mode }, check) => (mode.source === 'instance' ? check : unchanged),
  contents({ inner: model }, scope, inner) {
    if (scope.mode.source === 'instance') return undefined;
    const check = inner.element(model, { ...resultPlace(scope), part: scope.part && (({ part }) => part) });
    const site: ResultSite = { model, check: (raw, state, part, depth) => check(raw, new Frame(state, depth, part)) };
    return (value, frame) => binderOf(frame.state).bind(site, value, scope.part?.(frame), frame.depth);
  },
};
