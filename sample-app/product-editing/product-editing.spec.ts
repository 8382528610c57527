import { describe, expect, it, jest } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';
import { ProductRepository } from '../catalog/product.repository.js';

const sample = useSampleApp();
const product = { name: 'Floor lamp', category: 'HOME', weightGrams: 4000 };
const create = (changes) => sample.http.post('/api/products/catalog').send({ ...product, ...changes });
const replace = (changes) => sample.http.put('/api/products/1').send({ id: 1, ...product, ...changes });

describe('POST /api/products/catalog', () => {
  it('adds a product', async () => {
    const { body } = await create({}).expect(201);
    expect(body).toMatchObject({ ...product, id: 4, inStock: true });
  });

  it('forbids the id', async () => {
    await create({ id: 4 }).expect(400, refusal({ id: 'must be null' }));
  });
});

describe('PUT /api/products/:id', () => {
  it.each(['Floor lamp', 'Desk lamp'])('replaces a product, under the name %s', async (name) => {
    await replace({ name }).expect(200, {
      ...product,
      name,
      id: 1,
      inStock: true,
      addedOn: '2026-01-10T00:00:00.000Z',
    });
  });

  it.each([
    [undefined, 'must not be null'],
    [2, 'must be the id in the path'],
  ])('refuses the id %j', async (id, message) => {
    await replace({ id }).expect(400, refusal({ id: message }));
  });

  it('answers 404 for a product that is not there', async () => {
    await sample.http
      .put('/api/products/9')
      .send({ id: 9, ...product })
      .expect(404);
  });
});

describe.each([
  ['creating', create],
  ['replacing', replace],
])('%s a product', (_name, send) => {
  it.each([
    ['a rule with no group', { name: ' ' }, { name: 'must not be blank' }],
    ['the group of shipped goods', { weightGrams: undefined }, { weightGrams: 'must not be null' }],
    ['the group of downloads', { category: 'SOFTWARE', weightGrams: undefined }, { downloadUrl: 'must not be null' }],
  ])('runs %s', async (_rule, changes, errors) => {
    await send(changes).expect(400, refusal(errors));
  });

  it('asks the repository only once every cheap rule has passed', async () => {
    const findByName = jest.spyOn(sample.app.get(ProductRepository), 'findByName');
    await send({ name: 'Road atlas', weightGrams: 0 }).expect(400, refusal({ weightGrams: 'must be greater than 0' }));
    expect(findByName).not.toHaveBeenCalled();
    await send({ name: 'Road atlas' }).expect(400, refusal({ name: 'is the name of another product' }));
    expect(findByName).toHaveBeenCalledTimes(1);
  });
});
