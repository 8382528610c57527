import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const item = { sku: 'LAMP-1', price: 0.07 };
const order = { items: [item], address: { street: '1 Main Street', state: 'CA' } };
const post = (changes) => sample.http.post('/api/orders').send({ ...order, ...changes });

describe('POST /api/orders', () => {
  it('binds members in any case, by name and in a list', async () => {
    await post({ wrapping: 'nOnE', priority: 'HIGH', notifyBy: ['sms', 'Email'], attachment: 'SGk=' }).expect(201, {
      ...order,
      wrapping: 'NONE',
      priority: 2,
      notifyBy: ['SMS', 'EMAIL'],
      attachment: 'SGk=',
    });
  });

  it('fills in the defaults', async () => {
    await post({}).expect(201, { ...order, wrapping: 'PAPER', priority: 1, notifyBy: [] });
  });

  it.each([
    [{ wrapping: 'foil' }, { wrapping: 'must be any of [NONE, PAPER, BOX]' }],
    [{ priority: 'URGENT' }, { priority: "'URGENT' is not a priority: use one of LOW, NORMAL, HIGH" }],
    [{ priority: 2 }, { priority: "'2' is not a priority: use one of LOW, NORMAL, HIGH" }],
    [{ notifyBy: ['sms', 'fax'] }, { 'notifyBy[1]': 'must be any of [EMAIL, SMS]' }],
    [{ notifyBy: ['sms', 'SMS'] }, { notifyBy: 'must only contain unique elements' }],
    [
      { items: [item, { ...item, price: 1.999 }] },
      { 'items[1].price': 'must have at most 6 digits before the decimal point and 2 after it' },
    ],
    [{ items: [] }, { items: 'must not be empty' }],
    [{ attachment: 'not Base64' }, { attachment: 'must be Base64 text' }],
    [
      { address: { street: '1 Main Street', state: 'XX' } },
      { 'address.state': 'must be a two-letter US state code, such as CA' },
    ],
  ])('refuses %j', async (changes, errors) => {
    await post(changes).expect(400, refusal(errors));
  });
});
