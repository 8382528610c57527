// Lets a schema take more than it did.
import { isKeyed } from '../../binding/shapes.js';
import type { JsonSchema } from '../../declaration/definition.js';
import { isEmpty, isNever, typesOf } from './conjoin.js';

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

/** A schema that holds when any of these does. */
export function either(...schemas: JsonSchema[]): JsonSchema {
  const branches = schemas
    .flatMap((schema) => (Object.keys(schema).join() === 'anyOf' ? (schema.anyOf as JsonSchema[]) : [schema]))
    .filter((branch) => !isNever(branch));
  if (branches.some(isEmpty)) return {};
  return branches.length > 1 ? { anyOf: branches } : (branches[0] ?? { not: {} });
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (surelyTakesNull(schema)) return schema;
  const { const: only, ...widened } = schema;
  const types = typesOf(schema);
  const members = only === undefined ? (schema.enum as unknown[] | undefined) : [only];
  if (types) widened.type = [...new Set([...types, 'null'])];
  if (members) widened.enum = [...new Set([...members, null])];
  const hasBoth = only !== undefined && 'enum' in schema;
  return !hasBoth && surelyTakesNull(widened) ? widened : either(schema, { type: 'null' });
}
