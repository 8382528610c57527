import { sqlIdentifier, sqlLiteral } from '../../constraints/kit/sql-text.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { FieldModel, FieldPath, ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';

const COLUMN_KINDS = ['string', 'number', 'boolean', 'bigint', 'date'];

/** An `eitherOf` fits a column if all its choices but null are of one kind. */
function kindsOf(type: ValueType): string[] {
  if (type.kind !== 'either') return [type.kind];
  const literals = type.literals.flatMap((literal) => (literal === null ? [] : typeof literal));
  return [...new Set([...type.branches.map((branch) => branch.type.kind), ...literals])];
}

/** Why a field cannot be a column, whatever its name. */
function whyNotAColumn({ key, access, type }: FieldModel): string | undefined {
  if (access !== 'field') return `'${key}' is a ${access}, not a column`;
  return COLUMN_KINDS.includes(kindsOf(type).join())
    ? undefined
    : `'${key}' is not a string, number, bigint, boolean or date`;
}

/** Which fields of a class are columns, and under what names. */
export class Columns {
  readonly #names = new Map<FieldModel, string>();

  constructor({ fields }: ClassModel, columnName: (field: string) => string | undefined) {
    for (const field of fields.filter((each) => !whyNotAColumn(each))) {
      const name = columnName(field.key);
      if (name === undefined) continue;
      demand(
        typeof name === 'string' && name && sqlLiteral(name),
        `${field.place}: columnName must return a name that PostgreSQL can hold, or undefined if there is no column.`,
      );
      demand(
        ![...this.#names.values()].includes(name),
        `${field.place}: columnName returns '${name}' for another field too. Give each its own column.`,
      );
      this.#names.set(field, name);
    }
  }

  name(field: FieldModel): string | undefined {
    return this.#names.get(field);
  }

  quoted(field: FieldModel): string | undefined {
    const name = this.name(field);
    return name && sqlIdentifier(name);
  }

  /** Why the field has no column, or `undefined` if it has one. */
  whyMissing(field: FieldModel): string | undefined {
    return this.#names.has(field) ? undefined : (whyNotAColumn(field) ?? `'${field.key}' has no column`);
  }

  /** The column at a path. A nested field has none, even where its class is the table's own. */
  at({ chain, field }: FieldPath): string | undefined {
    return chain.length === 1 ? this.quoted(field) : undefined;
  }
}
