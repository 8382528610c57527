// A field's rules under one set of options: what must be there, twins where there are any, and the bridge for the rest.
import { isSet, type Mark, validates } from '../../read/marks.js';
import { isActive, passesOf, type Profile } from '../../read/profile.js';
import { ANY, type BoundType } from '../bound-type.js';
import { bridge } from '../bridge.js';
import {
  type Call,
  call,
  type Code,
  code,
  distinct,
  keyOfCall,
  list,
  type Options,
  print,
  withOptions,
} from '../code.js';
import { applyIfOf, asksOnlyForPresence, type Conditions, conditionsIn } from './conditions.js';
import { transformOptionsOf } from '../conversions.js';
import { gainsSubject, messageOf } from './messages.js';
import { isDemanding, isRule } from './rule-kinds.js';
import { CAUTION, type Subject, Unportable } from '../subject.js';
import { isTypeCheck, twinOf } from './twins.js';

interface Presence {
  /** What became of null and absent when nothing had replaced them. The app's own rules may have refused more. */
  readonly refusedNull: boolean;
  readonly refusedAbsent: boolean;
}

export interface Rules extends Presence {
  readonly calls: readonly Call[];
  /** Whether null or absent may fail now. */
  readonly mindsMissing: boolean;
  /** A condition may have let anything pass. */
  readonly isConditional: boolean;
}

/** What the rest of the port has settled. */
export interface Ground {
  readonly type: BoundType;
  readonly hasDefault: boolean;
  /** A transform kept null from the handler. */
  readonly mustRefuseNull: boolean;
  /** The marks that the bridge of the rules must transform with. */
  readonly converting: readonly Mark[];
}

function presenceOf(marks: readonly Mark[], profile: Profile, { skipsAbsent, skipsNull }: Conditions): Presence {
  const demanding = marks.filter(isDemanding);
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
function joined(calls: readonly Call[]): Call[] {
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

function together(name: string, parts: readonly Call[], options: Options = {}): Call[] {
  const [only, other] = parts;
  if (!only) return [];
  return [call(name, [other || name === 'AllOf' ? code`[${list(parts.map(print))}]` : print(only)], options)];
}

function isOnElements(mark: Mark, type: BoundType): boolean {
  return isSet(mark, 'each') && type.element !== undefined;
}

function twinWithMessage(subject: Subject, mark: Mark, type: BoundType): Call[] | undefined {
  const judged = isOnElements(mark, type) ? (type.element as BoundType) : type;
  const message = messageOf(mark, subject.field.key);
  if (!isDemanding(mark) || (isSet(mark, 'each') && judged.kind === 'any')) return undefined;
  const twins = twinOf(mark, judged);
  if (twins?.length === 0) return twins;
  if (message === 'computed' || subject.caution >= CAUTION.bridged) return undefined;
  return twins?.map((twin) => withOptions(twin, { message }));
}

function noteMessages(subject: Subject, rules: readonly Mark[], bridged: readonly Mark[]): void {
  const worded = rules.filter(({ options }) => options.has('message'));
  if (worded.some((mark) => isTypeCheck(mark) && !bridged.includes(mark))) {
    subject.notice('message', 'A value of the wrong type now gets our message, and not yours.');
  }
  if (worded.some((mark) => !isTypeCheck(mark) && gainsSubject(mark, subject.field.key))) {
    subject.notice('message', "Replies now have the field's name before your message.");
  }
}

function noteCondition(subject: Subject, { others }: Conditions, type: BoundType): void {
  if (others.every((mark) => asksOnlyForPresence(mark, subject.field.key)) || type === ANY) return;
  const what = type.isNested ? 'its type, and what is nested in it, are' : 'its type is';
  subject.notice('now-typed', `While its condition is false, ${what} now checked all the same.`);
}

/** Our rules for these twins, after the one that says what must be there. */
function ownCalls(
  subject: Subject,
  twins: ReadonlyMap<Mark, Call[]>,
  required: readonly Call[],
  type: BoundType,
): Call[] {
  const twinsOn = (elements: boolean): Call[] =>
    [...twins].flatMap(([mark, calls]) => (isOnElements(mark, type) === elements ? calls : []));
  const [presenceMark] =
    [...twins].find(([mark, calls]) => calls.length === 0 && !isTypeCheck(mark) && !isOnElements(mark, type)) ?? [];
  const message = presenceMark && messageOf(presenceMark, subject.field.key);
  const worded = required.map((each) => withOptions(each, { message: message !== 'computed' && message }));
  return joined([...worded, ...twinsOn(false), ...together('Each', joined(twinsOn(true)))]);
}

function bridgeCalls(
  subject: Subject,
  profile: Profile,
  bridged: readonly Mark[],
  { converting }: Ground,
  more: readonly Code[],
): Call[] {
  const hasRules = bridged.length + more.length > 0;
  // A decorator of the app's may say more than its rules, so it is kept even where it has none.
  const isKept = (mark: Mark): boolean =>
    bridged.includes(mark) || (mark.name ? mark.roles.has('condition') && hasRules : validates(mark));
  const kept = subject.marks.filter((mark) => converting.includes(mark) || (isActive(mark, profile) && isKept(mark)));
  const skips = (['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties'] as const).filter(
    (name) => profile[name],
  );
  const options = {
    ...Object.fromEntries(skips.map((name) => [name, 'true'])),
    ...(converting.length > 0 && transformOptionsOf(subject)),
  };
  return kept.length > 0 ? [bridge(kept, options, more)] : [];
}

function rulesOfPass(subject: Subject, profile: Profile, ground: Ground): Rules {
  const { type, mustRefuseNull } = ground;
  // An instance may hold `undefined` in spite of its default.
  const hasDefault = ground.hasDefault && !subject.hasInstances;
  const marks = subject.marks.filter((mark) => isActive(mark, profile));
  const rules = marks.filter(isRule);
  const conditions = conditionsIn(marks, subject.field.key);
  const presence = presenceOf(marks, profile, conditions);
  const twins = new Map<Mark, Call[]>();
  for (const mark of rules) {
    const calls = twinWithMessage(subject, mark, type);
    if (calls) twins.set(mark, calls);
  }

  const [condition, otherCondition] = conditions.others;
  const mayApplyIf =
    twins.size === rules.length && !otherCondition && subject.caution === CAUTION.none && !subject.hasInstances;
  const applyIf = condition && mayApplyIf ? applyIfOf(condition) : undefined;
  const isAllBridged = condition !== undefined && !applyIf;
  const bridged = rules.filter((mark) => isAllBridged || !twins.has(mark));
  const own = isAllBridged ? [] : ownCalls(subject, twins, hasDefault ? [] : presenceCall(presence), type);
  const conditional =
    applyIf &&
    (own.length > 1 ? together('AllOf', own, { applyIf }) : own.map((each) => withOptions(each, { applyIf })));
  const needsGuard = mustRefuseNull && !hasDefault && (condition || !presence.refusedNull);
  // `@ValidateNested` refused null, and only a rule inside the bridge heeds the conditions there.
  const needsNullRule = isAllBridged && presence.refusedNull && !rules.some(isDemanding);
  const notNull = needsNullRule ? [code`${{ name: 'NotEquals', module: 'class-validator' }}(null)`] : [];

  noteCondition(subject, conditions, type);
  noteMessages(subject, rules, bridged);
  const hasOwnRules = !conditions.skipsNull && !rules.every(isDemanding);
  return {
    ...presence,
    mindsMissing: presence.refusedNull || presence.refusedAbsent || mustRefuseNull || hasOwnRules,
    isConditional: condition !== undefined,
    calls: [
      ...(needsGuard ? [call('NotNull', [], { ifPresent: 'true' })] : []),
      ...(conditional ?? own),
      ...bridgeCalls(subject, profile, bridged, ground, notNull),
    ],
  };
}

/** Throws `Unportable`. */
export function rulesOf(subject: Subject, profile: Profile, ground: Ground): Rules {
  const all = passesOf(profile).map((pass) => rulesOfPass(subject, pass, ground));
  const calls = [...distinct(all.flatMap((rules) => rules.calls)).values()];
  if (calls.filter(({ options }) => options.transform).length > 1)
    throw new Unportable('a decorator of yours converts it, and it passes two pipes that run different rules');
  return {
    calls,
    refusedNull: all.some(({ refusedNull }) => refusedNull),
    refusedAbsent: all.some(({ refusedAbsent }) => refusedAbsent),
    mindsMissing: all.some(({ mindsMissing }) => mindsMissing),
    isConditional: all.some(({ isConditional }) => isConditional),
  };
}
