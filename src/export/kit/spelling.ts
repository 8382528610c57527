// How what is sent relates to what is bound. A rule checks the bound value, and a schema the one that was sent.
import { childrenOf, isCollection } from '../../declaration/model/kinds.js';
import type { Rule, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { strictReader } from '../../declaration/model/walk.js';
import type { Place } from './writer.js';

/** The rule whose look-up or parser binds the value. Unless it is strict, a plain value of the type passes too. */
export function readerOf(model: ValueModel, { groups, writer }: Place): { rule?: Rule; isStrict: boolean } {
  const strict = strictReader(model, groups.binding);
  if (strict) return { rule: strict, isStrict: true };
  return { rule: writer.describe ? undefined : model.rules.find((rule) => rule.reader), isStrict: false };
}

/** Every value that passes the look-up, as it is sent, if they can be listed. */
export function spellingsOf(rule: Rule, { writer }: Place): readonly unknown[] | undefined {
  return writer.describe || rule.jsonSchema?.()?.enum ? rule.choices : undefined;
}

/** Whether a scalar in this value may be changed by binding. */
function isRespelt(model: ValueModel, place: Place): boolean {
  const { type, trim, letterCase } = model;
  const reader = readerOf(model, place).rule?.reader;
  if (((trim || letterCase) && !place.writer.describe) || (reader && !reader.isLiteral)) return true;
  return holdsRespelt(type, place);
}

/** Whether binding may change a scalar inside a value of this type. A record's keys stay as they were sent. */
export function holdsRespelt(type: ValueType, place: Place): boolean {
  return (isCollection(type) ? [type.element] : childrenOf(type)).some((each) => isRespelt(each, place));
}
