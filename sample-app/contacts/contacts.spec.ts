import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const post = (kind, details) => sample.http.post('/api/contacts').send({ kind, name: 'Central', details });

describe('POST /api/contacts', () => {
  it.each([
    ['station', { phone: '030 1234' }],
    ['station', { address: { street: '1 Station Road' } }],
    ['person', { email: 'clerk@example.com' }],
  ])('takes a %s with %j', async (kind, details) => {
    await post(kind, details).expect(201, { kind, name: 'Central', details });
  });

  it.each([
    ['nothing', {}],
    ['only blank strings', { phone: ' ', email: ' ', address: { street: '\t' } }],
    ['an address without a street', { address: { city: 'Springfield' } }],
  ])('refuses a station with %s', async (_name, details) => {
    await post('station', details).expect(
      400,
      refusal({ details: 'at least one of [phone, email, address.street] must not be empty' }),
    );
  });

  it.each([undefined, ' '])('refuses a person whose e-mail is %j', async (email) => {
    await post('person', { phone: '030 1234', email }).expect(400, refusal({ 'details.email': 'must not be null' }));
  });

  it('refuses an unknown kind', async () => {
    await post('shop', { phone: '030 1234' }).expect(400, refusal({ kind: 'must be any of [person, station]' }));
  });
});
