// All the decorators that one field needs, whatever it inherits.
import { ts } from '../../source/compiler.js';
import { type Call, call, type Code } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import type { Field } from '../read/classes.js';
import { groupsIn } from '../read/constants.js';
import { marksOf } from '../read/inheritance.js';
import { DECORATOR_OPTIONS, type Mark, validates } from '../read/marks.js';
import { isActive, passesOf, type Profile, unknownKeysOf } from '../read/profile.js';
import { type FieldUse, isRequest, onInput } from '../usage/usage.js';
import { missingValuesOf } from './missing-values.js';
import { mergeWithGroups } from './rules/groups.js';
import { rulesOf } from './rules/rules.js';
import { boundTypeOf, isEmitted } from './value/bound-type.js';
import { conversionsOf, NO_CONVERSIONS } from './value/conversions.js';
import type { FieldContext, Notice } from './value/field-context.js';

export interface FieldPort {
  /** The type that the field is bound to. Absent if nothing checks its value. */
  readonly type?: { readonly reference: Code; readonly isEmitted: boolean };
  /** The decorators that say how the field is read from input. */
  readonly settings: readonly Call[];
  readonly rules: readonly Call[];
  readonly initializer?: Code | undefined;
  /** Whether null or absent may fail. */
  readonly mayRefuseMissing?: boolean;
  /** It has no default, and is known to have passed when it was absent. */
  readonly wasOptional?: boolean;
  /** The marks that the new decorators replace. */
  readonly replaced: readonly Mark[];
  readonly notices: readonly Notice[];
  /** The groups that the field's rules are in. */
  readonly groups: readonly string[];
}

export type PortOptions = Pick<FieldContext, 'app' | 'settings' | 'isStillTransformed' | 'caution' | 'willHaveRules'>;

/**
 * For a field that nothing validates: the app's usual options with all ungrouped rules, and the same with each group
 * that its rules name.
 */
function assumedUses(marks: readonly Mark[], usual: Profile): FieldUse[] {
  const named = new Map(marks.filter(validates).flatMap(({ options }) => [...(groupsIn(options.get('groups')) ?? [])]));
  const others = [...named].filter(([group]) => !usual.groups.has(group));
  const profile = { ...usual, whitelist: false, always: true, strictGroups: true };
  const profiles = [
    profile,
    ...others.map((group) => ({ ...profile, groups: new Map([...usual.groups, group]), key: group[0] })),
  ];
  return profiles.map((each) => ({ profile: each, source: 'instance', isBound: true }));
}

function refuseUnreadable({ marks, uses }: FieldContext): void {
  const hasGroups = uses
    .flatMap(({ profile }) => passesOf(profile))
    .some(({ groups, strictGroups, always }) => groups.size > 0 || (strictGroups && !always));
  if (hasGroups && marks.some((mark) => validates(mark) && !mark.groups))
    throw new Unportable('the groups of its rules cannot be read');
  const options = marks.flatMap(({ name, options: given }) => (name ? [...given.keys()] : []));
  const unknown = options.find((name) => !DECORATOR_OPTIONS.includes(name));
  if (unknown) throw new Unportable(`its decorator has the option ${unknown}, which this command does not know`);
  if (marks.some(({ name, roles }) => !name && roles.has('exclude')))
    throw new Unportable('a decorator of your own may exclude it');
  const isImplicit = new Set(uses.filter(isRequest).map(({ profile }) => profile.enableImplicitConversion));
  if (isImplicit.size > 1) throw new Unportable('only some of its pipes convert implicitly');
  if (new Set(uses.filter(isRequest).map(({ isBound }) => isBound)).size > 1)
    throw new Unportable('some routes take it from clients, and others strip it. Give those an OmitType of their own');
}

function noteLosses(context: FieldContext, isUnbound: boolean): void {
  const { marks, active, uses } = context;
  const idle = marks.filter((mark) => validates(mark) && mark.node && !active.includes(mark));
  if (idle.length > 0) {
    const names = idle.map(({ node }) => node?.getText().split('(', 1)[0]).join(', ');
    context.notice('dropped', `No pipe had the groups to run ${names}, which is dropped.`);
  }
  const isIgnored =
    onInput(marks, 'exclude').length > 0 || onInput(marks, 'expose').some(({ groups }) => groups?.length);
  if (isUnbound && isIgnored && uses.some(({ profile }) => unknownKeysOf(profile) === 'reject')) {
    context.notice('now-typed', 'Its key was ignored, and is now refused as unknown.');
  }
  if (
    isUnbound &&
    !isIgnored &&
    uses.some(({ profile }) => profile.passes && marks.some((mark) => validates(mark) && isActive(mark, profile)))
  ) {
    context.notice('stripped', 'One pipe checked it, and another stripped it. It is now stripped without a check.');
  }
}

/** Throws `Unportable`. */
export function portField(field: Field, given: readonly FieldUse[], around: PortOptions): FieldPort {
  const marks = marksOf(field.owner, field.key);
  const uses = given.length > 0 ? given : assumedUses(marks, around.settings.profile);
  const requests = uses.filter(isRequest);
  const isField = ts.isPropertyDeclaration(field.node);
  const isBound = isField && requests.some((use) => use.isBound);
  const notices = new Map<string, Notice>();
  const context: FieldContext = {
    ...around,
    field,
    marks,
    uses,
    active: marks.filter((mark) => uses.some(({ profile }) => isActive(mark, profile))),
    hasJson: isBound && requests.some(({ source }) => source === 'json'),
    hasText: isBound && requests.some(({ source }) => source === 'text'),
    isTypedAlready: uses.every(({ isGraphQl }) => isGraphQl),
    hasInstances: given.some((use) => !isRequest(use)),
    notice(code, message) {
      if (code === 'unchecked' || code === 'message' ? isBound : given.length > 0)
        notices.set(message, { code, message });
    },
  };
  refuseUnreadable(context);
  const unbound = isField && requests.length > 0 && !isBound ? [call('Unbound')] : [];
  const validating = marks.filter(validates);
  noteLosses(context, unbound.length > 0);
  if (!isBound && !context.active.some(validates)) {
    return { settings: unbound, rules: [], replaced: validating, notices: [...notices.values()], groups: [] };
  }

  const type = boundTypeOf(isBound || context.hasInstances ? context : { ...context, notice: () => undefined });
  const conversions = isBound ? conversionsOf(context, type) : NO_CONVERSIONS;
  const missing = missingValuesOf(context, isBound);
  const decisions = { type, ...missing, converting: conversions.amongRules };
  const profiles = [...new Map(uses.map(({ profile }) => [profile.key, profile])).values()];
  const rules = new Map(profiles.map((profile) => [profile, rulesOf(context, profile, decisions)]));
  missing.noteDifferences([...rules.values()]);
  if (unbound.length > 0 && !missing.hasDefault && [...rules.values()].some((each) => each.refusedAbsent))
    context.notice('stripped', 'It was stripped and then required, so every request failed. It is now only stripped.');
  const groups: string[] = [];
  const calls = mergeWithGroups(new Map([...rules].map(([profile, each]) => [profile, each.calls])), (group) =>
    groups.push(group),
  );
  if (groups.length > 0 && context.hasInstances && uses.some(({ profile }) => profile.groups.size === 0)) {
    throw new Unportable('direct calls check it both with and without groups');
  }
  const wireName = isBound ? onInput(marks, 'expose')[0]?.options.get('name') : undefined;
  const isEnum = calls.some(({ name }) => name.name === 'ValueOfEnum');
  return {
    type: { reference: type.reference, isEmitted: isEnum || isEmitted(context, type) },
    settings: [...unbound, ...(wireName ? [call('JsonProperty', [wireName])] : []), ...conversions.calls],
    rules: [...calls, ...conversions.last],
    initializer: missing.initializer,
    mayRefuseMissing: [...rules.values()].some((each) => each.mayRefuseMissing),
    wasOptional: !missing.hasDefault && [...rules.values()].some((each) => each.tookAbsent),
    replaced: [...validating, ...conversions.replaced],
    notices: [...notices.values()],
    groups: requests.length > 0 ? groups : [],
  };
}
