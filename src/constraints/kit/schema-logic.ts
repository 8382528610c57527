// Joins schemas. One that JSON Schema cannot express is `undefined`, and makes the result `undefined` too.
import type { SchemaTerms } from '../../declaration/model/object-rule-body.js';
import type { JsonSchema, RuleBody } from '../../declaration/model/rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';

type Term = JsonSchema | undefined;

export function joined(keyword: 'allOf' | 'anyOf' | 'oneOf', terms: readonly Term[]): Term {
  if (terms.includes(undefined)) return undefined;
  return terms.length === 1 ? terms[0] : { [keyword]: terms };
}

export function negated(term: Term): Term {
  return term && { not: term };
}

export function implication(condition: Term, consequence: Term): Term {
  // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword; its value is never a function.
  return condition && consequence && { if: condition, then: consequence };
}

export function givenTerms(terms: SchemaTerms, fields: readonly FieldPath[]): Term[] {
  return fields.map((field) => terms.given(field));
}

export function allOrNoneSchema(terms: SchemaTerms, fields: readonly FieldPath[]): Term {
  return implication(joined('anyOf', givenTerms(terms, fields)), joined('allOf', givenTerms(terms, fields)));
}

/** A schema that accepts exactly these values. */
export function listed(members: readonly unknown[]): JsonSchema {
  const types = new Set(members.map((member) => typeof member));
  return { ...(types.size === 1 && { type: [...types][0] }), enum: [...members] };
}

export function hasExactSchema({ exactSchema = false }: RuleBody): boolean {
  return typeof exactSchema === 'function' ? exactSchema() : exactSchema;
}
