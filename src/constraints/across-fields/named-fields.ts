// Reading the fields that a rule across fields names.
import type { ObjectTarget } from '../../declaration/model/definition.js';
import { describeKind, kindOf } from '../../declaration/model/kinds.js';
import type { AcceptedKind, ValueKind } from '../../declaration/model/rule-body.js';
import type { FieldPath } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';

export type Pair = readonly [FieldPath, FieldPath];

/** The field's path as the programmer wrote it. */
export function sourceName({ chain }: FieldPath): string {
  return chain.map(({ key }) => key).join('.');
}

export function kindOfField({ field }: FieldPath): AcceptedKind | 'any' {
  return kindOf(field.type);
}

export function labelsOf(fields: readonly FieldPath[]): readonly string[] {
  return Object.freeze(fields.map(({ label }) => label));
}

export function demandDistinct(fields: readonly FieldPath[]): void {
  const twice = fields.map(sourceName).find((name, index, names) => names.indexOf(name) < index);
  demand(twice === undefined, `names '${twice}' twice. Name each field once.`);
}

export function demandKinds(fields: readonly FieldPath[], kinds: readonly ValueKind[]): void {
  for (const field of fields) {
    const kind = kindOfField(field);
    demand(
      kinds.includes(kind as ValueKind),
      `needs ${kinds.map(describeKind).join(' or ')}, and '${sourceName(field)}' is ${describeKind(kind)}. ` +
        'Change the type or the constraint.',
    );
  }
}

export function demandComparable(areComparable: boolean, fields: Pair): void {
  const [first, second] = fields.map((field) => `'${sourceName(field)}', ${describeKind(kindOfField(field))}`);
  demand(areComparable, `cannot compare ${first}, with ${second}. Give them the same type.`);
}

export function readFieldList(target: ObjectTarget, names: unknown, fewest: 1 | 2): FieldPath[] {
  demand(
    Array.isArray(names) && names.length >= fewest,
    `takes a list of at least ${fewest === 1 ? 'one field' : 'two fields'}, as in ['phone', 'email'].`,
  );
  const fields = Array.from(names, (name) => target.field(name));
  demandDistinct(fields);
  return fields;
}

export function readPair(target: ObjectTarget, first: unknown, second: unknown): Pair {
  const pair = [target.field(first), target.field(second)] as const;
  demandDistinct(pair);
  return pair;
}

/** The sibling that a rule on a field names, and then that field. */
export function readSibling(target: ObjectTarget, name: unknown): Pair {
  const [sibling, own] = [target.field(name), target.decorated as FieldPath];
  demand(sibling.chain[0] !== own.field, 'names its own field. Name a sibling.');
  return [sibling, own];
}

/** The field names in a decorator's arguments, which have not been checked yet. */
export function namesIn(args: readonly unknown[]): string[] {
  return args.flat(2).filter((name) => typeof name === 'string');
}
