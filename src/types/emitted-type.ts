// Matched by name, because under Jest a class may come from another realm.
import type { Class } from '../declaration/class.js';
import type { ScalarKind } from '../declaration/model/value-model.js';
import { isDto } from '../declaration/record/recorded.js';
import { isUploadClass } from './file/upload.js';
import type { Hint } from './kit/hint.js';

const SCALARS = new Map<string, ScalarKind>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Date', 'date'],
]);

/** The type that TypeScript emitted as `design:type`. `Object` says nothing, as every union and interface becomes that. */
export function emittedHint(emitted: unknown): Hint | undefined {
  if (typeof emitted !== 'function') return undefined;
  if (isUploadClass(emitted)) return { kind: 'file' };
  if (!isDto(emitted)) {
    if (emitted.name === 'Object') return undefined;
    if (emitted.name === 'Array') return { kind: 'list', element: undefined };
    const scalar = SCALARS.get(emitted.name);
    if (scalar) return { kind: scalar };
  }
  return { kind: 'class', target: emitted as Class };
}
