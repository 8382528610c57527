// A field's rules under one set of options: what must be there, equivalents where there are any, and the bridge for the
// rest.
import { bridge } from '../../code/bridge.js';
import {
  type Call,
  call,
  type CallOptions,
  type Code,
  code,
  distinct,
  keyOfCall,
  list,
  print,
  withOptions,
} from '../../code/code.js';
import { Unportable } from '../../code/unportable.js';
import { isSet, type Mark, validates } from '../../read/marks.js';
import { isActive, passesOf, type Profile } from '../../read/profile.js';
import { ANY, type BoundType } from '../value/bound-type.js';
import { applyIfOf, asksOnlyForPresence, type Conditions, conditionsIn } from '../value/conditions.js';
import { transformOptionsOf } from '../value/conversions.js';
import { CAUTION, type FieldContext } from '../value/field-context.js';
import { isRule, refusesMissing } from '../value/rule-kinds.js';
import { equivalentOf, isTypeCheck } from './equivalents.js';
import { customMessageOf, noteMessages } from './messages.js';

interface Presence {
  /** Whether null was refused if nothing had replaced it. The app's own rules may have refused more. */
  readonly refusedNull: boolean;
  readonly refusedAbsent: boolean;
}

export interface PortedRules extends Presence {
  readonly calls: readonly Call[];
  /** Whether null or absent may fail now. */
  readonly mayRefuseMissing: boolean;
  /** It is known to have passed when absent, at least in some cases. What a bridged rule makes of that is not known. */
  readonly tookAbsent: boolean;
  /** A condition may have let anything pass. */
  readonly isConditional: boolean;
}

/** What the rest of the port has settled. */
export interface PortDecisions {
  readonly type: BoundType;
  readonly hasDefault: boolean;
  /** A transform kept null from the handler. */
  readonly mustRefuseNull: boolean;
  /** The converting marks that go into the same bridge call as the rules. */
  readonly converting: readonly Mark[];
}

function presenceOf(marks: readonly Mark[], profile: Profile, { skipsAbsent, skipsNull }: Conditions): Presence {
  const demanding = marks.filter(refusesMissing);
  const isDefined = demanding.some(({ roles }) => roles.has('defined'));
  const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = profile;
  const mindsNull = demanding.length > 0 || marks.some(({ roles }) => roles.has('nested'));
  return {
    refusedAbsent:
      !skipsAbsent && (isDefined || (demanding.length > 0 && !skipMissingProperties && !skipUndefinedProperties)),
    refusedNull: !skipsNull && (isDefined || (mindsNull && !skipMissingProperties && !skipNullProperties)),
  };
}

function presenceCall({ refusedAbsent, refusedNull }: Presence): Call[] {
  if (refusedNull) return [call('NotNull', [], { ifPresent: !refusedAbsent && 'true' })];
  return refusedAbsent ? [call('Present')] : [];
}

/** Joins the two bounds of a size into one rule, and a lower bound of 1 with `NotNull` into `NotEmpty`. */
function mergeBounds(calls: readonly Call[]): Call[] {
  const result: Call[] = [];
  const isSize = ({ name }: Call): boolean => name.name === 'Length' || name.name === 'Size';
  const isSet = (given: Call, option: string): boolean => Boolean(given.options[option]);
  for (const next of calls) {
    const required = result.findIndex((each) => keyOfCall(each) === 'NotNull()');
    const index = result.findIndex(
      (each) =>
        each.name.name === next.name.name &&
        isSize(each) &&
        ['min', 'max'].every((side) => !isSet(each, side) || !isSet(next, side)) &&
        !isSet(each, 'message') &&
        !isSet(next, 'message'),
    );
    const earlier = result[index];
    if (isSize(next) && next.options.min === '1' && required >= 0) {
      result[required] = call('NotEmpty', [], { message: next.options.message });
    } else if (earlier) {
      result[index] = {
        ...earlier,
        options: { min: earlier.options.min || next.options.min, max: earlier.options.max || next.options.max },
      };
    } else if (!result.some((each) => keyOfCall(each) === keyOfCall(next))) {
      result.push(next);
    }
  }
  return result;
}

function wrapIn(name: string, parts: readonly Call[], options: CallOptions = {}): Call[] {
  const [only, other] = parts;
  if (!only) return [];
  return [call(name, [other || name === 'AllOf' ? code`[${list(parts.map(print))}]` : print(only)], options)];
}

function isOnElements(mark: Mark, type: BoundType): boolean {
  return isSet(mark, 'each') && type.element !== undefined;
}

function equivalentWithMessage(context: FieldContext, mark: Mark, type: BoundType): Call[] | undefined {
  const judged = isOnElements(mark, type) ? (type.element as BoundType) : type;
  const message = customMessageOf(mark, context.field.key);
  if (!refusesMissing(mark) || (isSet(mark, 'each') && judged.kind === 'any')) return undefined;
  const equivalents = equivalentOf(mark, judged);
  if (equivalents?.length === 0) return equivalents;
  if (message === 'computed' || context.caution >= CAUTION.bridged) return undefined;
  return equivalents?.map((equivalent) => withOptions(equivalent, { message }));
}

function noteCondition(context: FieldContext, { others }: Conditions, type: BoundType): void {
  if (others.every((mark) => asksOnlyForPresence(mark, context.field.key)) || type === ANY) return;
  if (context.isTypedAlready && !type.isNested) return;
  const what = type.isNested ? 'its type, and what is nested in it, are' : 'its type is';
  context.notice('now-typed', `While its condition is false, ${what} now checked all the same.`);
}

/** Our rules for these equivalents, after the one that says what must be there. */
function ownCalls(
  context: FieldContext,
  equivalents: ReadonlyMap<Mark, Call[]>,
  required: readonly Call[],
  type: BoundType,
): Call[] {
  const equivalentsOn = (elements: boolean): Call[] =>
    [...equivalents].flatMap(([mark, calls]) => (isOnElements(mark, type) === elements ? calls : []));
  const [presenceMark] =
    [...equivalents].find(([mark, calls]) => calls.length === 0 && !isTypeCheck(mark) && !isOnElements(mark, type)) ??
    [];
  const message = presenceMark && customMessageOf(presenceMark, context.field.key);
  const worded = required.map((each) => withOptions(each, { message: message !== 'computed' && message }));
  return mergeBounds([...worded, ...equivalentsOn(false), ...wrapIn('Each', mergeBounds(equivalentsOn(true)))]);
}

function bridgeCalls(
  context: FieldContext,
  profile: Profile,
  bridged: readonly Mark[],
  { converting }: PortDecisions,
  more: readonly Code[],
): Call[] {
  const hasRules = bridged.length + more.length > 0;
  // A decorator of the app's may say more than its rules, so it is kept even where it has none.
  const isKept = (mark: Mark): boolean =>
    bridged.includes(mark) || (mark.name ? mark.roles.has('condition') && hasRules : validates(mark));
  const kept = context.marks.filter((mark) => converting.includes(mark) || (isActive(mark, profile) && isKept(mark)));
  const skips = (['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties'] as const).filter(
    (name) => profile[name],
  );
  const options = {
    ...Object.fromEntries(skips.map((name) => [name, 'true'])),
    ...(converting.length > 0 && transformOptionsOf(context)),
  };
  return kept.length > 0 ? [bridge(kept, options, more)] : [];
}

function rulesOfPass(context: FieldContext, profile: Profile, decisions: PortDecisions): PortedRules {
  const { type, mustRefuseNull } = decisions;
  // An instance may hold `undefined` in spite of its default.
  const hasDefault = decisions.hasDefault && !context.hasInstances;
  const marks = context.marks.filter((mark) => isActive(mark, profile));
  const rules = marks.filter(isRule);
  const conditions = conditionsIn(marks, context.field.key);
  const presence = presenceOf(marks, profile, conditions);
  const equivalents = new Map<Mark, Call[]>();
  for (const mark of rules) {
    const calls = equivalentWithMessage(context, mark, type);
    if (calls) equivalents.set(mark, calls);
  }

  const [condition, otherCondition] = conditions.others;
  const mayApplyIf =
    equivalents.size === rules.length && !otherCondition && context.caution === CAUTION.none && !context.hasInstances;
  const applyIf = condition && mayApplyIf ? applyIfOf(condition) : undefined;
  const isAllBridged = condition !== undefined && !applyIf;
  const bridged = rules.filter((mark) => isAllBridged || !equivalents.has(mark));
  const own = isAllBridged ? [] : ownCalls(context, equivalents, hasDefault ? [] : presenceCall(presence), type);
  const conditional =
    applyIf && (own.length > 1 ? wrapIn('AllOf', own, { applyIf }) : own.map((each) => withOptions(each, { applyIf })));
  const needsGuard = mustRefuseNull && !hasDefault && (condition || !presence.refusedNull);
  // `@ValidateNested` refused null, and only a rule inside the bridge heeds the conditions there.
  const needsNullRule = isAllBridged && presence.refusedNull && !rules.some(refusesMissing);
  const notNull = needsNullRule ? [code`${{ name: 'NotEquals', module: 'class-validator' }}(null)`] : [];

  noteCondition(context, conditions, type);
  noteMessages(context, rules, bridged, own, type);
  const hasOwnRules = !conditions.skipsNull && !rules.every(refusesMissing);
  return {
    ...presence,
    mayRefuseMissing: presence.refusedNull || presence.refusedAbsent || mustRefuseNull || hasOwnRules,
    tookAbsent: conditions.skipsAbsent || applyIf !== undefined || (!presence.refusedAbsent && bridged.length === 0),
    isConditional: condition !== undefined,
    calls: [
      ...(needsGuard ? [call('NotNull', [], { ifPresent: 'true' })] : []),
      ...(conditional ?? own),
      ...bridgeCalls(context, profile, bridged, decisions, notNull),
    ],
  };
}

/** Throws `Unportable`. */
export function rulesOf(context: FieldContext, profile: Profile, decisions: PortDecisions): PortedRules {
  const all = passesOf(profile).map((pass) => rulesOfPass(context, pass, decisions));
  const calls = [...distinct(all.flatMap((rules) => rules.calls)).values()];
  if (calls.filter(({ options }) => options.transform).length > 1)
    throw new Unportable('a decorator of yours converts it, and it passes two pipes that run different rules');
  return {
    calls,
    refusedNull: all.some(({ refusedNull }) => refusedNull),
    refusedAbsent: all.some(({ refusedAbsent }) => refusedAbsent),
    mayRefuseMissing: all.some(({ mayRefuseMissing }) => mayRefuseMissing),
    tookAbsent: all.every(({ tookAbsent }) => tookAbsent),
    isConditional: all.some(({ isConditional }) => isConditional),
  };
}
