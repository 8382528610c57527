import { hasExactSchema } from '../../constraints/kit/schema-logic.js';
import type { Moment } from '../../declaration/model/rule-body.js';
import type { Rule } from '../../declaration/model/value-model.js';

/** A rule that a schema expresses exactly cannot depend on the time. */
const ANY_MOMENT: Moment = { now: () => new Date(), timeZone: 'UTC' };

/** Whether one of these rules always refuses this bound value. Only those with an exact schema are run. */
export function surelyRefused(rules: readonly Rule[], value: unknown): boolean {
  if (value === null) return rules.some((rule) => rule.refusesNull);
  const given = value as never;
  return rules
    .filter(hasExactSchema)
    .some(
      ({ reader, presence, limit, test }) =>
        reader?.holds(given) === false ||
        presence?.(given) === false ||
        limit?.(given) === false ||
        test?.(given, ANY_MOMENT) === false,
    );
}

/** The rules that check a value wherever it came from, such as a default. The others check whether its key was sent. */
export function rulesOnValue(rules: readonly Rule[]): Rule[] {
  return rules.filter(({ judgesKey }) => !judgesKey);
}
