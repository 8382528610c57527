import { describe, expect, it } from '@jest/globals';
import { AtLeastOneNotNull, JsonProperty, Label, PartialType, Valid } from 'nestjs-constraints/core';
import { problemsOf, report } from '../../../test/checking.js';

class Address {
  @Valid() street?: string;
}

@AtLeastOneNotNull(['phone', 'address.street'])
class Contact {
  @Valid() @Label('Phone number') phone?: number;
  @Valid() @JsonProperty('Address') address?: Address;
}

describe('AtLeastOneNotNull', () => {
  it.each([{ phone: 0 }, { Address: { street: '' } }, { phone: 1, Address: { street: 'a' } }])('passes %j', (input) => {
    expect(report(Contact, input)).toEqual([]);
  });

  it.each([{}, { phone: null, Address: null }, { Address: {} }])(
    'refuses %j, by labels and names on the wire',
    (input) => {
      expect(report(Contact, input)).toEqual([': at least one of [Phone number, Address.street] must be given']);
    },
  );

  it('leaves a wrong type to the type check', () => {
    expect(report(Contact, { phone: 'x' })).toEqual(['phone: must be a number']);
  });

  it('is asked of a partial class only when every field was sent', () => {
    const Patch = PartialType(Contact);
    expect(report(Patch, { phone: null })).toEqual([]);
    expect(report(Patch, { phone: null, Address: { street: null } })).toHaveLength(1);
  });

  it.each([
    ['phone', 'takes a list of at least one field'],
    [[], 'takes a list of at least one field'],
    [['phone', 'phone'], "names 'phone' twice"],
    [['fax'], "names 'fax', which is not a decorated member"],
  ])('refuses the fields %j', (fields, problem) => {
    @AtLeastOneNotNull(fields)
    class Wrong extends Contact {}
    expect(problemsOf(Wrong)).toEqual([expect.stringContaining(`Wrong: @AtLeastOneNotNull ${problem}`)]);
  });
});
