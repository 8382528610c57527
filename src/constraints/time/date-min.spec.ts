import { describe, expect, it } from '@jest/globals';
import { DateMin, DateTimeFormat, validate } from 'nestjs-constraints/core';
import { dtoWith, messagesFor } from '../../../test/checking.js';
import { problemWith } from '../../../test/conformance/string-rule.js';

describe.each([Date, String])('DateMin on a %p', (type) => {
  it.each([
    ['2030-06-15', '2030-06-16', '2030-06-15', '2030-06-14'],
    ['2030-06-15', '2030-06-16T00:00Z', '2030-06-15T23:59:59.999Z', '2030-06-14T23:59:59.999Z'],
    ['2030-06-15T09:30:00Z', '2030-06-15T09:30:00.001Z', '2030-06-15T11:30+02:00', '2030-06-15T09:29:59.999Z'],
    ['2030-06-15T09:30:00Z', '2030-06-16', '2030-06-15', '2030-06-14'],
  ])('of %s takes %s, counts %s as equal, and refuses %s', (bound, ...values) => {
    const judged = (options) => values.map((value) => messagesFor(type, DateMin(bound, options))(value));
    expect(judged({})).toEqual([[], [], [`must not be before ${bound}`]]);
    expect(judged({ inclusive: false })).toEqual([[], [`must be after ${bound}`], [`must be after ${bound}`]]);
  });

  it.each([
    ['2030-06-15', '2030-06-14T15:00Z', '2030-06-14T14:59Z'],
    ['2030-06-14T20:00Z', '2030-06-15', '2030-06-14'],
  ])('places %s in the zone of the settings', (bound, ...values) => {
    const messages = messagesFor(type, DateMin(bound), { timeZone: 'Asia/Tokyo' });
    expect(values.map((value) => messages(value).length)).toEqual([0, 1]);
  });

  it('counts a month as equal to each of its days', () => {
    const messages = messagesFor(type, [DateTimeFormat('MM/yy'), DateMin('2030-06-15')]);
    expect(['06/30', '05/30'].map((value) => messages(value).length)).toEqual([0, 1]);
  });

  it('passes null and absent, and refuses text that is no date', () => {
    const messages = messagesFor(type, DateMin('2030-06-15'));
    expect([messages(null), messages(undefined), messages('soon')]).toEqual([
      [],
      [],
      ['must be a real date in the form yyyy-MM-dd, or a date-time with an offset'],
    ]);
  });
});

describe('the bound of DateMin', () => {
  it('may be a Date, which the violation has as text', () => {
    const dto = dtoWith(Date, DateMin(new Date('2030-06-15T09:30Z'), { inclusive: false }));
    expect(validate(dto, { value: '2030-06-15T09:30Z' }).violations).toMatchObject([
      { code: 'DateMin', params: { min: '2030-06-15T09:30:00.000Z', inclusive: false } },
    ]);
  });

  it.each(['2030-02-30', '2030-06-15T09:30', new Date(NaN), 5, undefined])('cannot be %p', (bound) => {
    expect(problemWith(DateMin(bound), Date)).toContain('@DateMin takes a Date');
  });

  it('is inclusive or not', () => {
    expect(problemWith(DateMin('2030-06-15', { inclusive: 'no' }), Date)).toContain('inclusive must be true or false');
  });
});
