import { describe, expect, it } from '@jest/globals';
import { StreamableFile } from '@nestjs/common';
import { Exclude, Transform } from 'class-transformer';
import {
  Assert,
  ConstraintViolationError,
  JsonProperty,
  Min,
  NotBlank,
  OnlyInGroups,
  resultOf,
  serialize,
  Valid,
  Validator,
} from 'nestjs-constraints/core';
import { de } from 'nestjs-constraints/locales';
import { dtoWith } from '../../../test/checking.js';

class Invoice {
  @NotBlank() @JsonProperty('invoice_no') number!: string;
  @Valid() issuedOn?: Date;
  @OnlyInGroups('admin') @Min(0) margin?: number;
  @Exclude() @Valid() secret?: string;
}

const row = { number: 'A1', issuedOn: new Date(0), margin: 5, secret: 'x', tenant: 'acme' };
const sent = { invoice_no: 'A1', issuedOn: '1970-01-01T00:00:00.000Z' };

describe('serialize', () => {
  it('returns the declared fields as they go on the wire', () => {
    expect(serialize([Invoice], [row])).toStrictEqual([sent]);
    expect(serialize(Invoice, row, { groups: ['admin'] })).toStrictEqual({ ...sent, margin: 5 });
  });

  it('judges a restricted field only where it is sent', () => {
    expect(serialize(Invoice, { ...row, margin: -1 })).toStrictEqual(sent);
    expect(() => serialize(Invoice, { ...row, margin: -1 }, { groups: ['admin'] })).toThrow(ConstraintViolationError);
  });

  it("lets the class's own rules see a restricted field that is not sent", () => {
    @Assert((invoice) => invoice.margin.toFixed() === '5')
    class Checked extends Invoice {}
    expect(serialize(Checked, row)).toStrictEqual(sent);
  });

  it("leaves out what the value's own class restricts, call by call", () => {
    class Entity {
      @OnlyInGroups('owner') value: string = 'private';
    }
    const Reply = dtoWith(String);
    const rows = [new Entity(), new Entity(), { value: 'public' }];
    expect(serialize([Reply], rows, { groups: ['owner'] })).toEqual([
      { value: 'private' },
      { value: 'private' },
      { value: 'public' },
    ]);
    expect(serialize([Reply], rows)).toEqual([{}, {}, { value: 'public' }]);
    expect(serialize(Reply, rows[0], { groups: ['owner'] })).toEqual({ value: 'private' });
    expect(serialize(Reply, rows[0])).toEqual({});
  });

  it("throws the violations, in a Validator's own language", () => {
    const validator = new Validator({ messages: { de }, defaultLocale: 'de' });
    expect(() => validator.serialize(Invoice, {})).toThrow(/^invoice_no darf/);
    expect(() => serialize(Invoice, null)).toThrow('must be an object');
  });

  it('does not take a StreamableFile for an empty object', () => {
    const file = new StreamableFile(Buffer.from('a'));
    expect(() => serialize(dtoWith(dtoWith(String)), { value: file })).toThrow('value must be an object');
  });

  it('refuses what it cannot do', () => {
    class Masked {
      @Transform(() => '***') value = 'secret';
    }
    expect(() => serialize(dtoWith(String), new Masked())).toThrow(/does not run class-transformer's @Transform/);
    expect(() => serialize(Invoice, { number: Promise.resolve('A1') })).toThrow(/Await it first/);
    expect(() =>
      serialize(
        dtoWith(
          String,
          Assert(async () => true),
        ),
        { value: 'a' },
      ),
    ).toThrow(/serialize cannot wait/);
    expect(() => serialize([resultOf(Invoice)], [])).toThrow(/resultOf is only for binding input/);
    expect(() => serialize(Invoice, row, { group: ['admin'] })).toThrow(/'group' is not an option of serialize/);
  });
});
