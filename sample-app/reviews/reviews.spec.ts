import { describe, it } from '@jest/globals';
import { PDF, PNG } from '../../test/files.js';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const post = (fields) => sample.http.post('/api/reviews').field(fields);

describe('POST /api/reviews', () => {
  it('takes files beside its fields', async () => {
    await post({ stars: '4', tags: 'sturdy' })
      .attach('photo', PNG, 'lamp.png')
      .attach('receipts', PDF, 'receipt.pdf')
      .expect(201, {
        stars: 4,
        tags: ['sturdy'],
        photo: { name: 'lamp.png', declaredType: 'image/png', size: 16 },
        receipts: [{ name: 'receipt.pdf', declaredType: 'application/pdf', size: 9 }],
      });
  });

  it('reports a file that is not what its name says, together with the other errors', async () => {
    await post({ stars: 'many' })
      .attach('photo', PDF, 'lamp.png')
      .expect(400, refusal({ stars: 'must be a number', photo: 'must be a file of type image/png, image/jpeg' }));
  });
});
