import { describe, expect, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const get = (query) => sample.http.get(`/api/products?${query}`);

describe('GET /api/products', () => {
  it.each([
    ['', {}, [1, 2, 3]],
    ['q=LAMP', { text: 'LAMP' }, [1]],
    ['page=2', { page: 2 }, []],
    ['inStock=false', { inStock: false }, [2]],
    ['categories=books', { categories: ['BOOKS'] }, [2]],
    ['categories=HOME&categories=SOFTWARE', { categories: ['HOME', 'SOFTWARE'] }, [1, 3]],
    [
      'addedFrom=2026-02-10&addedTo=2026-02-10',
      { addedFrom: '2026-02-10T00:00:00.000Z', addedTo: '2026-02-10T00:00:00.000Z' },
      [2],
    ],
  ])('binds ?%s', async (query, bound, ids) => {
    const { body } = await get(query).expect(200);
    expect(body.search).toEqual({ page: 1, categories: [], ...bound });
    expect(body.products.map(({ id }) => id)).toEqual(ids);
  });

  it.each([
    ['q=%20', { q: 'must not be blank' }],
    ['page=0', { page: 'must be greater than or equal to 1' }],
    ['page=2nd&inStock=maybe', { page: 'must be a number', inStock: 'must be a boolean' }],
    ['categories=HOME&categories=TOYS', { 'categories[1]': 'must be any of [BOOKS, HOME, SOFTWARE]' }],
    ['addedFrom=2026-03-01&addedTo=2026-02-01', { addedTo: 'must not be before addedFrom' }],
  ])('refuses ?%s', async (query, errors) => {
    await get(query).expect(400, refusal(errors));
  });
});
