import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const post = (changes) =>
  sample.http.post('/api/bookings').send({ checkIn: '2030-06-01', checkOut: '2030-06-08', ...changes });

describe('POST /api/bookings', () => {
  it('binds dates, and lets parking end on the day that it starts', async () => {
    await post({ parking: { firstDay: '2030-06-02', lastDay: '2030-06-02' }, guestBirthDate: '01/02/1990' }).expect(
      201,
      {
        checkIn: '2030-06-01T00:00:00.000Z',
        checkOut: '2030-06-08T00:00:00.000Z',
        parking: { firstDay: '2030-06-02T00:00:00.000Z', lastDay: '2030-06-02T00:00:00.000Z' },
        guestBirthDate: '1990-02-01T00:00:00.000Z',
      },
    );
  });

  it('takes half of a range that is not required', async () => {
    await post({ carPickUp: '2030-06-02' }).expect(201);
  });

  it.each([
    [
      'both ranges the wrong way round',
      { checkOut: '2030-05-31', carPickUp: '2030-06-03', carReturn: '2030-06-02' },
      { checkOut: 'must be after checkIn', carReturn: 'must be after carPickUp' },
    ],
    ['equal dates', { checkOut: '2030-06-01' }, { checkOut: 'must be after checkIn' }],
    [
      'a marked end before its start',
      { parking: { firstDay: '2030-06-03', lastDay: '2030-06-02' } },
      { 'parking.lastDay': 'must not be before firstDay' },
    ],
    ['a missing date, only as null', { checkIn: undefined }, { checkIn: 'must not be null' }],
    [
      'a day that no month has',
      { checkIn: '2017-01-40' },
      { checkIn: 'must be a real date in the form yyyy-MM-dd, or a date-time with an offset' },
    ],
    [
      'a day that February lacks',
      { guestBirthDate: '31/02/2026' },
      { guestBirthDate: 'must be a real date or time in the form dd/MM/yyyy' },
    ],
  ])('refuses %s', async (_name, changes, errors) => {
    await post(changes).expect(400, refusal(errors));
  });
});
