// Matched by name, because under Jest a class may come from another realm.
import type { Class } from '../declaration/class.js';
import { isDto } from '../declaration/record/recorded.js';
import { isUploadClass } from './file/upload.js';
import type { Hint } from './kit/hint.js';

const BUILT_INS = new Map<string, Hint | undefined>([
  ['String', { kind: 'string' }],
  ['Number', { kind: 'number' }],
  ['Boolean', { kind: 'boolean' }],
  ['BigInt', { kind: 'bigint' }],
  ['Date', { kind: 'date' }],
  ['Array', { kind: 'list', element: undefined }],
  ['Object', undefined],
]);

/** The type that TypeScript emitted as `design:type`. `Object` says nothing, as every union and interface becomes that. */
export function emittedHint(emitted: unknown): Hint | undefined {
  if (typeof emitted !== 'function') return undefined;
  const { name } = emitted;
  if (BUILT_INS.has(name) && !isDto(emitted)) return BUILT_INS.get(name);
  return isUploadClass(emitted) ? { kind: 'file' } : { kind: 'class', target: emitted as Class };
}
