// A field's rules under one set of options: what must be there, twins where there are any, and the bridge for the rest.
import { converts, isSet, type Mark } from '../read/marks.js';
import { isActive, type Profile } from '../read/profile.js';
import type { BoundType } from './bound-type.js';
import { bridge } from './bridge.js';
import { type Call, call, code, keyOf, list, type Options, print, withOptions } from './code.js';
import { applyIfOf, type Conditions, conditionsIn, isWrappedOptional } from './conditions.js';
import { gainsSubject, messageOf } from './messages.js';
import { isDemanding, isRule } from './rule-kinds.js';
import { CAUTION, type Subject } from './subject.js';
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
}

/** What the rest of the port has settled. */
export interface Ground {
  readonly type: BoundType;
  readonly hasDefault: boolean;
  /** A transform kept null from the handler. */
  readonly mustRefuseNull: boolean;
  /** For the bridge, if a decorator of the app's both transforms and validates. */
  readonly transformOptions: Options;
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
    const required = result.findIndex((each) => keyOf(print(each)) === 'NotNull()');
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
    } else if (!result.some((each) => keyOf(print(each)) === keyOf(print(next)))) {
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

export function rulesOf(subject: Subject, profile: Profile, ground: Ground): Rules {
  const { type, hasDefault, mustRefuseNull } = ground;
  const marks = subject.marks.filter((mark) => isActive(mark, profile));
  const rules = marks.filter(isRule);
  const conditions = conditionsIn(marks, subject.field.key);
  const presence = presenceOf(marks, profile, conditions);
  const twins = new Map(rules.map((mark) => [mark, twinWithMessage(subject, mark, type)]));

  const [condition, otherCondition] = conditions.others;
  const hasAllTwins = [...twins.values()].every(Boolean) && subject.caution === CAUTION.none && !subject.hasInstances;
  const applyIf = condition && !otherCondition && hasAllTwins ? applyIfOf(condition) : undefined;
  const isAllBridged = condition !== undefined && !applyIf;
  if (conditions.others.some((mark) => !isWrappedOptional(mark)) && keyOf(type.reference) !== 'Object') {
    const what =
      type.kind === 'any' || (type.element ?? type).kind === 'dto'
        ? 'its type, and what is nested in it, are'
        : 'its type is';
    subject.notice('now-typed', `While its condition is false, ${what} now checked all the same.`);
  }

  const bridged = rules.filter((mark) => isAllBridged || !twins.get(mark));
  const own = rules.filter((mark) => !bridged.includes(mark));
  const twinsOn = (elements: boolean): Call[] =>
    own.filter((mark) => isOnElements(mark, type) === elements).flatMap((mark) => twins.get(mark) ?? []);
  const worded = own.find((mark) => twins.get(mark)?.length === 0 && !isTypeCheck(mark) && !isOnElements(mark, type));
  const message = worded && messageOf(worded, subject.field.key);
  const required = (isAllBridged || hasDefault ? [] : presenceCall(presence)).map((each) =>
    withOptions(each, { message: message !== 'computed' && message }),
  );
  const plain = joined([...required, ...twinsOn(false), ...together('Each', joined(twinsOn(true)))]);
  const conditional =
    applyIf &&
    (plain.length > 1 ? together('AllOf', plain, { applyIf }) : plain.map((each) => withOptions(each, { applyIf })));
  const guard =
    mustRefuseNull && !hasDefault && (condition || !presence.refusedNull)
      ? [call('NotNull', [], { ifPresent: 'true' })]
      : [];

  // A decorator of the app's may say more than its rules and conditions, so it is kept even where it has only those.
  const isKept = (mark: Mark): boolean =>
    bridged.includes(mark) ||
    (mark.roles.has('condition') && (bridged.length > 0 || !mark.name)) ||
    (!mark.name && mark.roles.has('allow'));
  // `@ValidateNested` refused null, and only a rule inside the bridge heeds the conditions there.
  const needsNullRule = isAllBridged && presence.refusedNull && !rules.some(isDemanding);
  const kept = marks.filter((mark) => isKept(mark) || (needsNullRule && mark.roles.has('condition')));
  const notNull = needsNullRule ? [code`${{ name: 'NotEquals', module: 'class-validator' }}(null)`] : [];
  const skips = (['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties'] as const).filter(
    (name) => profile[name],
  );
  const options = {
    ...Object.fromEntries(skips.map((name) => [name, 'true'])),
    ...(kept.some(converts) && ground.transformOptions),
  };
  noteMessages(subject, rules, bridged);
  return {
    ...presence,
    mindsMissing:
      presence.refusedNull ||
      presence.refusedAbsent ||
      mustRefuseNull ||
      (!conditions.skipsNull && !rules.every(isDemanding)),
    calls: [...guard, ...(conditional ?? plain), ...(kept.length > 0 ? [bridge(kept, options, notNull)] : [])],
  };
}
