import { readTextList, splitText } from '../../binding/text-containers.js';
import { isCollection } from '../../declaration/model/kinds.js';
import type { ListType, ValueType } from '../../declaration/model/value-model.js';
import { mayBeContainer } from '../../declaration/model/walk.js';
import { lines } from '../../engine/code/code.js';
import { isFromWire, type Scope, STOP_WHEN_FULL } from '../../engine/code/scope.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';

/** The separator of `@Split`, which applies to a field's own value and not to the lists inside it. */
export function separatorIn({ mode, slot, nesting }: Scope): string | undefined {
  return isFromWire(mode.source) && nesting === 0 ? slot.input.split : undefined;
}

/** Whether a list can be sent as JSON text. To a list of strings, that text is one of its elements. */
export function takesJsonText(list: ValueType): boolean {
  return !isCollection(list) || mayBeContainer(list.element);
}

/** Makes a list of text, a single value or indexed keys, and then checks that it is one. */
export function emitListCheck(type: ValueType, value: string, scope: Scope, check: string): string {
  const { code, mode } = scope;
  const separator = separatorIn(scope);
  return lines(
    mode.source === 'text' && `${value} = ${code.ref(readTextList)}(${value}, ${takesJsonText(type)});`,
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
  return lines(
    binds && `const ${list} = new Array(${value}.length);`,
    `for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {`,
    `let ${element} = ${value}[${index}];`,
    inner.element(model, element, { ...scope, rankedPath: [...rankedPath, index], nesting: nesting + 1 }),
    binds && `${list}[${index}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${list};`,
  );
}

export const listEmitter: TypeEmitter<ListType> = {
  mismatch: (_type, value) => `!Array.isArray(${value})`,
  emitTypeCheck: emitListCheck,
  emitContents: emitList,
};
