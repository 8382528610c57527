import { noteSentAs, sentAs } from '../../binding/sent-as.js';
import { jsonListReader, readTextList, splitText } from '../../binding/text-containers.js';
import type { ListType, ValueType } from '../../declaration/model/value-model.js';
import { type Check, type Cursor, inTurn } from '../../engine/closures/check.js';
import { forEachIndex, type Scope } from '../../engine/closures/scope.js';
import { elementPlace } from '../../engine/mode/place.js';
import { indexStep } from '../../engine/runtime/ranked-path.js';
import type { InnerChecks, TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import { hasSentIndexes, separatorIn } from './sent-list.js';

/** Makes a list of text, a single value or indexed keys, and then checks that it is one. */
export function listCheck(type: ValueType, scope: Scope, check: Check): Check {
  const separator = separatorIn(scope);
  const readJsonList = scope.mode.source === 'text' && jsonListReader(type);
  return inTurn(
    readJsonList && ((value) => readTextList(value, readJsonList)),
    separator !== undefined && ((value) => splitText(value, separator)),
    check,
  );
}

function interpretList({ element }: ListType, scope: Scope, inner: InnerChecks): Check {
  const keepsIndexes = hasSentIndexes(scope.mode);
  const inside = elementPlace(scope, ({ cursors }) => {
    const { list, index } = cursors[scope.nesting] as Cursor;
    return keepsIndexes ? indexStep(list, index) : index;
  });
  const check = inner.element(element, inside);
  return (value, frame) => {
    const sent = value as unknown[];
    // oxlint-disable-next-line unicorn/no-new-array -- it keeps its length if checking stops early.
    const list = scope.mode.source === 'instance' ? undefined : new Array<unknown>(sent.length);
    forEachIndex(scope, frame, sent, (index) => {
      const bound = check(sent[index], frame);
      if (list) list[index] = bound;
    });
    return list && keepsIndexes ? noteSentAs(list, sentAs(sent)) : (list ?? sent);
  };
}

export const listInterpreter: TypeInterpreter<ListType> = {
  test: () => Array.isArray,
  typeCheck: listCheck,
  contents: interpretList,
};

export const listWriter: WriterInterpreter<ListType> = ({ element }, inner) => {
  const write = inner.nullable(element);
  return (value, state) => (value as unknown[]).map((each) => write(each, state));
};
