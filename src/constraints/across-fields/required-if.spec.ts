import { describe, expect, it } from '@jest/globals';
import { JsonProperty, RequiredIf, Valid, ValueOfEnum } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

enum Level {
  LOW,
  HIGH,
}

class Payment {
  @Valid() @JsonProperty('State') status?: string;
  @ValueOfEnum(Level, { by: 'name' }) level?: Level;
  @RequiredIf('status', 'cancelled') reason?: string;
  @RequiredIf('status', ['refunded', 'disputed']) amount?: number;
  @RequiredIf('level', Level.HIGH) approver?: string;
}

function problemsWith(sibling, value) {
  class Wrong extends Payment {
    @RequiredIf(sibling, value) note?: string;
  }
  return problemsOf(Wrong);
}

describe('RequiredIf', () => {
  it.each([
    {},
    { State: null },
    { State: 'open' },
    { State: 'cancelled', reason: '' },
    { State: 'refunded', amount: 0 },
  ])('passes %j', (input) => {
    expect(report(Payment, input)).toEqual([]);
  });

  it.each([null, undefined])('refuses %p while the sibling has the value', (reason) => {
    expect(report(Payment, { State: 'cancelled', reason })).toEqual([
      'reason: must not be null when State is cancelled',
    ]);
  });

  it('waits for any of several values', () => {
    expect(report(Payment, { State: 'disputed' })).toEqual([
      'amount: must not be null when State is any of [refunded, disputed]',
    ]);
  });

  it('names a member as the client sends it', () => {
    expect(report(Payment, { level: 'HIGH' })).toEqual(['approver: must not be null when level is HIGH']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(Payment, { State: 'cancelled', reason: 1 })).toEqual(['reason: must be a string']);
    expect(report(Payment, { State: ['cancelled'] })).toEqual(['State: must be a string']);
  });

  it.each([
    ['state', 'open', "names 'state', which is not a decorated member"],
    ['note', 'open', 'names its own field'],
    ['status', [], 'has no value to wait for'],
    ['status', null, 'takes a string, number, bigint or boolean'],
    ['status', 1, "waits for 'status' to be the number 1, but that is a string"],
    ['level', 7, "waits for 'level' to be the number 7, which it never is"],
  ])('refuses to wait for %s to be %j', (sibling, value, problem) => {
    expect(problemsWith(sibling, value)).toEqual([expect.stringContaining(`Wrong.note: @RequiredIf ${problem}`)]);
  });
});
