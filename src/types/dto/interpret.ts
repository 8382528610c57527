import { readTextObject } from '../../binding/text-containers.js';
import type { ClassInstanceType, DtoType, ValueType } from '../../declaration/model/value-model.js';
import { type Check, type Frame, inTurn } from '../../engine/closures/check.js';
import { giveUp, pathIn, type Scope } from '../../engine/closures/scope.js';
import { checkInstance } from '../../engine/runtime/check-instance.js';
import { placeUnder } from '../../engine/runtime/finding.js';
import type { TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import { type ClassFunctions, functionsOf, keepsInstances, mayFollowCycle } from './class-functions.js';
import { hasNoFields } from './has-no-fields.js';

/** Whether the keys of a value can be read as the fields of a class. */
export function hasFields(value: unknown): boolean {
  return (
    typeof value === 'object' && (Object.getPrototypeOf(value) === Object.prototype || !hasNoFields(value as object))
  );
}

/** Parses an object that was sent as JSON text, and then checks that it is one. */
export function objectCheck(_type: ValueType, { mode }: Scope, check: Check): Check {
  return inTurn(mode.source === 'text' && readTextObject, check);
}

/** The call of the function of any of these classes. */
export function interpretCall(
  targets: readonly ClassFunctions[],
  scope: Scope,
): (functions: ClassFunctions, value: object, frame: Frame) => unknown {
  const [isCyclic, takesInstances] = [mayFollowCycle(targets, scope), keepsInstances(scope)];
  return ({ target, bind, check }, value, frame) => {
    const { state } = frame;
    if (isCyclic && state.shouldSkipObject()) return giveUp(scope, value, frame);
    const mark = state.size;
    const depth = frame.depth + scope.nesting + 1;
    const part = scope.part?.(frame);
    const result =
      scope.mode.source === 'instance' || (takesInstances && value instanceof target)
        ? checkInstance(state, part?.wrap(check) ?? check, value, depth)
        : bind.call(value, state, depth, part);
    if (state.size !== mark && scope.rankedPath.length > 0)
      placeUnder(pathIn(scope, frame), state.findings ?? [], mark);
    return result;
  };
}

export const dtoInterpreter: TypeInterpreter<DtoType> = {
  test: () => hasFields,
  typeCheck: objectCheck,
  contents(type, scope) {
    const functions = functionsOf(type.target, type, scope);
    const call = interpretCall([functions], scope);
    return (value, frame) => call(functions, value as object, frame);
  },
};

export const instanceInterpreter: TypeInterpreter<ClassInstanceType> = {
  test: (type) => (value) => value instanceof type.target,
};

export const dtoWriter: WriterInterpreter<DtoType> = (type, { classWriter }) => {
  const writer = classWriter(type.target, type);
  return (value, state) => writer.call(value, state);
};
