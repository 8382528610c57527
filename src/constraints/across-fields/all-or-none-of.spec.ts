import { describe, expect, it } from '@jest/globals';
import { AllOrNoneOf, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

@AllOrNoneOf(['latitude', 'longitude'])
class Place {
  @Valid() latitude?: number;
  @Valid() longitude?: number;
}

describe('AllOrNoneOf', () => {
  it.each([{}, { latitude: null }, { latitude: 0, longitude: 0 }])('passes %j', (input) =>
    expect(report(Place, input)).toEqual([]),
  );

  it.each([{ latitude: 0 }, { latitude: null, longitude: 1 }])('refuses %j', (input) => {
    expect(report(Place, input)).toEqual([': all or none of [latitude, longitude] must be given']);
  });

  it('leaves a wrong type to the type check', () => {
    expect(report(Place, { latitude: 'north' })).toEqual(['latitude: must be a number']);
  });

  it('refuses a single field', () => {
    @AllOrNoneOf(['latitude'])
    class Wrong extends Place {}
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining('at least two fields')]);
  });
});
