// Faults that lie where two features meet.
import { Injectable } from '@nestjs/common';
import * as c from 'nestjs-constraints';
import { describe, expect, it } from '@jest/globals';
import { dtoWith, problemsOf } from './checking.js';
import { compile } from './nest/app.js';

const found = (type, input) => c.validate(type, input).violations.map(({ path, message }) => `${path} ${message}`);

describe("a mapped type under 'keep'", () => {
  @c.UnknownProperties('keep')
  class User {
    @c.NotBlank() name!: string;
    @c.Unbound() admin = false;
  }
  class Named extends c.PickType(User, ['name']) {}

  it.each([Named, c.OmitType(User, ['admin']), c.PartialType(Named)])('keeps out an @Unbound field: %o', (type) => {
    expect({ ...c.parse(type, { name: 'a', admin: true, other: 1 }) }).toEqual({ name: 'a', other: 1 });
  });
});

describe('a conversion from a checked value', () => {
  class Reading {
    @c.Convert((seconds) => new Date(seconds * 1000), { from: () => Number }) at?: Date | null;
    @c.Convert(Number, { from: () => String }) level?: number | null;
  }

  it('fails where it gives NaN or an invalid date', () => {
    expect(found(Reading, { at: 1e20, level: 'x' })).toEqual([
      'at is not in the expected format',
      'level is not in the expected format',
    ]);
    expect({ ...c.parse(Reading, { at: 1, level: '0' }) }).toEqual({ at: new Date(1000), level: 0 });
  });
});

describe("a deep PartialType, where the user's rule judges a nested DTO as a whole", () => {
  class Address {
    @c.NotBlank() street!: string;
  }
  const hasStreet = c.Assert((address) => address.street !== undefined, { message: 'has no street' });
  const onField = dtoWith(Address, c.NotNull(), hasStreet);
  const inType = dtoWith(c.constrained(Address, hasStreet));

  it.each([onField, inType])('has objectRules decide about it', (source) => {
    const patch = (objectRules) => c.PartialType(source, { deep: true, objectRules });
    expect(problemsOf(patch(undefined))).toEqual([expect.stringMatching(/@Assert.* Add \{ objectRules/)]);
    expect(found(patch('drop'), { value: {} })).toEqual([]);
    expect(found(patch('keep'), { value: {} })).toEqual(['value has no street']);
    expect(problemsOf(c.PartialType(source))).toEqual([]);
  });
});

describe('a type made of others', () => {
  it("refuses an otherwise class that could turn an unknown tag into a variant's", () => {
    class Other {
      @c.ToLowerCase() @c.NotBlank() kind!: string;
    }
    const union = c.unionOf('kind', { paid: dtoWith(String) }, { otherwise: Other });
    expect(problemsOf(dtoWith(union))).toEqual([expect.stringContaining("Remove @ToLowerCase from 'kind'")]);
  });

  it('points to constrained() for a rule that fits only some branches', () => {
    const type = dtoWith(c.eitherOf(String, Number), c.Email());
    expect(problemsOf(type)).toEqual([expect.stringContaining('Put it on one, with constrained().')]);
  });
});

describe("a service's rest parameter", () => {
  @Injectable()
  @c.Validated()
  class Till {
    sum(@c.NotBlank() _label: string, @c.Positive() ...amounts: number[]) {
      return amounts.length;
    }
    one(@c.Positive() amount: number) {
      return amount;
    }
  }

  it('has each of its arguments checked, and no other parameter has', async () => {
    const { module } = await compile({ providers: [Till] });
    const till = module.get(Till);
    expect([till.sum('a'), till.sum('a', 1, 2), till.one(1, -1)]).toEqual([0, 2, 1]);
    expect(() => till.sum('a', 1, -1)).toThrow('arg1 must be greater than 0');
    await module.close();
  });
});
