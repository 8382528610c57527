import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const post = (body) => sample.http.post('/api/products').send(body);

describe('POST /api/products', () => {
  it.each([
    [{ productCode: 'A1' }, "Product created with 'A1'"],
    [{ productId: 0, productCode: null }, "Product created with '0'"],
    [{ productIdHash: 'c4ca' }, "Product created with 'c4ca'"],
  ])('creates the product %j', async (body, message) => {
    await post(body).expect(201, { status: 'OK', response: { message } });
  });

  it.each([
    ['all three null', { productId: null, productCode: null, productIdHash: null }],
    ['none', {}],
    ['no body', undefined],
    ['two', { productId: 1, productCode: 'A1' }],
    ['all three', { productId: 1, productCode: 'A1', productIdHash: 'c4ca' }],
  ])('refuses %s', async (_name, body) => {
    await post(body).expect(
      400,
      `{"status":"VALIDATION_ERROR: Validation error","response":{"createProductRequestDto":"One of 'productId', 'productCode' or 'productIdHash' must be specified!"}}`,
    );
  });

  it.each([
    [1.5, 'must be an integer'],
    ['1', 'must be a number'],
  ])('refuses the id %j', async (productId, message) => {
    await post({ productId }).expect(400, refusal({ productId: message }));
  });
});
