import { describeKind } from '../../declaration/model/kinds.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import type { Composable, ConstraintOptions, FieldsFit } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { implication } from '../kit/schema-logic.js';
import { sqlIn } from '../kit/sql-text.js';
import { isGiven } from './given.js';
import { kindOfField, namesIn, readSibling, sourceName } from './named-fields.js';
import { onColumns } from './sql-logic.js';

/**
 * A rule for a field. It does not compile if the class lacks `Sibling`, or if the sibling's type does not meet `Need`.
 */
export interface SiblingConstraint<
  Name extends string = string,
  Sibling = never,
  Need = unknown,
  Target = unknown,
> extends Composable<{ names: Sibling; need: Need; on: 'field' }> {
  <Owner extends object>(
    target: Owner,
    key: string | symbol,
    descriptor?: unknown,
  ): FieldsFit<Name, Owner, Sibling, Need>;
  /** Never called: it lets the compiler infer, for `applyIf`, the class in which the decorator is declared. */
  (target: Target, key: never): void;
}

/** What a client sends for the sibling to have this value. */
function spellingOf(value: unknown, sibling: FieldPath): unknown {
  demand(
    ['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value),
    "takes a string, number, bigint or boolean after the sibling's name, or a list of them.",
  );
  const kind = kindOfField(sibling);
  const waiting = `waits for '${sourceName(sibling)}' to be the ${typeof value} ${String(value)}`;
  demand(kind === 'any' || kind === typeof value, `${waiting}, but that is ${describeKind(kind)}. Change the value.`);
  const reader = sibling.field.rules.find((rule) => rule.reader)?.reader;
  demand(!reader || reader.holds(value), `${waiting}, which it never is. Give the value of one of its members.`);
  if (reader) return reader.write(value);
  return typeof value === 'bigint' ? String(value) : value;
}

/** The field is neither null nor absent while its sibling has this value, or one of these. */
export const RequiredIf = defineFactory<
  <const Sibling extends string, const Value extends string | number | bigint | boolean, Owner = unknown>(
    sibling: Sibling,
    value: Value | readonly Value[],
    options?: ConstraintOptions<Owner>,
  ) => SiblingConstraint<'RequiredIf', Sibling, { holds: Value }, Owner>
>({
  name: 'RequiredIf',
  message: {
    default: 'must not be null when {other} is {values}',
    several: 'must not be null when {other} is any of [{values}]',
  },
  arity: 2,
  onField: true,
  fieldNames: ([name]: readonly unknown[]) => namesIn([name]),
  prepareObject(target, [name, value]: [unknown, unknown]) {
    const fields = readSibling(target, name);
    const [sibling, own] = fields;
    const values = [value].flat();
    demand(values.length > 0, 'has no value to wait for. Give it at least one.');
    return {
      fields,
      reportOn: [own],
      isPresence: true,
      params: { other: sibling.label, values: Object.freeze(values.map((each) => spellingOf(each, sibling))) },
      holds: (condition: unknown, required: unknown) => isGiven(required) || !values.includes(condition),
      variant: values.length > 1 ? 'several' : 'default',
      jsonSchema: (terms) => implication(terms.oneOf(sibling, values), terms.given(own)),
      sql: (terms) =>
        onColumns(terms, fields, (condition, required) => {
          const isMet = kindOfField(sibling) === 'any' ? undefined : sqlIn(condition, values);
          return isMet && `((${isMet}) IS NOT TRUE OR ${required} IS NOT NULL)`;
        }),
    };
  },
});
