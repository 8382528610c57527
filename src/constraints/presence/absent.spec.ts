import { describe, expect, it } from '@jest/globals';
import { Absent, Default, GroupSequence, parse, Valid } from 'nestjs-constraints/core';
import { messagesFor, report } from '../../../test/checking.js';

describe('Absent', () => {
  it.each([
    [undefined, []],
    [null, ['must be absent']],
    ['', ['must be absent']],
    ['a', ['must be absent']],
  ])('judges %j', (value, messages) => {
    expect(messagesFor(String, Absent())(value)).toEqual(messages);
  });

  it('does not take a default as sent, with applyIf or in a later stage', () => {
    @GroupSequence([Default, 'later'])
    class Order {
      @Valid() isPaid = true;
      @Absent({ groups: ['create'] }) status: string = 'draft';
      @Absent({ applyIf: (order) => order.isPaid }) discount: number = 0;
      @Absent({ groups: ['later'] }) note: string = '';
    }
    expect(parse(Order, {}, { groups: ['create'] })).toEqual({ isPaid: true, status: 'draft', discount: 0, note: '' });
    expect(report(Order, { status: 'draft' })).toEqual([]);
    expect(report(Order, { status: 'draft' }, { groups: ['create'] })).toEqual(['status: must be absent']);
    expect(report(Order, { discount: 0 })).toEqual(['discount: must be absent']);
    expect(report(Order, { note: '' })).toEqual(['note: must be absent']);
  });
});
