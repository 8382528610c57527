import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const post = (body) => sample.http.post('/api/customers').send(body);

describe('POST /api/customers', () => {
  it.each([
    { customerTypeOfSubset: 'NEW' },
    { customerTypeString: 'DEFAULT', customerTypeOfSubset: 'OLD', customerTypeMatchesPattern: 'DEFAULT' },
  ])('takes %j', async (body) => {
    await post(body).expect(201, body);
  });

  it('has one violation for an empty customer', async () => {
    await post({}).expect(400, refusal({ customerTypeOfSubset: 'must not be null' }));
  });

  it('reports an unknown member together with the other errors', async () => {
    await post({
      customerTypeString: 'invalid',
      customerTypeOfSubset: 'DEFAULT',
      customerTypeMatchesPattern: 'OLD',
    }).expect(
      400,
      refusal({
        customerTypeString: 'must be any of [NEW, OLD, DEFAULT]',
        customerTypeOfSubset: 'must be any of [NEW, OLD]',
        customerTypeMatchesPattern: 'must match "NEW|DEFAULT"',
      }),
    );
  });
});
