import { describe, expect, it, jest } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';
import { PaymentDto } from './payment.dto.js';

const sample = useSampleApp();
const bankAccount = { iban: 'DE89 3704 0044 0532 0130 00' };
const payment = { card: { number: '4111 1111 1111 1111' }, currency: 'EUR', totalCents: 1000, partsCents: [600, 400] };
const post = (changes) => sample.http.post('/api/payments').send({ ...payment, ...changes });

describe('POST /api/payments', () => {
  it.each([
    [{}, { method: 'card', status: 'OPEN' }],
    [
      { card: null, bankAccount },
      { method: 'bankAccount', status: 'OPEN' },
    ],
    [
      { status: 'CANCELLED', cancelReason: 'Sent twice', cancelledOn: '2026-02-28' },
      { method: 'card', status: 'CANCELLED' },
    ],
  ])('takes %j', async (changes, reply) => {
    await post(changes).expect(201, reply);
  });

  it.each([
    ['no way to pay', { card: undefined }, { paymentDto: 'one of [card, bankAccount] must be given' }],
    ['both ways to pay', { bankAccount }, { paymentDto: 'only one of [card, bankAccount] may be given' }],
    [
      'a cancellation without a reason and a date',
      { status: 'CANCELLED' },
      {
        cancelReason: 'must not be null when status is CANCELLED',
        cancelledOn: 'must not be null when status is CANCELLED',
      },
    ],
    ['parts that do not add up', { partsCents: [600, 300] }, { partsCents: 'must add up to the total' }],
    [
      'a transfer in dollars, on both fields',
      { card: undefined, bankAccount, currency: 'USD' },
      { bankAccount: 'a bank transfer must be in EUR', currency: 'a bank transfer must be in EUR' },
    ],
  ])('refuses %s', async (_name, changes, errors) => {
    await post(changes).expect(400, refusal(errors));
  });

  it('never runs the getter on a half-bound payment', async () => {
    const getter = jest.spyOn(PaymentDto.prototype, 'partsAddUp', 'get');
    try {
      await post({ partsCents: undefined }).expect(400, refusal({ partsCents: 'must not be empty' }));
      await post({ partsCents: [600, '400'] }).expect(400, refusal({ 'partsCents[1]': 'must be a number' }));
      expect(getter).not.toHaveBeenCalled();
      await post({}).expect(201);
      expect(getter).toHaveBeenCalledTimes(1);
    } finally {
      getter.mockRestore();
    }
  });
});
