import { deeperThan, UNKNOWN_KEY } from '../../../binding/binding-rules.js';
import { gatherFields } from '../../../binding/flat-keys.js';
import { type Class, lineageOf } from '../../../declaration/class.js';
import type { ClassModel } from '../../../declaration/model/class-model.js';
import { keysOf } from '../../../declaration/model/field-keys.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';
import { sampleIfConstructible } from '../../../declaration/read/construction.js';
import { fieldOf } from '../../../declaration/read/read-fields.js';
import { inheritedRecord, ownRecord, settingsNamed } from '../../../declaration/record/recorded.js';
import { isFromWire } from '../../code/scope.js';
import { selectedEntries } from '../../partial/selection.js';
import { RuleSite } from '../../runtime/rule-site.js';
import { keepUnknown, type KeyPolicy, rejectUnknown } from '../../runtime/unknown-keys.js';
import { type ClassScope, fieldsToBind } from './class-scope.js';

/** A mapped type that leaves out an `@Unbound` or `@OnlyInGroups` field must not thereby let clients set it. */
function guardedInSources(target: Class): string[] {
  return lineageOf(target)
    .flatMap((link) => ownRecord(link)?.sources ?? [])
    .flatMap((source) => [
      ...[...inheritedRecord(source).members].flatMap(([key, { declared }]) => {
        if (settingsNamed(declared, 'Unbound', 'OnlyInGroups').length === 0) return [];
        const field = unlessMisdeclared(() => fieldOf(source, key));
        return [key, ...(field ? keysOf(field) : [])];
      }),
      ...guardedInSources(source),
    ]);
}

function guardedKeysOf({ fields, target }: ClassModel): string[] {
  const own = fields.filter(({ unbound, onlyInGroups }) => unbound ?? onlyInGroups);
  return [...own.flatMap((field) => [field.key, ...keysOf(field)]), ...guardedInSources(target)];
}

/** The part of the input in which unknown keys are looked for. */
function emitKeysToJudge({ code, mode, model }: ClassScope, rejects: boolean, guarded: readonly string[]): string {
  if (rejects && mode.hasPart)
    return `${code.ref(selectedEntries)}(input, part.selection, ${code.ref(model.fields, 'fields')})`;
  // In text, `limit[]` and `limit.max` are spellings of `limit`.
  if (mode.source === 'text' && guarded.length > 0)
    return `${code.ref(gatherFields)}(input, ${code.ref(new Map(guarded.map((key) => [key, true])), 'guarded')})`;
  return 'input';
}

/** Stripping takes no code at all: a key that is not declared is never looked at. */
export function emitUnknownKeys(scope: ClassScope): string {
  const { code, linker, mode, model } = scope;
  const { unknownProperties = mode.unknownProperties } = model;
  const rejects = unknownProperties === 'reject';
  // A key that a conversion returned may be the function's own, so the client is not blamed for it.
  const applies = mode.source === 'converted' ? !rejects : isFromWire(mode.source);
  if (!applies || unknownProperties === 'strip') return '';
  const tagField = model.fields.find(({ key }) => key === mode.tag);
  const tagKeys = tagField ? keysOf(tagField) : mode.tag === undefined ? [] : [mode.tag];
  const read = [...fieldsToBind(scope).flatMap(keysOf), ...tagKeys];
  const guarded = rejects ? [] : guardedKeysOf(model);
  const owned = rejects
    ? []
    : [...model.fields.map(({ key }) => key), ...Object.keys(sampleIfConstructible(model.target)), ...guarded];
  const rule = rejects ? UNKNOWN_KEY : deeperThan(linker.maxDepth);
  const policy: KeyPolicy = {
    declared: new Set([...read, ...owned]),
    site: new RuleSite(rule, model.name, model.name, 0, 0),
    step: { rank: model.fields.length },
  };
  const guard = mode.hasPart && !rejects ? 'if (part.selection === undefined) ' : '';
  return `${guard}${code.ref(rejects ? rejectUnknown : keepUnknown)}(state, ${emitKeysToJudge(scope, rejects, guarded)}, ${code.ref(policy)}, out, depth);`;
}
