// class-transformer runs a transform on null, and with `@Expose` on absent too. `@Convert` sees neither.
import { ts } from '../../source/compiler.js';
import { type Code, keyOfCode } from '../code/code.js';
import { isNullishArgument } from '../read/constants.js';
import { type TransformResult, transformsOf } from '../read/transforms.js';
import { onInput } from '../usage/usage.js';
import type { PortedRules } from './rules/rules.js';
import { transformMarks } from './value/conversions.js';
import { CAUTION, type FieldContext } from './value/field-context.js';

export interface MissingValues {
  /** A default to add, in place of the one that a transform returned. */
  readonly initializer: Code | undefined;
  readonly hasDefault: boolean;
  readonly mustRefuseNull: boolean;
  /** Reports what clients could notice, once the rules are known. */
  noteDifferences(rules: readonly PortedRules[]): void;
}

function isNullish(outcome: TransformResult): outcome is { value: null | undefined } {
  return typeof outcome !== 'string' && (outcome.value === null || outcome.value === undefined);
}

function outcomeFor(context: FieldContext, input: null | undefined): TransformResult {
  return transformMarks(context)
    .flatMap((mark) => transformsOf(mark, context.field.key))
    .reduce<TransformResult>(
      (outcome, next) =>
        isNullish(outcome) && next ? next.resultFor(outcome.value) : outcome === 'throws' ? outcome : 'unknown',
      { value: input },
    );
}

function spell(outcome: TransformResult): Code | undefined {
  return typeof outcome === 'string' ? undefined : [outcome.node ?? String(outcome.value)];
}

export function missingValuesOf(context: FieldContext, isBound: boolean): MissingValues {
  const { field, marks, uses, hasJson, caution } = context;
  const written = ts.isPropertyDeclaration(field.node) ? field.node.initializer : undefined;
  const isExposed =
    isBound && onInput(marks, 'expose').length > 0 && !uses.every(({ profile }) => profile.exposeDefaultValues);
  const forAbsent = isExposed ? outcomeFor(context, undefined) : { value: undefined };
  const forNull = isBound && hasJson ? outcomeFor(context, null) : { value: null };
  const given =
    forAbsent === 'throws' || (isNullish(forAbsent) && forAbsent.value === undefined)
      ? undefined
      : (spell(forAbsent) ?? 'unknown');
  const initializer = given && given !== 'unknown' && !written && caution < CAUTION.untyped ? given : undefined;
  const hasDefault = initializer ? !isNullish(forAbsent) : !isNullishArgument(written);
  const mustRefuseNull = typeof forNull !== 'string' && !isNullish(forNull);

  const noteDifferences = (rules: readonly PortedRules[]): void => {
    const isAsBefore =
      given === undefined
        ? !(isExposed && written)
        : initializer || (written && given !== 'unknown' && keyOfCode(given) === keyOfCode([written]));
    if (!isAsBefore) {
      context.notice(
        'default',
        given
          ? 'Its transform returned a value when none was sent. Only an initialiser does that now.'
          : '@Expose wiped its default when it was not sent. The default now holds.',
      );
    }
    if (!isBound || !hasJson) return;
    const tookNull = rules.some(
      ({ refusedNull, refusedAbsent, isConditional }) =>
        isConditional || !(isNullish(forNull) && forNull.value === undefined ? refusedAbsent : refusedNull),
    );
    if (mustRefuseNull)
      context.notice('null', `Its transform turned null into ${keyOfCode(spell(forNull) ?? [])}. Null is now refused.`);
    else if (forNull === 'unknown')
      context.notice('null', 'Its transform no longer sees null, which is now judged as it was sent.');
    else if (!tookNull || forNull === 'throws') return;
    else if (hasDefault) context.notice('null', 'Null is now refused, since it has a default.');
    else if (forNull.value === undefined)
      context.notice('null', 'Its transform made null count as not sent. It is now judged, and handed on, as null.');
  };
  return { initializer, hasDefault, mustRefuseNull, noteDifferences };
}
