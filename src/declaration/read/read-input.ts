// A field or a parameter: its settings, its type and its rules, put together.
import type { ValueSettings } from '../../types/kit/type-reader.js';
import type { AppliedConstraint } from '../applied/applied-constraint.js';
import { nameOf } from '../class.js';
import { type ClassConventions, NO_CONVENTIONS } from '../model/conventions.js';
import { readGroups } from '../model/groups.js';
import { kindOf } from '../model/kinds.js';
import {
  type InputModel,
  NO_NORMALIZATION,
  type Normalization,
  type Partiality,
  type ValueModel,
} from '../model/value-model.js';
import { asSent, branchesOf, classesIn, someWithin } from '../model/walk.js';
import { demand } from '../problems.js';
import { disagreement, nearest, nearestSettings, settingInForce } from '../record/precedence.js';
import { CLASS_SETTINGS, type Declared, type DeclaredSetting, isSetting, settingsNamed } from '../record/recorded.js';
import { readConversion, uncheckedResultWarning } from './value/conversions.js';
import { declaredType, type Emitted } from './value/declared-type.js';
import { missingPartOf, readValue } from './value/read-value.js';
import { combineHints, impliedHint, valueHint } from './value/type-hints.js';

export interface InputSource extends Pick<ValueSettings, 'onRule' | 'tagOf'> {
  /** `Class.field`, for the programmer. */
  readonly place: string;
  readonly name: string;
  readonly declared: readonly Declared[];
  /** Nearest first. */
  readonly emittedTypes: readonly Emitted[];
  /** It is a member of a class, and not a parameter. */
  readonly isMember?: boolean;
  readonly partiality?: Partiality | undefined;
  /** The defaults for the decorators that it lacks. */
  readonly conventions?: ClassConventions;
  /** Called only if nothing before it determines the type, since it runs the class's constructor. */
  readDefault?(): unknown;
}

function textOf(setting: DeclaredSetting | undefined): string | undefined {
  if (!setting) return undefined;
  const [text] = setting.args;
  demand(typeof text === 'string' && text, `@${setting.name} takes a string that is not empty.`);
  return text as string;
}

function isOn({ args: [given] }: DeclaredSetting): boolean {
  return given !== false;
}

function readNormalization(declared: readonly Declared[], conventions: ClassConventions): Normalization {
  const letterCase = settingInForce(declared, 'ToLowerCase', 'ToUpperCase')?.name;
  const empty = settingInForce(declared, 'EmptyAsAbsent', 'EmptyAsNull');
  const trim = settingInForce(declared, 'Trim');
  return {
    trim: trim ? isOn(trim) : conventions.trim,
    letterCase: letterCase && (letterCase === 'ToLowerCase' ? 'lower' : 'upper'),
    emptyAsAbsent: empty ? empty.name === 'EmptyAsAbsent' && isOn(empty) : conventions.emptyAsAbsent,
    emptyAsNull: empty?.name === 'EmptyAsNull',
  };
}

/** The groups of the nearest `@Valid` that has any. They are switched on, so several add up. */
function groupsInside(declared: readonly Declared[]): unknown[] {
  const groupsOf = ({ args: [, given] }: DeclaredSetting): unknown => {
    const options = Object(given) as { groups?: unknown };
    demand(
      'groups' in options || Object.keys(options).length === 0,
      "@Valid's one option is groups. Write @Valid(() => type, { groups: [Group] }).",
    );
    return options.groups;
  };
  return nearest(settingsNamed(declared, 'Valid').filter((valid) => groupsOf(valid) !== undefined)).map(groupsOf);
}

function unknownTypeProblem({ emittedTypes: [emitted] }: InputSource): string {
  if (!emitted)
    return 'no type was emitted for it. Add @Valid(() => String), with the right type, or compile with emitDecoratorMetadata.';
  return emitted.type === undefined
    ? 'its type was undefined when the class was defined, which usually comes from a circular import. Name it in @Valid(() => TheClass), which is read later.'
    : 'its type is unknown, as that of a union, an interface or a class from a circular import is. Add @Valid(() => String) with the right type, or @Valid(() => TheClass).';
}

function demandSettingsFit(
  value: ValueModel,
  normalization: Normalization,
  split: string | undefined,
  hasGroups: boolean,
): void {
  const sent = asSent(value);
  const onStrings = 'goes on a string, or on a list or record of strings. Remove it.';
  demand(!normalization.trim || someWithin(sent, ({ trim }) => trim), `@Trim ${onStrings}`);
  demand(
    !normalization.letterCase || someWithin(sent, ({ letterCase }) => letterCase !== undefined),
    `@To${normalization.letterCase === 'lower' ? 'Lower' : 'Upper'}Case ${onStrings}`,
  );
  demand(
    split === undefined || branchesOf(sent).some(({ type }) => kindOf(type) === 'list'),
    '@Split goes on a list. Remove it, or make this a list.',
  );
  demand(
    !hasGroups || classesIn(value).length > 0,
    "@Valid's groups apply inside a nested DTO, and this is none. Remove them.",
  );
}

/** Where to fix a warning: on the class that decorated the member last, and not on each of its subclasses. */
export function originOf({
  declared,
  place,
  name,
  isMember,
}: Omit<InputSource, 'onRule' | 'tagOf' | 'emittedTypes'>): string {
  const origin = declared.at(-1)?.declaredIn;
  return origin && isMember ? `${nameOf(origin)}.${name}` : place;
}

/** Reads a field or a parameter. Its problems do not name their place yet. */
export function readInput(
  source: InputSource,
  constraints: readonly AppliedConstraint[],
  siblingConstraints: readonly AppliedConstraint[] = [],
): InputModel {
  const { conventions = NO_CONVENTIONS } = source;
  const declared = source.declared.filter(isSetting);
  const stray = declared.find(({ name }) => CLASS_SETTINGS.includes(name));
  demand(!stray, `@${stray?.name} goes on a class. Move it there.`);
  const warnings: string[] = [];
  const warn = (warning: string | undefined): unknown => warning && warnings.push(`${originOf(source)}: ${warning}`);

  const conversion = settingsNamed(declared, 'Convert').length > 0 ? readConversion(declared) : undefined;
  const { named, emitted, valid } = declaredType(declared, source.emittedTypes, conversion !== undefined, warn);
  const hint = combineHints([
    () => named,
    () => emitted,
    () => valueHint(source.readDefault?.()),
    () => impliedHint([...constraints, ...siblingConstraints]),
  ]);
  demand(hint ?? conversion, unknownTypeProblem(source));

  const normalization = readNormalization(declared, conventions);
  const groups = groupsInside(declared);
  const lastValid = settingsNamed(declared, 'Valid').at(-1);
  const settings: ValueSettings = {
    groups: groups.flatMap(readGroups),
    validPosition: lastValid && source.declared.indexOf(lastValid),
    converted: conversion !== undefined,
    partial: valid?.partial === true,
    partiality: conversion ? undefined : source.partiality,
    onRule: source.onRule,
    tagOf: source.tagOf,
    plainText: conventions.plainText,
    ...normalization,
  };
  const from =
    conversion?.from && readValue(conversion.from, [], { ...settings, converted: false, partial: conversion.partial });
  const result = readValue(
    hint ?? { kind: 'any' },
    constraints,
    from ? { ...settings, ...NO_NORMALIZATION } : settings,
  );
  const value = from ? { ...result, from, rules: [...from.rules.flatMap(missingPartOf), ...result.rules] } : result;
  if (conversion && !conversion.isTyped && (!named || named.kind === 'class')) warn(uncheckedResultWarning(result));

  const split = textOf(settingInForce(declared, 'Split'));
  const wireName = textOf(settingInForce(declared, 'JsonProperty')) ?? conventions.naming?.(source.name) ?? source.name;
  const labels = nearestSettings(declared, 'Label');
  warn(disagreement(labels));
  // A convention applies where it fits, so only the field's own decorators can be misplaced.
  demandSettingsFit(
    value,
    conventions.trim ? readNormalization(declared, NO_CONVENTIONS) : normalization,
    split,
    groups.length > 0,
  );
  demand(wireName !== '__proto__', '__proto__ is never read from the input. Use another name on the wire.');
  return {
    place: source.place,
    wireName,
    label: textOf(labels.at(-1)),
    convert: conversion?.convert,
    convertBack: conversion?.convertBack,
    split,
    warnings,
    ...value,
  };
}
