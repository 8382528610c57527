// class-transformer runs a transform on null, and with `@Expose` on absent too. `@Convert` sees neither.
import { ts } from '../../source/compiler.js';
import { onInput } from '../plan/usage.js';
import { isNothing } from '../read/constants.js';
import { type Outcome, transformsOf } from '../read/transforms.js';
import { type Code, keyOf } from './code.js';
import { transformMarks } from './conversions.js';
import type { Rules } from './rules/rules.js';
import { CAUTION, type Subject } from './subject.js';

export interface MissingValues {
  /** A default to add, in place of the one that a transform gave. */
  readonly initialiser: Code | undefined;
  readonly hasDefault: boolean;
  readonly mustRefuseNull: boolean;
  /** Tells what clients could notice, once the rules are known. */
  review(rules: readonly Rules[]): void;
}

function isNullish(outcome: Outcome): outcome is { value: null | undefined } {
  return typeof outcome !== 'string' && (outcome.value === null || outcome.value === undefined);
}

function outcomeFor(subject: Subject, input: null | undefined): Outcome {
  return transformMarks(subject)
    .flatMap((mark) => transformsOf(mark, subject.field.key))
    .reduce<Outcome>(
      (outcome, next) =>
        isNullish(outcome) && next ? next.resultFor(outcome.value) : outcome === 'throws' ? outcome : 'unknown',
      { value: input },
    );
}

function spell(outcome: Outcome): Code | undefined {
  return typeof outcome === 'string' ? undefined : [outcome.node ?? String(outcome.value)];
}

export function missingValuesOf(subject: Subject, isBound: boolean): MissingValues {
  const { field, marks, uses, hasJson, caution } = subject;
  const written = ts.isPropertyDeclaration(field.node) ? field.node.initializer : undefined;
  const isExposed =
    isBound && onInput(marks, 'expose').length > 0 && !uses.every(({ profile }) => profile.exposeDefaultValues);
  const forAbsent = isExposed ? outcomeFor(subject, undefined) : { value: undefined };
  const forNull = isBound && hasJson ? outcomeFor(subject, null) : { value: null };
  const given =
    forAbsent === 'throws' || (isNullish(forAbsent) && forAbsent.value === undefined)
      ? undefined
      : (spell(forAbsent) ?? 'unknown');
  const initialiser = given && given !== 'unknown' && !written && caution < CAUTION.untyped ? given : undefined;
  const hasDefault = initialiser ? !isNullish(forAbsent) : !isNothing(written);
  const mustRefuseNull = typeof forNull !== 'string' && !isNullish(forNull);

  const review = (rules: readonly Rules[]): void => {
    const isAsBefore =
      given === undefined
        ? !(isExposed && written)
        : initialiser || (written && given !== 'unknown' && keyOf(given) === keyOf([written]));
    if (!isAsBefore) {
      subject.notice(
        'default',
        given
          ? 'Its transform gave it a value when none was sent. Only an initialiser does that now.'
          : '@Expose wiped its default when it was not sent. The default now holds.',
      );
    }
    if (!isBound || !hasJson) return;
    const tookNull = rules.some(
      ({ refusedNull, refusedAbsent, isConditional }) =>
        isConditional || !(isNullish(forNull) && forNull.value === undefined ? refusedAbsent : refusedNull),
    );
    if (mustRefuseNull)
      subject.notice('null', `Its transform turned null into ${keyOf(spell(forNull) ?? [])}. Null is now refused.`);
    else if (forNull === 'unknown')
      subject.notice('null', 'Its transform no longer sees null, which is now judged as it was sent.');
    else if (!tookNull || forNull === 'throws') return;
    else if (hasDefault) subject.notice('null', 'Null is now refused, since it has a default.');
    else if (forNull.value === undefined)
      subject.notice('null', 'Its transform made null count as not sent. It is now judged, and handed on, as null.');
  };
  return { initialiser, hasDefault, mustRefuseNull, review };
}
