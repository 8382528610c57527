// oxlint-disable unicorn/no-thenable -- JSON Schema's keyword.
import { describe, expect, it } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import * as c from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';

enum Level {
  LOW,
  HIGH,
}

const schemaOf = (type, options?) => c.toJsonSchema(type, options);

function verdicts(type, inputs, options?) {
  const check = formats(new Ajv2020({ strictTypes: false })).compile(schemaOf(type, options));
  return inputs.map((input) => check(input));
}

class GuestDto {
  @c.NotNull() @c.Size({ max: 9, groups: ['short'] }) name!: string;
}

describe('toJsonSchema', () => {
  it('has wire names, titles, defaults, required fields and null', () => {
    class BookingDto {
      @c.JsonProperty('room_id') @c.Label('Room') @c.NotNull() @c.Integer() @c.Range({ min: 1, max: 9 }) room!: number;
      @c.ValueOfEnum(Level, { by: 'name' }) level: Level = Level.HIGH;
      @c.ValueOfEnum(['a', 'b']) wing?: string;
      @c.Valid() host?: GuestDto;
      @c.Size({ max: 6 }) @c.Valid(() => [GuestDto]) guests: GuestDto[] = [];
      @c.AssertTrue() get isSound(): boolean {
        return true;
      }
    }
    expect(schemaOf(BookingDto)).toEqual({
      $schema,
      type: 'object',
      properties: {
        room_id: { title: 'Room', type: 'integer', minimum: 1, maximum: 9 },
        level: { type: 'string', enum: ['LOW', 'HIGH'], default: 'HIGH' },
        wing: { type: ['string', 'null'], enum: ['a', 'b', null] },
        host: { anyOf: [{ $ref: '#/$defs/GuestDto' }, { type: 'null' }] },
        guests: { type: 'array', items: { $ref: '#/$defs/GuestDto' }, maxItems: 6, default: [] },
      },
      required: ['room_id'],
      $defs: { GuestDto: { type: 'object', properties: { name: { type: 'string' } }, required: ['name'] } },
    });
  });

  it.each([
    [Object, {}],
    [[Number], { type: 'array', items: { type: 'number' } }],
    [c.recordOf(Boolean), { type: 'object', additionalProperties: { type: 'boolean' } }],
    [BigInt, { type: ['string', 'integer'], pattern: String.raw`^[+-]?\d{1,1000}$` }],
  ])('takes a type that is not a class (%#)', (type, expected) => {
    expect(schemaOf(type)).toEqual({ $schema, ...expected });
  });

  it.each([
    [
      'keeps the tighter of two bounds',
      Number,
      [c.Min(1), c.Positive(), c.Max(9), c.Max(5)],
      { type: 'number', minimum: 1, maximum: 5 },
    ],
    [
      'drops branches that the bounds rule out',
      Number,
      [c.Integer(), c.Range({ min: 0, max: 9 }), c.MultipleOf(3)],
      { type: 'integer', minimum: 0, maximum: 9, multipleOf: 3 },
    ],
    [
      'uses allOf only for a clash',
      String,
      [c.Pattern(/a+/u), c.Size({ max: 3 }), c.Pattern(/a/u)],
      { type: 'string', pattern: '^a+$', maxLength: 3, allOf: [{ pattern: '^a$' }] },
    ],
    [
      'lists the members that pass every rule',
      Number,
      [c.ValueOfEnum(Level, { by: 'name' }), c.Min(1)],
      { type: 'string', enum: ['HIGH'] },
    ],
    ['leaves out a rule with applyIf', Number, [c.Min(1, { applyIf: () => true })], { type: 'number' }],
    ['asks only for a value where @Convert reads it', Number, [c.Convert(Number), c.Min(1)], { not: { type: 'null' } }],
    [
      'has the rules of keys',
      c.recordOf(Object),
      [c.Keys(c.Size({ max: 2 }))],
      { type: 'object', propertyNames: { type: 'string', maxLength: 2 } },
    ],
  ])('%s', (_name, type, decorators, expected) => {
    expect(schemaOf(dtoWith(type, c.NotNull(), ...decorators)).properties.value).toEqual(expected);
  });

  it("has the keywords of the user's constraints, on a field and on a class, and hands out a copy", () => {
    const keywords = { dependentRequired: { a: ['b'] } };
    const Paired = c.defineConstraint({
      name: 'Paired',
      accepts: ['object', 'record'],
      message: 'no',
      test: () => true,
      jsonSchema: () => keywords,
    });
    @Paired()
    class PairDto {
      @c.NotNull() @Paired() @c.Valid(() => c.recordOf(Object)) extra!: object;
    }
    const schema = schemaOf(PairDto);
    expect(schema).toMatchObject({ ...keywords, properties: { extra: keywords } });
    expect(schema.dependentRequired).not.toBe(keywords.dependentRequired);
  });

  it('shows no default that differs each time, and requires a field whose default breaks its rules', () => {
    let next = 0;
    class NoteDto {
      @c.NotNull() id: number = next++;
      @c.NotBlank() text: string = '';
      @c.DateTimeFormat('dd/MM/yyyy') day: Date = new Date('2026-02-28');
      @c.Valid() big: bigint = 7n;
    }
    const { properties, required } = schemaOf(NoteDto);
    expect(Object.values(properties).map((each) => each.default)).toEqual([undefined, undefined, '28/02/2026', '7']);
    expect(required).toEqual(['text']);
  });

  it('refers to itself for a recursive class', () => {
    class NodeDto {
      @c.NotNull() @c.Valid(() => [NodeDto]) children!: NodeDto[];
    }
    expect(schemaOf(NodeDto).properties.children).toEqual({ type: 'array', items: { $ref: '#' } });
    expect(verdicts([NodeDto], [[{ children: [{ children: [] }] }], [{ children: [{}] }]])).toEqual([true, false]);
  });

  it('has a definition for each class of one name, and for each set of groups that changes a class', () => {
    const [first, second] = [dtoWith(String), dtoWith(Number)];
    class MixedDto {
      @c.Valid(() => first) first?: unknown;
      @c.Valid(() => second) second?: unknown;
      @c.Valid() plain?: GuestDto;
      @c.Valid(() => GuestDto, { groups: ['short'] }) short?: GuestDto;
    }
    expect(Object.keys(schemaOf(MixedDto).$defs)).toEqual(['Subject', 'Subject2', 'GuestDto', 'GuestDtoShort']);
    expect(Object.keys(schemaOf(MixedDto, { groups: ['short'] }).$defs)).toEqual([
      'Subject',
      'Subject2',
      'GuestDtoShort',
    ]);
  });

  it('says exactly one of with oneOf, in which null is not given', () => {
    @c.ExactlyOneOf(['id', 'code'])
    class ProductDto {
      @c.Valid() id?: number;
      @c.NotNull({ ifPresent: true }) code?: string;
    }
    expect(schemaOf(ProductDto).oneOf).toEqual([
      { required: ['id'], properties: { id: { not: { type: 'null' } } } },
      { required: ['code'] },
    ]);
    expect(verdicts(ProductDto, [{ id: null, code: '' }, { id: 0 }, { id: null }, { id: 0, code: '' }])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(verdicts(c.PartialType(ProductDto), [{}, { id: 0, code: '' }])).toEqual([true, false]);
  });

  it('follows a dotted path, and leaves out a rule that names a getter', () => {
    class ContactDto {
      @c.JsonProperty('e_mail') email?: string;
    }
    @c.AtLeastOneNotEmpty(['contact.email', 'phone'])
    @c.ExactlyOneOf(['phone', 'guess'])
    class PersonDto {
      @c.Valid() contact?: ContactDto;
      @c.Valid() phone?: string;
      @c.Valid() get guess(): string {
        return 'a';
      }
    }
    const inputs = [{ contact: { e_mail: 'a' } }, { contact: { e_mail: ' ' } }, { contact: null }, { phone: '1' }];
    expect(verdicts(PersonDto, inputs)).toEqual([true, false, false, true]);
  });

  it('says a condition with if and then, by the names that a client sends', () => {
    class TaskDto {
      @c.ValueOfEnum(Level, { by: 'name' }) level?: Level;
      @c.RequiredIf('level', Level.HIGH) reason?: string;
    }
    expect(schemaOf(TaskDto)).toMatchObject({
      if: { required: ['level'], properties: { level: { const: 'HIGH' } } },
      then: { required: ['reason'], properties: { reason: { not: { type: 'null' } } } },
    });
  });

  it('picks the variant of each element by a tag on the owner', () => {
    class BatchDto {
      @c.Valid() kind?: string;
      @c.Valid(() => [c.unionOf('kind', { guest: GuestDto, count: dtoWith(Number, c.NotNull()) }, { tagOn: 'owner' })])
      items?: unknown[];
    }
    const inputs = [
      { kind: 'guest', items: [{ name: 'a' }] },
      { kind: 'count', items: [{ name: 'a' }] },
      { items: [] },
    ];
    expect(verdicts(BatchDto, inputs)).toEqual([true, false, true]);
  });

  it('does not ask for unique objects, which a fresh id can tell apart', () => {
    let next = 0;
    class LineDto {
      @c.Valid() id: number = next++;
    }
    const order = dtoWith([LineDto], c.UniqueElements());
    expect([c.validate(order, { value: [{}, {}] }).valid, ...verdicts(order, [{ value: [{}, {}] }])]).toEqual([
      true,
      true,
    ]);
  });

  it.each([
    [c.Email(), ['o+k@example.com', '用户@例子.广告']],
    [c.Url(), ['HTTPS://example.com/ü?q=[1]', 'http://[::1]:80']],
    [c.Uuid(), ['00000000-0000-0000-0000-000000000000', '123E4567-E89B-42D3-A456-426614174000']],
    [c.IsoDate(), ['0000-02-29', '2024-02-29']],
    [c.IsoTime(), ['09:30', '23:59:60z']],
    [c.IsoDateTime(), ['2026-02-28t09:30+01:00']],
    [c.IsoDuration(), ['PT0.5S', 'PT1H2S']],
    [c.Base64({ urlSafe: true }), ['-_8', '-_8=']],
    [c.CreditCardNumber(), ['4111 1111-1111 1111']],
    [c.IpAddress(), ['::ffff:192.0.2.1', '192.0.2.1']],
    [c.DecimalMin('0.01'), ['1e-2', '+3.50']],
    [c.DateTimeFormat('d MMM yyyy'), ['1 Feb 2026']],
  ])('takes the rare spellings that a text rule does (%#)', (rule, texts) => {
    const type = dtoWith(String, rule);
    const inputs = texts.map((value) => ({ value }));
    expect(inputs.filter((input) => !c.validate(type, input).valid)).toEqual([]);
    expect(verdicts(type, inputs)).not.toContain(false);
  });

  it('refuses an unknown option, and a class that cannot run', () => {
    expect(() => schemaOf(GuestDto, { group: ['a'] })).toThrow("'group' is not an option of toJsonSchema");
    expect(() => schemaOf([dtoWith(Number, c.Email())])).toThrow(c.DeclarationError);
  });
});
