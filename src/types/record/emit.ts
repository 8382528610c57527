import { gatherEntries } from '../../binding/flat-keys.js';
import { isKeyed, safeKeys } from '../../binding/shapes.js';
import type { RecordType, ValueModel } from '../../declaration/model/value-model.js';
import { mayBeContainer } from '../../declaration/model/walk.js';
import { lines } from '../../engine/code/code.js';
import { type Scope, STOP_WHEN_FULL } from '../../engine/code/scope.js';
import { keyStep } from '../../engine/runtime/ranked-path.js';
import { emitObjectCheck } from '../dto/emit.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { fieldTestFor } from './flat-entries.js';

/** Nests the flat keys of a query or form, such as `a[b]`, under the record's own keys. */
function emitGatherEntries(element: ValueModel, value: string, { code, linker, hasFlatKeys, nesting }: Scope): string {
  const isField = code.ref(fieldTestFor(element, linker.modelOf), 'isField');
  return `${value} = ${code.ref(gatherEntries)}(${value}, ${isField}, ${hasFlatKeys === true && nesting === 0});`;
}

function emitRecordCheck(type: RecordType, value: string, scope: Scope, check: string): string {
  const { code, mode } = scope;
  return lines(
    mode.source === 'reply' && `${value} = ${code.ref(mode.reply?.asRecord)}(${value});`,
    emitObjectCheck(type, value, scope, check),
    mode.source === 'text' && mayBeContainer(type.element) && emitGatherEntries(type.element, value, scope),
  );
}

function emitRecord(type: RecordType, value: string, scope: Scope, _exit: string, inner: InnerEmitters): string {
  const { code, mode, rankedPath, nesting } = scope;
  const [keys, index, key] = [code.name('keys'), code.name('index'), code.name('key')];
  const [element, record, checkedKey] = [code.name('element'), code.name('record'), code.name('key')];
  const binds = mode.source !== 'instance';
  const inside: Scope = {
    ...scope,
    rankedPath: [...rankedPath, `${code.ref(keyStep)}(${index}, ${key})`],
    nesting: nesting + 1,
  };
  // A key is always text, and it stays as it was sent: two keys must never become one.
  const keyScope: Scope = { ...inside, mode: { ...mode, source: 'text' } };
  return lines(
    `const ${keys} = ${code.ref(safeKeys)}(${value})${binds ? `, ${record} = {}` : ''};`,
    `for (let ${index} = 0; ${index} < ${keys}.length; ${index}++) {`,
    `const ${key} = ${keys}[${index}];`,
    type.key.rules.length > 0 && `let ${checkedKey} = ${key};\n${inner.value(type.key, checkedKey, keyScope)}`,
    `let ${element} = ${value}[${key}];`,
    inner.element(type.element, element, inside),
    binds && `${record}[${key}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${record};`,
  );
}

export const recordEmitter: TypeEmitter<RecordType> = {
  mismatch: (_type, value, { code }) => `!${code.ref(isKeyed)}(${value})`,
  emitTypeCheck: emitRecordCheck,
  emitContents: emitRecord,
};
