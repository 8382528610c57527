import { noteSentAs, sentAs } from '../../binding/sent-as.js';
import { jsonListReader, readTextList, splitText } from '../../binding/text-containers.js';
import type { ListType, ValueType } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { isFromWire, type Scope, STOP_WHEN_FULL } from '../../engine/code/scope.js';
import { indexStep } from '../../engine/runtime/ranked-path.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';

/** The separator of `@Split`, which applies to a field's own value and not to the lists inside it. */
export function separatorIn({ mode, slot, nesting }: Scope): string | undefined {
  return isFromWire(mode.source) && nesting === 0 ? slot.input.split : undefined;
}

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
  const { code, mode, rankedPath, nesting } = scope;
  const [index, element, list] = [code.name('index'), code.name('element'), code.name('list')];
  const binds = mode.source !== 'instance';
  // The later stages of a sequence check the bound list, so that keeps the indexes that were sent.
  const hasSentIndexes = mode.source === 'text' || (!binds && mode.isOnInput);
  const step = hasSentIndexes ? `${code.ref(indexStep)}(${value}, ${index})` : index;
  return lines(
    binds && `const ${list} = new Array(${value}.length);`,
    `for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {`,
    `let ${element} = ${value}[${index}];`,
    inner.element(model, element, { ...scope, rankedPath: [...rankedPath, step], nesting: nesting + 1 }),
    binds && `${list}[${index}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${hasSentIndexes ? `${code.ref(noteSentAs)}(${list}, ${code.ref(sentAs)}(${value}))` : list};`,
  );
}

export const listEmitter: TypeEmitter<ListType> = {
  mismatch: (_type, value) => `!Array.isArray(${value})`,
  emitTypeCheck: emitListCheck,
  emitContents: emitList,
};
