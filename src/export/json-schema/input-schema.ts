// A field or a parameter: whether it may be missing, and what binding does to it before its rules see it.
import { escapeRegExp } from '../../constraints/kit/escape-regexp.js';
import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel, InputModel, Literal, Rule, ValueModel } from '../../declaration/model/value-model.js';
import { defaultRefusesNull, fieldDefault } from '../../declaration/read/construction.js';
import { conjoin, typesOf } from '../kit/conjoin.js';
import { rulesOnValue, surelyRefused } from '../kit/verdict.js';
import { either, withNull } from '../kit/widen.js';
import { isClosed, type Place } from '../kit/writer.js';
import { steadyDefault } from './defaults.js';
import { demandedRules, valueSchema } from './value-schema.js';

export interface Presence {
  readonly isRequired: boolean;
  readonly takesNull: boolean;
  /** The default, as a client would send it. */
  readonly default?: unknown;
}

export function presenceOf(input: InputModel, place: Place): Presence {
  const rules = demandedRules(input, place);
  return { isRequired: rules.some((rule) => rule.refusesAbsent), takesNull: !surelyRefused(rules, null) };
}

export function mustBeAbsent(value: ValueModel, place: Pick<Place, 'groups'>): boolean {
  return demandedRules(value, place).some(({ judgesKey }) => judgesKey);
}

/** The rules of the field, and of the branch that a value goes to. */
function rulesFor(value: unknown, field: FieldModel, place: Place): Rule[] {
  const { type } = field;
  const hasBranch = type.kind === 'either' && !type.literals.includes(value as Literal);
  const kind = Array.isArray(value) ? 'list' : typeof value;
  const branches = hasBranch ? type.branches.filter((branch) => kindOf(branch.type) === kind) : [];
  return rulesOnValue([field, ...branches].flatMap((each) => demandedRules(each, place)));
}

/** A default is checked like any other value, so one that breaks a rule leaves its field required. */
function presenceIfOpen(target: Class, field: FieldModel, place: Place): Presence {
  const own = presenceOf(field, place);
  if (field.unbound) return { ...own, isRequired: false };
  const takesNull = own.takesNull && !defaultRefusesNull(target, field);
  if (fieldDefault(target, field) === undefined) return { ...own, takesNull };
  const steady = steadyDefault(target, field, place);
  const isRequired = steady !== undefined && surelyRefused(rulesFor(steady.bound, field, place), steady.bound);
  return { isRequired, takesNull, default: isRequired || mustBeAbsent(field, place) ? undefined : steady?.sent };
}

export function fieldPresence(target: Class, field: FieldModel, place: Place): Presence {
  const open = presenceIfOpen(target, field, place);
  const presence = place.groups.opens(field) ? open : { ...open, isRequired: false };
  // Like an alias, a null that stands for an absent field is not offered to people.
  const isNullAbsent = field.nullAsAbsent && !place.writer.describe && !place.writer.isOutput;
  return isNullAbsent ? { ...presence, takesNull: !presence.isRequired } : presence;
}

/** The text that counts as not sent or as null, if any does. */
export function emptyText({ emptyAsAbsent, emptyAsNull, trim }: InputModel, { writer }: Place): JsonSchema | undefined {
  if (!(emptyAsAbsent || emptyAsNull) || writer.describe) return undefined;
  return trim ? { type: 'string', pattern: String.raw`^\s*$` } : { const: '' };
}

function orUnsplit(list: JsonSchema, separator: string): JsonSchema {
  const pattern = escapeRegExp(separator);
  const text = { type: 'string', ...(!/\p{Surrogate}/u.test(separator) && { pattern }) };
  return either(list, { type: 'string' }, { type: 'array', contains: text });
}

function beforeBinding(schema: JsonSchema, input: InputModel, presence: Presence, place: Place): JsonSchema {
  const sent = input.split === undefined ? schema : orUnsplit(schema, input.split);
  const empty = emptyText(input, place);
  if (!empty) return sent;
  if (input.emptyAsNull ? presence.takesNull : !presence.isRequired) return either(sent, empty);
  if ('groups' in input.type || typesOf(sent)?.includes('string') === false) return sent;
  return conjoin([sent, input.trim ? { not: empty } : { minLength: 1 }]);
}

/** The input's schema, without a title or a default. */
export function inputSchema(given: InputModel, presence: Presence, place: Place): JsonSchema {
  const input = given.from ? { ...given, ...given.from, convert: undefined } : given;
  if (place.writer.describe) return withNull(valueSchema(input, place), presence.takesNull);
  return withNull(
    input.convert ? {} : beforeBinding(valueSchema(input, place), input, presence, place),
    presence.takesNull,
  );
}

export function annotatedSchema(input: InputModel, presence: Presence, place: Place): JsonSchema {
  return {
    ...(input.label !== undefined && { title: place.writer.labelText?.(input.label) ?? input.label }),
    ...inputSchema(input, presence, place),
    ...(presence.default !== undefined && { default: presence.default }),
  };
}

/** The fields that a class's schema lists, unless they are closed: the bound ones, and the unbound ones that have other decorators too. */
export function schemaFields({ fields }: ClassModel, place: Place): FieldModel[] {
  return fields.filter((field) => field.access === 'field' && field.unbound !== 'alone' && !isClosed(field, place));
}

export function fieldSchema(field: FieldModel, presence: Presence, place: Place): JsonSchema {
  return { ...annotatedSchema(field, presence, place), ...(field.unbound && { readOnly: true }) };
}
