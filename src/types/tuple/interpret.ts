import type { TupleType } from '../../declaration/model/value-model.js';
import { elementPlace } from '../../engine/mode/place.js';
import type { TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import { listCheck } from '../list/interpret.js';

export const tupleInterpreter: TypeInterpreter<TupleType> = {
  test: (type) => (value) => Array.isArray(value) && value.length === type.elements.length,
  typeCheck: listCheck,
  contents({ elements }, scope, inner) {
    const checks = elements.map((model, rank) => inner.element(model, elementPlace(scope, { rank, segment: rank })));
    return (value, frame) => {
      const bound = checks.map((check, index) => check((value as unknown[])[index], frame));
      return scope.mode.source === 'instance' ? value : bound;
    };
  },
};

export const tupleWriter: WriterInterpreter<TupleType> = ({ elements }, inner) => {
  const writers = elements.map((element) => inner.nullable(element));
  return (value, state) => writers.map((write, index) => write((value as unknown[])[index], state));
};
