// The option `only`. Its paths may come from a client, so they are data at run time and never part of a cache key.
import type { ClassModel } from '../../declaration/model/class-model.js';
import { takesKey } from '../../declaration/model/field-keys.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { ownerTaggedUnionsIn } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import { cut } from '../../messages/template.js';

/** By property name. A field that is selected with all that is inside it has `undefined`. */
export type Selection = ReadonlyMap<string, Selection | undefined>;

type Chain = readonly FieldModel[];

/** The fields that hold the tags of this field's unions, without which it cannot be bound. */
export function tagFieldsOf({ fields }: ClassModel, field: FieldModel): FieldModel[] {
  const tags = ownerTaggedUnionsIn(field).map(({ tag }) => tag);
  return fields.filter(({ key }) => tags.includes(key));
}

/** Whether a path can go on inside this field. */
export function isPlainDto(field: FieldModel): field is FieldModel & { type: { kind: 'dto' } } {
  return field.type.kind === 'dto' && field.access === 'field' && !field.convert;
}

function chainsTo(model: ClassModel, path: string, depthLeft: number): Chain[] {
  const whole = model.fields.find(({ key }) => key === path);
  if (whole) return [whole, ...tagFieldsOf(model, whole)].map((field) => [field]);
  const [name = ''] = path.split('.', 1);
  const field = model.fields.find(({ key }) => key === name);
  demand(
    field,
    `only names '${cut(name)}', which is not a decorated member of ${model.name}. Name one of: ${model.fields.map(({ key }) => key).join(', ')}.`,
  );
  demand(isPlainDto(field), `only looks inside ${field.place}, which is not a nested DTO. Name the field itself.`);
  demand(depthLeft > 1, 'only has a path that is longer than limits.maxDepth allows.');
  return chainsTo(nestedModel(field.type), path.slice(name.length + 1), depthLeft - 1).map((rest) => [field, ...rest]);
}

/** Each of the paths as a chain of fields, or a `DeclarationError`. */
export function readOnly(model: ClassModel, paths: unknown, maxDepth: number): Chain[] {
  demand(
    Array.isArray(paths) && paths.length > 0 && paths.every((path) => typeof path === 'string'),
    "only must be a list of at least one property path, as in ['name', 'address.city'].",
  );
  return [...new Set(paths)].flatMap((path) => chainsTo(model, path, maxDepth));
}

export function selectionOf(chains: readonly Chain[]): Selection {
  const keys = new Set(chains.map(([field]) => (field as FieldModel).key));
  return new Map(
    [...keys].map((key) => {
      const inside = chains.flatMap(([field, ...rest]) => (field?.key === key ? [rest] : []));
      return [key, inside.some((rest) => rest.length === 0) ? undefined : selectionOf(inside)];
    }),
  );
}

/** What was sent for the selected fields. The key of one that the caller may not set is unknown, as it is without `only`. */
export function selectedEntries(input: object, selection: Selection | undefined, fields: Chain): object {
  if (!selection) return input;
  const selected = fields.filter(({ key }) => selection.has(key));
  return Object.fromEntries(Object.entries(input).filter(([key]) => selected.some((field) => takesKey(field, key))));
}

/** Whether the chain ends at, under or on the way to a selected field. */
export function touches(selection: Selection | undefined, [field, ...rest]: Chain): boolean {
  return !selection || !field || (selection.has(field.key) && touches(selection.get(field.key), rest));
}

/** Whether a violation, whose path has the names on the wire, is at, under or on the way to a selected field. */
export function isAlong(chains: readonly Chain[], { segments }: Violation): boolean {
  return chains.some((chain) =>
    chain.every((field, index) => index >= segments.length || takesKey(field, String(segments[index]))),
  );
}
