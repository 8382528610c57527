import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { validate } from 'nestjs-constraints';
import { useSampleApp } from '../../test/sample-app.js';
import { createTableSql } from './create-table.js';
import { ProductReference } from './product-reference.js';

describe('the table of product references', () => {
  const database = new PGlite();
  beforeAll(() => database.exec(createTableSql()), 120_000);
  afterAll(() => database.close());

  const insert = (row) => database.query('INSERT INTO product_reference VALUES ($1, $2, $3)', row);
  const isValid = ([productId, productCode, productIdHash]) =>
    validate(ProductReference, { productId, productCode, productIdHash }).valid;

  it.each([
    [0, null, null],
    [null, 'A1', null],
    [null, null, 'c4ca'],
  ])('takes the row %j, %j, %j, as the validator does', async (...row) => {
    expect(isValid(row)).toBe(true);
    await expect(insert(row)).resolves.toMatchObject({ affectedRows: 1 });
  });

  it.each([
    [null, null, null],
    [1, 'A1', null],
    [1, null, 'c4ca'],
    [null, 'A1', 'c4ca'],
    [1, 'A1', 'c4ca'],
    [null, ' ', null],
  ])('refuses the row %j, %j, %j, as the validator does', async (...row) => {
    expect(isValid(row)).toBe(false);
    await expect(insert(row)).rejects.toThrow('violates check constraint');
  });
});

describe('the API document', () => {
  const sample = useSampleApp();

  it('shows the rule as oneOf', async () => {
    const { body } = await sample.http.get('/docs-json').expect(200);
    expect(body.components.schemas.ProductReference.oneOf.map(({ required }) => required)).toEqual([
      ['productId'],
      ['productCode'],
      ['productIdHash'],
    ]);
  });
});
