import { toCheckConstraints } from 'nestjs-constraints/sql';
import { ProductReference } from './product-reference.js';

function snakeCase(field: string): string {
  return field.replaceAll(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The statement for a migration. Paste its result there, so that a later change to the class is a new migration. */
export function createTableSql(): string {
  const { checks, skipped } = toCheckConstraints(ProductReference, { columnName: snakeCase });
  if (skipped.length > 0) throw new Error(`The table would not enforce ${JSON.stringify(skipped)}`);
  const definitions = [
    'product_id bigint',
    'product_code text',
    'product_id_hash text',
    ...checks.map(({ name, expression }) => `CONSTRAINT ${name} CHECK (${expression})`),
  ];
  return `CREATE TABLE product_reference (\n  ${definitions.join(',\n  ')}\n)`;
}
