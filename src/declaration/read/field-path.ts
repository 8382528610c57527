import { type Class, nameOf } from '../class.js';
import type { FieldModel, FieldPath } from '../model/value-model.js';
import { demand } from '../problems.js';
import { type ReadFields, readFields } from './read-fields.js';

export function pathThrough(chain: readonly FieldModel[]): FieldPath {
  const field = chain.at(-1) as FieldModel;
  const wireName = chain.map((link) => link.wireName).join('.');
  return Object.freeze({ chain, field, wireName, label: field.label ?? wireName });
}

function chainTo(target: Class, { members }: ReadFields, keys: readonly string[]): FieldModel[] {
  const [key = '', ...rest] = keys;
  demand(
    members.has(key),
    `names '${key}', which is not a decorated member of ${nameOf(target)}. ` +
      `Give it a decorator, such as @Valid(), or name one of: ${[...members.keys()].join(', ')}.`,
  );
  const field = members.get(key)?.field;
  demand(field, `names '${key}', which has a problem of its own. Fix that first.`);
  if (rest.length === 0) return [field];
  demand(field.type.kind === 'dto', `looks inside '${key}', which is not a nested DTO. Name the field itself.`);
  return [field, ...chainTo(field.type.target, readFields(field.type.target), rest)];
}

/** Finds a field by its name or dotted path in the source. */
export function findField(target: Class, fields: ReadFields, path: unknown): FieldPath {
  demand(typeof path === 'string', 'takes the names of fields, as strings.');
  return pathThrough(chainTo(target, fields, fields.members.has(path) ? [path] : path.split('.')));
}
