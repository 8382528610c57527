import { type AppliedConstraint, partsOf } from '../../applied/applied-constraint.js';
import type { TimeFormat } from '../../model/rule-body.js';
import type { ValueType } from '../../model/value-model.js';
import { unlessMisdeclared } from '../../problems.js';

/** A mistake in a format is reported when its own rule is prepared. */
function formatsOf(applied: AppliedConstraint): TimeFormat[] {
  const { definition, args, own, parts } = applied;
  const read = (): TimeFormat | TimeFormat[] | undefined =>
    parts?.on === 'value' ? partsOf(applied).flatMap(formatsOf) : definition.timeFormat?.(args, own);
  return [unlessMisdeclared(read) ?? []].flat();
}

/** Adds to a string's type the formats that its constraints name, so that the rules which compare times can read it. */
export function withTimeFormats(type: ValueType, constraints: readonly AppliedConstraint[]): ValueType {
  if (type.kind !== 'string') return type;
  const timeFormats = constraints.filter(({ definition, parts }) => definition.timeFormat ?? parts).flatMap(formatsOf);
  return timeFormats.length > 0 ? { kind: 'string', timeFormats } : type;
}
