import { isKeyed, type Keyed, safeKeys } from '../../binding/shapes.js';
import type { RecordType } from '../../declaration/model/value-model.js';
import { type Check, type Cursor, inTurn } from '../../engine/closures/check.js';
import { forEachIndex, type Scope } from '../../engine/closures/scope.js';
import { elementPlace, withSource } from '../../engine/mode/place.js';
import { keyStep } from '../../engine/runtime/ranked-path.js';
import { objectCheck } from '../dto/interpret.js';
import type { InnerChecks, TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import { entriesGatherer } from './flat-entries.js';
import { asRecord, mapValues } from './reply-entries.js';

function interpretRecord(type: RecordType, scope: Scope, inner: InnerChecks): Check {
  const inside = elementPlace(scope, ({ cursors }) => {
    const { list, index } = cursors[scope.nesting] as Cursor;
    return keyStep(index, list[index] as string);
  });
  // A key is always text, and it stays as it was sent: two keys must never become one.
  const checkKey = inner.value(type.key, withSource(inside, 'text'));
  const check = inner.element(type.element, inside);
  return (value, frame) => {
    const sent = value as Keyed;
    const keys = safeKeys(sent);
    const record: Keyed | undefined = scope.mode.source === 'instance' ? undefined : {};
    forEachIndex(scope, frame, keys, (index) => {
      const key = keys[index] as string;
      checkKey(key, frame);
      const bound = check(sent[key], frame);
      if (record) record[key] = bound;
    });
    return record ?? sent;
  };
}

export const recordInterpreter: TypeInterpreter<RecordType> = {
  test: () => isKeyed,
  typeCheck: (type, scope, check) =>
    inTurn(scope.mode.source === 'reply' && asRecord, objectCheck(type, scope, check), entriesGatherer(type, scope)),
  contents: interpretRecord,
};

export const recordWriter: WriterInterpreter<RecordType> = ({ element }, inner) => {
  const write = inner.nullable(element);
  return (value, state) => mapValues(value as object, (each) => write(each, state));
};
