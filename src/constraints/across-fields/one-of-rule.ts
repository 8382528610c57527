// What `ExactlyOneOf` and `AtMostOneOf` share. An entry is one field, or several that go together.
import type { ObjectTarget } from '../../declaration/model/definition.js';
import type { ObjectRuleBody, SchemaTerms } from '../../declaration/model/object-rule-body.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { allOrNoneSchema, givenTerms, joined, negated } from '../kit/schema-logic.js';
import { countGiven, mayBeStored } from './given.js';
import { demandDistinct, labelsOf, readFieldList } from './named-fields.js';
import { allOrNoneSql, givenCountSql, onColumns, sqlJoined } from './sql-logic.js';

type Entries = readonly (readonly FieldPath[])[];

export const TOO_MANY_GIVEN = 'only one of [{fields}] may be given';
export const GIVEN_IN_PART = 'one of [{fields}] is given only in part';

function readEntries(target: ObjectTarget, names: unknown): Entries {
  demand(
    Array.isArray(names) && names.length >= 2,
    "takes a list of at least two entries, as in ['id', ['first', 'last']].",
  );
  const entries = Array.from(names, (entry) => readFieldList(target, [entry].flat(), 1));
  demandDistinct(entries.flat());
  return entries;
}

function outcome(sizes: readonly number[], values: readonly unknown[]): 'none' | 'one' | 'incomplete' | 'tooMany' {
  let found: 'none' | 'one' | 'incomplete' = 'none';
  let start = 0;
  for (const size of sizes) {
    const given = countGiven(values, start, start + size);
    start += size;
    if (given === 0) continue;
    if (found !== 'none') return 'tooMany';
    found = given === size ? 'one' : 'incomplete';
  }
  return found;
}

function entriesSchema(terms: SchemaTerms, entries: Entries, takesNone: boolean): JsonSchema | undefined {
  const wholes = entries.map((entry) => joined('allOf', givenTerms(terms, entry)));
  const none = takesNone ? [negated(joined('anyOf', givenTerms(terms, entries.flat())))] : [];
  const oneOf = joined('oneOf', [...wholes, ...none]);
  const together = entries.filter((entry) => entry.length > 1).map((entry) => allOrNoneSchema(terms, entry));
  return oneOf && together.length > 0 ? { ...oneOf, allOf: together } : oneOf;
}

export function oneOfRule(target: ObjectTarget, names: unknown, count: 'exactly' | 'atMost'): ObjectRuleBody {
  const entries = readEntries(target, names);
  const sizes = entries.map((entry) => entry.length);
  const { partial } = target;
  const takesNone = count === 'atMost';
  const defaultOutcome = takesNone ? 'tooMany' : 'none';
  return {
    fields: entries.flat(),
    params: { fields: Object.freeze(entries.map((entry) => labelsOf(entry).join(' + '))) },
    holds(...values: unknown[]) {
      const found = outcome(sizes, values);
      return found === 'one' || (found === 'none' && (takesNone || mayBeStored(values, partial)));
    },
    variant(values: unknown[]) {
      const found = outcome(sizes, values);
      return found === defaultOutcome ? 'default' : found;
    },
    jsonSchema: (terms) => entriesSchema(terms, entries, takesNone || partial),
    sql(terms) {
      // Each entry is whole or missing, so its first field stands for it.
      const firsts = entries.flatMap((entry) => entry.slice(0, 1));
      return sqlJoined('AND', [
        onColumns(terms, firsts, (...columns) => `${givenCountSql(...columns)} ${takesNone ? '<=' : '='} 1`),
        ...entries.filter((entry) => entry.length > 1).map((entry) => onColumns(terms, entry, allOrNoneSql)),
      ]);
    },
  };
}
