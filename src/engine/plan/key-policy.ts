// What becomes of the keys that a class does not declare.
import { deeperThan, UNKNOWN_KEY } from '../../binding/binding-rules.js';
import { gatherFields } from '../../binding/flat-keys.js';
import type { Keyed } from '../../binding/shapes.js';
import { type Class, lineageOf } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import { PLAIN_TEXT } from '../../declaration/model/conventions.js';
import { conventionalKeys, foldCase, keysOf, keysOfProperty } from '../../declaration/model/field-keys.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import { unlessMisdeclared } from '../../declaration/problems.js';
import { sampleIfConstructible } from '../../declaration/read/construction.js';
import { readFields } from '../../declaration/read/read-fields.js';
import { inheritedRecord, ownRecord, settingsNamed } from '../../declaration/record/recorded.js';
import { type ClassInMode, isFromWire, isReadFromInput } from '../mode/mode.js';
import type { Part } from '../partial/part.js';
import { selectedEntries } from '../partial/selection.js';
import { RuleSite } from '../runtime/rule-site.js';
import { keepUnknown, type KeyPolicy, rejectUnknown } from '../runtime/unknown-keys.js';
import type { ValidationState } from '../runtime/validation-state.js';

export type JudgeUnknownKeys = (state: ValidationState, input: Keyed, out: Keyed, depth: number, part?: Part) => void;

/** A property's own name, and every name that the class has or would have for it on the wire. */
function namesOf(model: ClassModel, property: string): string[] {
  const conventional = unlessMisdeclared(() => conventionalKeys(model.conventions, property).wireName) ?? property;
  const field = model.fields.find(({ key }) => key === property);
  return [property, conventional, ...(field ? keysOf(field) : [])];
}

/** A mapped type that leaves out an `@Unbound` or `@OnlyInGroups` field must not thereby let clients set it. */
function guardedInSources(model: ClassModel, target: Class): string[] {
  return lineageOf(target)
    .flatMap((link) => ownRecord(link)?.sources ?? [])
    .flatMap((source) => {
      const guarded = [...inheritedRecord(source).members].flatMap(([key, { declared }]) =>
        settingsNamed(declared, 'Unbound', 'OnlyInGroups').length > 0 ? key : [],
      );
      const read = guarded.length > 0 ? readFields(source).members : undefined;
      const own = guarded.flatMap((key) => {
        const field = read?.get(key)?.field;
        return [...namesOf(model, key), ...(field ? keysOf(field) : [])];
      });
      return [...own, ...guardedInSources(model, source)];
    });
}

function guardedKeysOf(model: ClassModel): string[] {
  const own = model.fields.filter(({ unbound, onlyInGroups }) => unbound ?? onlyInGroups);
  return [...own.flatMap(({ key }) => namesOf(model, key)), ...guardedInSources(model, model.target)];
}

/** Stripping takes no work at all: a key that is not declared is never looked at. */
export function planUnknownKeys({ linker, mode, model }: ClassInMode): JudgeUnknownKeys | undefined {
  const { unknownProperties = mode.unknownProperties, conventions } = model;
  const rejects = unknownProperties === 'reject';
  // A key that a conversion returned may be the function's own, so the client is not blamed for it.
  const applies = mode.source === 'converted' ? !rejects : isFromWire(mode.source);
  if (!applies || unknownProperties === 'strip') return undefined;
  const fold = conventions.ignoreKeyCase ? foldCase : (key: string): string => key;
  const tags = mode.tag === undefined ? [] : [keysOfProperty(model, mode.tag)];
  const read = [...model.fields.filter((field) => isReadFromInput(field, mode)), ...tags].flatMap(keysOf);
  const guarded = rejects ? [] : guardedKeysOf(model).map(fold);
  const owned = rejects
    ? []
    : [...model.fields.map(({ key }) => key), ...Object.keys(sampleIfConstructible(model.target))];
  const declared = new Set([...read, ...owned.flatMap((key) => namesOf(model, key)), ...guarded].map(fold));
  const siteOf = (rule: Reportable): RuleSite => new RuleSite(rule, model.name, model.name, 0, 0);
  const policy: KeyPolicy = {
    isDeclared: (key) => declared.has(key) || declared.has(fold(key)),
    site: siteOf(rejects ? UNKNOWN_KEY : deeperThan(linker.maxDepth)),
    plainTextSite: conventions.plainText ? siteOf(PLAIN_TEXT) : undefined,
    step: { rank: model.fields.length },
  };
  if (rejects) {
    return (state, input, _out, _depth, part) =>
      rejectUnknown(state, selectedEntries(input, part?.selection, model.fields) as Keyed, policy);
  }
  // In text, `limit[]` and `limit.max` are spellings of `limit`.
  const nested = mode.source === 'text' && guarded.length > 0 && new Map(guarded.map((key) => [key, true]));
  return (state, input, out, depth, part) => {
    if (part?.selection) return;
    keepUnknown(state, nested ? gatherFields(input, nested, conventions.ignoreKeyCase) : input, policy, out, depth);
  };
}
