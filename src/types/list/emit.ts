import { noteSentAs, sentAs } from '../../binding/sent-as.js';
import { jsonListReader, readTextList, splitText } from '../../binding/text-containers.js';
import type { ListType, ValueType } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { type Scope, STOP_WHEN_FULL } from '../../engine/code/scope.js';
import { elementPlace } from '../../engine/mode/place.js';
import { indexStep } from '../../engine/runtime/ranked-path.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { hasSentIndexes, separatorIn } from './sent-list.js';

/** Makes a list of text, a single value or indexed keys, and then checks that it is one. */
export function emitListCheck(type: ValueType, value: string, scope: Scope, check: string): string {
  const { code, mode } = scope;
  const separator = separatorIn(scope);
  return lines(
    mode.source === 'text' &&
      `${value} = ${code.ref(readTextList)}(${value}, ${code.ref(jsonListReader(type), 'readJsonList')});`,
    separator !== undefined && `${value} = ${code.ref(splitText)}(${value}, ${code.ref(separator)});`,
    check,
  );
}

function emitList(
  { element: model }: ListType,
  value: string,
  scope: Scope,
  _exit: string,
  inner: InnerEmitters,
): string {
  const { code, mode } = scope;
  const [index, element, list] = [code.name('index'), code.name('element'), code.name('list')];
  const binds = mode.source !== 'instance';
  const keepsIndexes = hasSentIndexes(mode);
  const step = keepsIndexes ? `${code.ref(indexStep)}(${value}, ${index})` : index;
  return lines(
    binds && `const ${list} = new Array(${value}.length);`,
    `for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {`,
    `let ${element} = ${value}[${index}];`,
    inner.element(model, element, elementPlace(scope, step)),
    binds && `${list}[${index}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${keepsIndexes ? `${code.ref(noteSentAs)}(${list}, ${code.ref(sentAs)}(${value}))` : list};`,
  );
}

export const listEmitter: TypeEmitter<ListType> = {
  mismatch: (_type, value) => `!Array.isArray(${value})`,
  emitTypeCheck: emitListCheck,
  emitContents: emitList,
};
