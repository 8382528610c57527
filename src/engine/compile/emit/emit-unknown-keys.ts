import { deeperThan, UNKNOWN_KEY } from '../../../binding/binding-rules.js';
import { type Class, lineageOf } from '../../../declaration/class.js';
import { keysOf } from '../../../declaration/model/field-keys.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';
import { sampleIfConstructible } from '../../../declaration/read/construction.js';
import { fieldOf } from '../../../declaration/read/read-fields.js';
import { inheritedRecord, ownRecord, settingsNamed } from '../../../declaration/record/recorded.js';
import { isFromWire } from '../../code/scope.js';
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
  const owned = rejects
    ? []
    : [
        ...model.fields.flatMap((field) =>
          field.unbound || field.onlyInGroups ? [field.key, ...keysOf(field)] : field.key,
        ),
        ...Object.keys(sampleIfConstructible(model.target)),
        ...guardedInSources(model.target),
      ];
  const rule = rejects ? UNKNOWN_KEY : deeperThan(linker.maxDepth);
  const policy: KeyPolicy = {
    declared: new Set([...read, ...owned]),
    site: new RuleSite(rule, model.name, model.name, 0, 0),
    step: { rank: model.fields.length },
  };
  const guard = mode.hasPart ? 'if (part.selection === undefined) ' : '';
  return `${guard}${code.ref(rejects ? rejectUnknown : keepUnknown)}(state, input, ${code.ref(policy)}, out, depth);`;
}
