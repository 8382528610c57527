// Widens schemas, and makes them accept or refuse null.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { conjoin, isEmpty, isNever, never, typesOf } from './conjoin.js';

export { listed } from '../../constraints/kit/schema-logic.js';

const MAY_REFUSE_NULL = ['const', 'not', 'oneOf', 'if', '$ref'];

function surelyTakesNull(schema: unknown): boolean {
  if (!isKeyed(schema) || MAY_REFUSE_NULL.some((key) => key in schema)) return false;
  const { enum: members, anyOf, allOf } = schema as Record<string, unknown[] | undefined>;
  const verdicts = [
    typesOf(schema)?.includes('null'),
    members?.includes(null),
    anyOf?.some(surelyTakesNull),
    allOf?.every(surelyTakesNull),
  ];
  return !verdicts.includes(false);
}

/** A schema that accepts what any of these accepts. */
export function either(...schemas: JsonSchema[]): JsonSchema {
  const branches = schemas
    .flatMap((schema) => (Object.keys(schema).join() === 'anyOf' ? (schema.anyOf as JsonSchema[]) : [schema]))
    .filter((branch) => !isNever(branch));
  if (branches.some(isEmpty)) return {};
  return branches.length > 1 ? { anyOf: branches } : (branches[0] ?? never());
}

function orNull(schema: JsonSchema): JsonSchema {
  if (surelyTakesNull(schema)) return schema;
  const { const: only, ...widened } = schema;
  const types = typesOf(schema);
  const members = only === undefined ? (schema.enum as unknown[] | undefined) : [only];
  if (types) widened.type = [...new Set([...types, 'null'])];
  if (members) widened.enum = [...new Set([...members, null])];
  const hasBoth = only !== undefined && 'enum' in schema;
  return !hasBoth && surelyTakesNull(widened) ? widened : either(schema, { type: 'null' });
}

/** Whether a schema that was written for values other than null refuses that by itself. */
function namesItsValues(schema: JsonSchema): boolean {
  const isNamed = ['type', 'enum', 'const', '$ref', 'oneOf'].some((key) => key in schema) || isNever(schema);
  return isNamed && !surelyTakesNull(schema);
}

/** Makes a schema for values other than null take null as well, or refuse it. */
export function withNull({ description, ...schema }: JsonSchema, takesNull: boolean): JsonSchema {
  const words = description === undefined ? {} : { description };
  if (takesNull) return { ...orNull(schema), ...words };
  const refusesAlready = namesItsValues(schema) || (schema.anyOf as JsonSchema[] | undefined)?.every(namesItsValues);
  return { ...(refusesAlready ? schema : conjoin([schema, { not: { type: 'null' } }])), ...words };
}

export function amongValues(values: readonly unknown[]): JsonSchema {
  if (values.length === 0) return never();
  return values.length === 1 ? { const: values[0] } : { enum: [...values] };
}
