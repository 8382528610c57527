import { deeperThan, UNKNOWN_KEY } from '../../../binding/binding-rules.js';
import { type Class, lineageOf } from '../../../declaration/class.js';
import { keysOf } from '../../../declaration/model/field-keys.js';
import { sampleIfConstructible } from '../../../declaration/read/construction.js';
import { boundFields } from '../../../declaration/read/read-class.js';
import { inheritedRecord, ownRecord, settingsNamed } from '../../../declaration/record/recorded.js';
import { isFromWire } from '../../code/scope.js';
import { RuleSite } from '../../runtime/rule-site.js';
import { keepUnknown, type KeyPolicy, rejectUnknown } from '../../runtime/unknown-keys.js';
import type { ClassScope } from './class-scope.js';

/** A mapped type that leaves out an `@Unbound` field must not thereby let clients set it. */
function unboundInSources(target: Class): string[] {
  return lineageOf(target)
    .flatMap((link) => ownRecord(link)?.sources ?? [])
    .flatMap((source) => [
      ...[...inheritedRecord(source).members].flatMap(([key, { declared }]) =>
        settingsNamed(declared, 'Unbound').length > 0 ? key : [],
      ),
      ...unboundInSources(source),
    ]);
}

/** Stripping takes no code at all: a key that is not declared is never looked at. */
export function emitUnknownKeys({ code, linker, mode, model }: ClassScope): string {
  const { unknownProperties = mode.unknownProperties } = model;
  const rejects = unknownProperties === 'reject';
  // A key that a conversion returned may be the function's own, so the client is not blamed for it.
  const applies = mode.source === 'converted' ? !rejects : isFromWire(mode.source);
  if (!applies || unknownProperties === 'strip') return '';
  const tagField = model.fields.find(({ key }) => key === mode.tag);
  const tagKeys = tagField ? keysOf(tagField) : mode.tag === undefined ? [] : [mode.tag];
  const read = [...boundFields(model).flatMap(keysOf), ...tagKeys];
  const owned = rejects
    ? []
    : [
        ...model.fields.flatMap((field) => (field.unbound ? [field.key, ...keysOf(field)] : field.key)),
        ...Object.keys(sampleIfConstructible(model.target)),
        ...unboundInSources(model.target),
      ];
  const rule = rejects ? UNKNOWN_KEY : deeperThan(linker.maxDepth);
  const policy: KeyPolicy = {
    declared: new Set([...read, ...owned]),
    site: new RuleSite(rule, model.name, model.name, 0, 0),
    step: { rank: model.fields.length },
  };
  return `${code.ref(rejects ? rejectUnknown : keepUnknown)}(state, input, ${code.ref(policy)}, out, depth);`;
}
