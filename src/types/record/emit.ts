import { isKeyed, safeKeys } from '../../binding/shapes.js';
import type { RecordType } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { type Scope, STOP_WHEN_FULL } from '../../engine/code/scope.js';
import { elementPlace, withSource } from '../../engine/mode/place.js';
import { keyStep } from '../../engine/runtime/ranked-path.js';
import { emitObjectCheck } from '../dto/emit.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { asRecord } from './reply-entries.js';
import { entriesGatherer } from './flat-entries.js';

function emitRecordCheck(type: RecordType, value: string, scope: Scope, check: string): string {
  const { code, mode } = scope;
  const gather = entriesGatherer(type, scope);
  return lines(
    mode.source === 'reply' && `${value} = ${code.ref(asRecord)}(${value});`,
    emitObjectCheck(type, value, scope, check),
    gather && `${value} = ${code.ref(gather, 'gatherEntries')}(${value});`,
  );
}

function emitRecord(type: RecordType, value: string, scope: Scope, _exit: string, inner: InnerEmitters): string {
  const { code, mode } = scope;
  const [keys, index, key] = [code.name('keys'), code.name('index'), code.name('key')];
  const [element, record, checkedKey] = [code.name('element'), code.name('record'), code.name('key')];
  const binds = mode.source !== 'instance';
  const inside = elementPlace(scope, `${code.ref(keyStep)}(${index}, ${key})`);
  // A key is always text, and it stays as it was sent: two keys must never become one.
  const keyScope = withSource(inside, 'text');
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
