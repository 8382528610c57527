import type { Keyed } from '../../binding/shapes.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { UnionType } from '../../declaration/model/value-model.js';
import type { Check } from '../../engine/closures/check.js';
import { giveUp, pathIn, type Scope } from '../../engine/closures/scope.js';
import { MISTYPED, PASSED } from '../../engine/mode/place.js';
import { readKey } from '../../engine/runtime/nested-field.js';
import { hasFields, interpretCall, objectCheck } from '../dto/interpret.js';
import type { TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import type { WriteRef } from '../kit/type-writer.js';
import { planChoice } from './choice.js';

function interpretUnion(type: UnionType, scope: Scope): Check {
  const { variants, tagKey, usualKey, find, refuse } = planChoice(type, scope);
  const call = interpretCall([...variants.values()], scope);
  const sibling = type.tagOn === 'owner' ? scope.siblings?.get(type.tag)?.step : undefined;
  return (value, frame) => {
    const { state, values, statuses } = frame;
    const object = value as Keyed;
    const given = (sibling ? values[sibling.rank] : tagKey === undefined ? object : object[tagKey]) as never;
    const usual = usualKey === undefined ? undefined : type.variants.get(readKey(object, usualKey, false) as string);
    const functions = variants.get(usual ?? find(given));
    if (functions) return call(functions, object, frame);
    // A sibling that has failed already is not reported again, for this field or for another element.
    if (sibling && statuses[sibling.rank] !== PASSED) state.structuralFailures++;
    else refuse(state, given, pathIn(scope, frame));
    if (sibling) statuses[sibling.rank] = MISTYPED;
    return giveUp(scope, value, frame);
  };
}

export const unionInterpreter: TypeInterpreter<UnionType> = {
  test: () => hasFields,
  typeCheck: objectCheck,
  contents: interpretUnion,
};

/** The check has made the copy an instance of the variant that its tag named. */
export const unionWriter: WriterInterpreter<UnionType> = (type, { classWriter }) => {
  const writers = new Map(variantsOf(type).map((variant) => [variant.prototype, classWriter(variant, type)]));
  return (value, state) => (writers.get(Object.getPrototypeOf(value)) as WriteRef).call(value, state);
};
