import { describe, expect, it } from '@jest/globals';
import * as core from 'nestjs-constraints/core';
import {
  Assert,
  AssertTrue,
  AtLeastOneNotNull,
  Convert,
  DeclarationError,
  Default,
  describeDto,
  Each,
  Email,
  GroupSequence,
  JsonProperty,
  Keys,
  Label,
  Min,
  NotBlank,
  NotNull,
  PartialType,
  Present,
  recordOf,
  RequiredIf,
  Size,
  unionOf,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

const rule = (name, params = {}, rest = {}) => ({
  name,
  code: name,
  params,
  groups: ['Default'],
  conditional: false,
  ...rest,
});
const onlyField = (type, ...decorators) => describeDto(dtoWith(type, ...decorators)).fields[0];

class Address {
  @NotBlank() street!: string;
}

describe('describeDto', () => {
  it('gives the fields, types, labels and rules of a class and of those nested in it', () => {
    class Create {}
    @AtLeastOneNotNull(['age', 'address.street'])
    class Member {
      @JsonProperty('full_name') @Label('Name') @NotBlank() @Size({ max: 30, code: 'TooLong' }) name!: string;
      @Min(18, { groups: [Create, Symbol('strict')], applyIf: () => true }) age?: number;
      @Valid(() => Address, { groups: ['posted'] }) address?: Address;
    }
    expect(describeDto(Member)).toStrictEqual({
      name: 'Member',
      fields: [
        {
          name: 'name',
          wireName: 'full_name',
          label: 'Name',
          bound: true,
          required: true,
          type: { kind: 'string' },
          rules: [rule('NotBlank'), rule('Size', { max: 30 }, { code: 'TooLong' })],
        },
        {
          name: 'age',
          wireName: 'age',
          bound: true,
          required: false,
          type: { kind: 'number' },
          rules: [rule('Min', { min: 18 }, { groups: ['Create', 'strict'], conditional: true })],
        },
        {
          name: 'address',
          wireName: 'address',
          bound: true,
          required: false,
          type: { kind: 'dto', class: 'Address', groups: ['posted'] },
          rules: [],
        },
      ],
      rules: [rule('AtLeastOneNotNull', { fields: ['age', 'address.street'] }, { fields: ['age', 'address.street'] })],
      classes: {
        Address: {
          name: 'Address',
          fields: [
            {
              name: 'street',
              wireName: 'street',
              bound: true,
              required: true,
              type: { kind: 'string' },
              rules: [rule('NotBlank')],
            },
          ],
          rules: [],
        },
      },
    });
  });

  it('puts the rules of elements and keys on them', () => {
    expect(onlyField(recordOf([String]), Keys(Size({ max: 2 })), Each(Each(Email()))).type).toEqual({
      kind: 'record',
      key: { type: { kind: 'string' }, rules: [rule('Size', { max: 2 })] },
      element: { type: { kind: 'list', element: { type: { kind: 'string' }, rules: [rule('Email')] } }, rules: [] },
    });
  });

  it('tells any value from an instance that Convert makes', () => {
    expect(onlyField(Object).type).toEqual({ kind: 'any' });
    expect(onlyField(Set, Convert(String)).type).toEqual({ kind: 'instance' });
  });

  it('refers to a class that contains itself by its key', () => {
    class Category {
      @Valid(() => [Category]) children: Category[] = [];
    }
    const { fields, classes } = describeDto(Category);
    expect(fields[0].type.element.type).toEqual({ kind: 'dto', class: 'Category', groups: [] });
    expect(classes).toEqual({ Category: { name: 'Category', fields, rules: [] } });
  });

  it("gives classes of one name different keys, and lists a union's variants", () => {
    const { fields, classes } = describeDto(dtoWith(unionOf('kind', { text: dtoWith(String), day: dtoWith(Date) })));
    expect(fields[0].type).toEqual({
      kind: 'union',
      tag: 'kind',
      tagOn: 'value',
      variants: { text: 'Subject2', day: 'Subject3' },
      groups: [],
    });
    expect([classes.Subject2.fields[0].type.kind, classes.Subject3.fields[0].type.kind]).toEqual(['string', 'date']);
  });

  it('lists a rule that looks at a sibling among those of its field, and a getter as not bound', () => {
    class Payment {
      @Valid() status?: string;
      @RequiredIf('status', 'cancelled') @Size({ max: 9 }) reason?: string;
      @NotNull() @AssertTrue() get isBalanced(): boolean {
        return true;
      }
    }
    const { fields, rules } = describeDto(Payment);
    expect(fields[1].rules).toEqual([
      rule('RequiredIf', { other: 'status', values: ['cancelled'] }, { fields: ['status', 'reason'] }),
      rule('Size', { max: 9 }),
    ]);
    expect(fields[2]).toMatchObject({ name: 'isBalanced', bound: false, required: false });
    expect(rules).toEqual([]);
  });

  it('calls a field required only if leaving it out always fails', () => {
    @GroupSequence([Default, 'late'])
    class Form {
      @NotNull() plain!: string;
      @Present() sent?: string;
      @NotNull({ groups: ['late'] }) staged?: string;
      @NotNull() filled: string = 'a';
      @NotNull({ ifPresent: true }) optional?: string;
      @NotNull({ groups: ['other'] }) grouped?: string;
      @NotNull({ applyIf: () => true }) conditional?: string;
    }
    const required = (dto) => describeDto(dto).fields.flatMap((field) => (field.required ? [field.name] : []));
    expect(required(Form)).toEqual(['plain', 'sent', 'staged']);
    expect(required(PartialType(Address))).toEqual([]);
  });

  it('keeps only plain data among the parameters, so that JSON changes nothing', () => {
    const loop = { size: 1 };
    loop.self = loop;
    const params = {
      big: 2n ** 64n,
      day: new Date('2026-02-28'),
      pattern: /a+/i,
      far: Infinity,
      zero: -0,
      list: [1, undefined, String],
      loop,
      run: String,
      service: new Address(),
    };
    const field = onlyField(
      String,
      Assert(() => true, params),
    );
    expect(field.rules[0].params).toStrictEqual({
      big: '18446744073709551616',
      day: '2026-02-28T00:00:00.000Z',
      pattern: 'a+',
      far: 'Infinity',
      zero: 0,
      list: [1, null, null],
      loop: { size: 1 },
    });
    expect(JSON.parse(JSON.stringify(field))).toEqual(field);
  });

  it('gives new data each time, so a change to it reaches nothing else', () => {
    const dto = dtoWith(Number, Min(1));
    describeDto(dto).fields[0].rules[0].params.min = 5;
    expect(describeDto(dto).fields[0].rules[0].params).toEqual({ min: 1 });
  });

  it('refuses what is not a class with rules, and a nested class that cannot run', () => {
    expect(() => describeDto(undefined)).toThrow(/describeDto takes a class with rules/);
    expect(() => describeDto(dtoWith(dtoWith(Number, Email())))).toThrow(DeclarationError);
  });
});

it('describes tuples, choices, conversions and the classes that a deep PartialType reaches', () => {
  @core.UnknownProperties('reject')
  class Place {
    @core.NotNull({ payload: { level: 1 } }) id!: number;
  }
  class Trip {
    @core.Valid(() => core.tupleOf(core.eitherOf(core.constrained(Number, core.Min(1)), 'all', null))) legs?: unknown;
    @core.Convert((text) => text.length, { from: () => String }) size?: number;
    @core.Valid(() => core.unionOf('kind', { a: Place }, { otherwise: Place })) stop?: Place;
    @core.Valid() start?: Place;
  }
  const { fields, classes } = describeDto(core.PartialType(Trip, { deep: true }));
  const either = {
    kind: 'either',
    branches: [{ type: { kind: 'number' }, rules: [{ name: 'Min' }] }],
    literals: ['all', null],
  };
  expect(fields).toMatchObject([
    { type: { kind: 'tuple', elements: [{ type: either }] } },
    { type: { kind: 'number' }, from: { type: { kind: 'string' }, rules: [] } },
    { type: { kind: 'union', otherwise: 'Place' } },
    { type: { kind: 'dto', class: 'PartialPlace' } },
  ]);
  expect(classes).toMatchObject({
    Place: { unknownProperties: 'reject', fields: [{ required: true, rules: [{ payload: { level: 1 } }] }] },
    PartialPlace: { fields: [{ required: false }] },
  });
});

describe('a field with a default', () => {
  it('is required if the default breaks one of its rules', () => {
    class Form {
      @core.NotBlank() name = '';
      @core.NotBlank() title = 'None';
      @core.Min(1) count = 0;
    }
    expect(describeDto(Form).fields.map(({ required }) => required)).toEqual([true, false, true]);
  });
});

describe('describeDto, for fields that depend on the caller', () => {
  class Staff {}
  class Row {
    @NotBlank() sku!: string;
  }
  @GroupSequence(['admin', Default])
  class Import {
    @core.OnlyInGroups('admin', Staff) @NotNull() limit?: number;
    @core.Absent() status: string = 'draft';
    @Valid(() => [core.resultOf(Row)]) rows: unknown[] = [];
  }
  const described = () => describeDto(Import);

  it('names the groups that open a field, which is not required without them', () => {
    const [limit, status] = described().fields;
    expect(limit).toMatchObject({ onlyInGroups: ['admin', 'Staff'], bound: true, required: false });
    expect(status).not.toHaveProperty('onlyInGroups');
  });

  it('does not require a field with Absent and a default', () => {
    expect(described().fields[1].required).toBe(false);
  });

  it('has the type inside a resultOf', () => {
    const { fields, classes } = described();
    expect(fields[2].type.element.type).toEqual({
      kind: 'result',
      value: { type: { kind: 'dto', class: 'Row', groups: [] }, rules: [] },
    });
    expect(Object.keys(classes)).toEqual(['Row']);
  });
});
