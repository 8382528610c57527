import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Patch, Post, Put } from '@nestjs/common';
import { Ajv } from 'ajv';
import * as c from 'nestjs-constraints';
import { dtoWith } from '../checking.js';
import { appWith, bodyOf, documentFor, documentOf, ref } from './document.js';

function controllerFor(type) {
  @Controller()
  class Subjects {
    @Post() create(@Body() @c.Valid(() => type) _body: unknown) {}
  }
  return Subjects;
}

async function schemasFor(type) {
  return (await documentFor([controllerFor(type)])).components.schemas;
}

enum Level {
  LOW,
  HIGH,
}

const DivisibleBy = c.defineConstraint({
  name: 'DivisibleBy',
  accepts: ['number'],
  message: 'must be divisible by {divisor}',
  test: (value, { divisor }: { divisor: number }) => value % divisor === 0,
  jsonSchema: ({ divisor }) => ({ multipleOf: divisor }),
});

describe('a field in Swagger', () => {
  it.each([
    ['an address has its format', String, [c.Email()], { type: 'string', format: 'email', maxLength: 254 }],
    [
      'not blank is a length and a sentence',
      String,
      [c.NotBlank()],
      { type: 'string', minLength: 1, description: 'Must not be blank.' },
    ],
    ['a date has its format', Date, [], { type: 'string', format: 'date-time' }],
    ['a whole number has no bounds of its own', Number, [c.Integer()], { type: 'integer' }],
    ['a positive integer starts at 1', Number, [c.Integer(), c.Positive()], { type: 'integer', minimum: 1 }],
    ['an open bound is a flag', Number, [c.Positive()], { type: 'number', minimum: 0, exclusiveMinimum: true }],
    ['a constant is an enum', Boolean, [c.AssertTrue()], { type: 'boolean', enum: [true] }],
    ['a bigint is text', BigInt, [], { type: 'string', pattern: String.raw`^[+-]?\d{1,1000}$` }],
    ['trimming hides no rule', String, [c.Trim(), c.Size({ max: 3 })], { type: 'string', maxLength: 3 }],
    ['a value of any type has none', Object, [], { not: { enum: [null] } }],
    [
      'an enum by name lists its names, whatever case it takes',
      Number,
      [c.ValueOfEnum(Level, { by: 'name', ignoreCase: true })],
      { type: 'string', enum: ['LOW', 'HIGH'] },
    ],
    [
      "the user's constraint shows its keywords",
      Number,
      [DivisibleBy({ divisor: 5 })],
      { type: 'number', multipleOf: 5, description: 'Must be divisible by 5.' },
    ],
    [
      'a rule without keywords is put into words',
      String,
      [c.LuhnCheck({ applyIf: () => true }), c.Assert(() => true), c.Past({ message: 'is too late' })],
      { type: 'string', description: 'Must be a past date.' },
    ],
    [
      'a list has the rules of its elements',
      [String],
      [c.Size({ max: 2 }), c.Each(c.Uuid())],
      { type: 'array', maxItems: 2, items: { type: 'string', format: 'uuid' } },
    ],
    [
      'a record has the rules of its keys in an extension',
      c.recordOf(Number),
      [c.Keys(c.Length({ max: 2 }))],
      { type: 'object', additionalProperties: { type: 'number' }, 'x-propertyNames': { type: 'string', maxLength: 2 } },
    ],
    [
      'alternatives keep their type',
      [Number],
      [c.AnyOf([c.Size({ max: 1 }), c.Size({ min: 3 })])],
      { allOf: [{ type: 'array', items: { type: 'number' } }, { anyOf: [{ maxItems: 1 }, { minItems: 3 }] }] },
    ],
  ])('%s', async (_name, type, decorators, expected) => {
    const { Subject } = await schemasFor(dtoWith(type, c.NotNull(), ...decorators));
    expect(Subject).toEqual({ type: 'object', properties: { value: expected }, required: ['value'] });
  });
});

describe('a class in Swagger', () => {
  class GuestDto {
    @c.NotNull() @c.JsonProperty('full_name') @c.Label('Name') name!: string;
    @c.Valid(() => GuestDto) partner?: unknown;
  }
  @c.DatesMatch('checkIn', 'checkOut')
  class BookingDto {
    @c.NotNull() checkIn!: Date;
    @c.Valid() checkOut?: Date;
    @c.ValueOfEnum(Level, { by: 'name' }) level: Level = Level.HIGH;
    @c.NotNull() host!: GuestDto;
    @c.Valid(() => [GuestDto]) guests: GuestDto[] = [];
  }

  it('has wire names, required fields, defaults, and nested and recursive classes', async () => {
    const schemas = await schemasFor(BookingDto);
    expect(schemas.BookingDto).toEqual({
      type: 'object',
      description: 'checkOut must be after checkIn.',
      properties: {
        checkIn: { type: 'string', format: 'date-time' },
        checkOut: { type: 'string', format: 'date-time', nullable: true },
        level: { type: 'string', enum: ['LOW', 'HIGH'], default: 'HIGH' },
        host: ref('GuestDto'),
        guests: { type: 'array', items: ref('GuestDto'), default: [] },
      },
      required: ['checkIn', 'host'],
    });
    expect(schemas.GuestDto).toEqual({
      type: 'object',
      properties: {
        full_name: { title: 'Name', type: 'string' },
        partner: { type: 'object', nullable: true, allOf: [ref('GuestDto')] },
      },
      required: ['full_name'],
    });
  });

  it('is valid OpenAPI 3.1 when the document asks for that', async () => {
    const app = await appWith([controllerFor(BookingDto)]);
    const { components } = await documentOf(app, '3.1.0');
    await app.close();
    expect(components.schemas.BookingDto.properties.checkOut).toEqual({
      type: ['string', 'null'],
      format: 'date-time',
    });
  });

  it('says rules across fields so that a validator of schemas agrees', async () => {
    @c.ExactlyOneOf(['id', 'code'])
    class ProductDto {
      @c.Valid() id?: number;
      @c.Valid() code?: string;
      @c.RequiredIf('code', 'gift') note?: string;
    }
    const { ProductDto: schema } = await schemasFor(ProductDto);
    expect(schema.oneOf).toEqual([
      { required: ['id'], properties: { id: { not: { enum: [null] } } } },
      { required: ['code'], properties: { code: { not: { enum: [null] } } } },
    ]);
    const check = new Ajv({ strictTypes: false }).compile(schema);
    const bodies = [{ id: 1, code: null }, { code: 'gift', note: '' }, {}, { id: 1, code: 'a' }, { code: 'gift' }];
    expect(bodies.map((body) => check(body))).toEqual([true, true, false, false, false]);
  });

  it('words a rule across fields as its options have it, wherever it reports', async () => {
    @c.CompareStrings(['from', 'to'], { mode: 'notEqual', reportOn: 'to' })
    @c.DatesMatch('from', 'to', { inclusive: true, reportOn: 'from' })
    class TripDto {
      @c.Valid() from?: string;
      @c.Valid() to?: string;
    }
    const { TripDto: schema } = await schemasFor(TripDto);
    expect(schema.description).toBe('[from, to] must differ from each other. to must not be before from.');
  });

  it('gives a union a discriminator when each variant pins its tag', async () => {
    class CardDto {
      @c.NotNull() @c.ValueOfEnum(['card']) kind!: 'card';
    }
    class BankDto {
      @c.NotNull() @c.ValueOfEnum(['bank']) kind!: 'bank';
    }
    const { paths } = await documentFor([controllerFor(c.unionOf('kind', { card: CardDto, bank: BankDto }))]);
    expect(bodyOf(paths['/'].post)).toEqual({
      oneOf: [ref('CardDto'), ref('BankDto')],
      discriminator: { propertyName: 'kind', mapping: { card: ref('CardDto').$ref, bank: ref('BankDto').$ref } },
    });
  });

  it('adds the tag to a variant that lacks it', async () => {
    const { Subject } = await schemasFor(dtoWith(c.unionOf('kind', { guest: GuestDto }), c.NotNull()));
    const tag = { type: 'object', properties: { kind: { type: 'string', enum: ['guest'] } }, required: ['kind'] };
    expect(Subject.properties.value).toEqual({ oneOf: [{ allOf: [ref('GuestDto')], ...tag }] });
  });

  it('has a schema for each set of groups that changes it', async () => {
    @c.AtLeastOneNotNull(['id', 'name'])
    class UserDto {
      @c.NotNull({ groups: ['update'] }) id?: number;
      @c.NotNull({ groups: ['create'] }) name?: string;
      @c.Valid() guest?: GuestDto;
    }
    @Controller()
    class Users {
      @Post() @c.Validated('create') create(@Body() _user: UserDto) {}
      @Put() @c.Validated('update') update(@Body() _user: UserDto) {}
      @Patch() @c.Validated('other') touch(@Body() _user: UserDto) {}
    }
    const { paths, components } = await documentFor([Users]);
    const { post, put, patch } = paths['/'];
    expect([post, put, patch].map(bodyOf)).toEqual([ref('UserDtoCreate'), ref('UserDtoUpdate'), ref('UserDto')]);
    expect(
      Object.entries(components.schemas)
        .map(([name, { required }]) => `${name}: ${required}`)
        .sort(),
    ).toEqual([
      'GuestDto: full_name',
      'UserDto: undefined',
      'UserDtoCreate: name',
      'UserDtoUpdate: id',
      'ValidationErrorResponse: status,response',
    ]);
  });

  it('keeps two classes of one name apart', async () => {
    const [first, second] = [dtoWith(String, c.NotNull()), dtoWith(Number, c.NotNull())];
    class PairDto {
      @c.NotNull() @c.Valid(() => first) first!: unknown;
      @c.NotNull() @c.Valid(() => second) second!: unknown;
    }
    const schemas = await schemasFor(PairDto);
    expect(schemas.PairDto.properties).toEqual({ first: ref('Subject'), second: ref('Subject2') });
    expect([schemas.Subject, schemas.Subject2].map(({ properties }) => properties.value.type)).toEqual([
      'string',
      'number',
    ]);
  });

  it("does not give a subclass its parent's form of a rule", async () => {
    @c.AllOrNoneOf(['first', 'last'])
    class NameDto {
      @c.Valid() first?: string;
      @c.Valid() last?: string;
    }
    class NamedDto extends NameDto {
      @c.Valid() override first?: string = 'a';
      @c.Valid() override last?: string = 'b';
      @c.Valid() parent?: NameDto;
    }
    const schemas = await schemasFor(NamedDto);
    expect(schemas.NameDto).toHaveProperty('allOf');
    expect(Object.keys(schemas.NamedDto)).toEqual(['type', 'properties', 'description']);
  });
});
