// Payloads of the kinds that public APIs have, each bound with no `Object` and no `@Assert`.
import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Put, Query } from '@nestjs/common';
import { Decimal } from 'decimal.js';
import {
  Assert,
  constrained,
  Convert,
  DecimalMin,
  Digits,
  eitherOf,
  Email,
  Integer,
  JsonProperty,
  Max,
  Min,
  NotBlank,
  NotNull,
  PartialType,
  Present,
  Range,
  tupleOf,
  unionOf,
  UnknownProperties,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints';
import { describe, expect, it } from '@jest/globals';
import { bodyOf, documentOf, ref } from '../swagger/document.js';
import { PLATFORMS, refusal, serve } from './app.js';

class Identifier {
  @NotBlank() type!: string;
  @NotBlank() id!: string;
}
class Relationship {
  @Present() @Valid(() => eitherOf(Identifier, [Identifier], null)) data!: Identifier | Identifier[] | null;
}

const within = (max) => constrained(Number, Range({ min: -max, max }));
class Point {
  @NotNull() @ValueOfEnum(['Point']) type!: 'Point';
  @NotNull() @Valid(() => tupleOf(within(180), within(90))) coordinates!: [number, number];
}

class Hook {
  @NotNull()
  @JsonProperty('created_at')
  @Convert((seconds) => new Date(seconds * 1000), { from: () => constrained(Number, Integer(), Min(0)) })
  createdAt!: Date;
}
@UnknownProperties('reject')
class Opened extends Hook {
  @NotBlank() title!: string;
}
const hook = unionOf('action', { opened: Opened }, { otherwise: Hook });

class Payment {
  @NotNull()
  @Convert((amount) => new Decimal(amount), {
    from: () => constrained(eitherOf(Number, String), DecimalMin('0.01'), Digits({ integer: 20, fraction: 2 })),
  })
  amount!: Decimal;
}

class Listing {
  @Valid(() => eitherOf(constrained(Number, Integer(), Min(1)), 'all')) limit: number | 'all' = 20;
}

class Contact {
  @NotNull() @Email() email!: string;
  @NotNull() newsletter: boolean = true;
}
class Profile {
  @NotBlank() name!: string;
  @NotNull() contact!: Contact;
}
class ProfilePatch extends PartialType(Profile, { deep: true }) {}

class Renamed {
  @Assert(
    (name, context) => context.addViolation({ message: JSON.stringify(context.parameter(name) ?? 'none') }) ?? false,
  )
  name!: string;
}
class Paging {
  @JsonProperty('per_page') @Max(9) perPage?: number;
  @Valid() id?: string;
}

@Controller()
class Payloads {
  @Post('relationship') relationship(@Body() relationship: Relationship) {
    return relationship;
  }
  @Post('point') point(@Body() point: Point) {
    return point;
  }
  @Post('hook') hook(@Body() @Valid(() => hook) event: Hook) {
    return { class: event.constructor.name, ...event };
  }
  @Post('payment') pay(@Body() { amount }: Payment) {
    return { doubled: amount.plus(amount).toFixed(2) };
  }
  @Get('list') list(@Query() listing: Listing, @Query('at') @Valid(() => tupleOf(Number, Number)) at?: number[]) {
    return { ...listing, at };
  }
  @Patch('profile') patch(@Body() patch: ProfilePatch) {
    return patch;
  }
  @Put('profile') put(@Body() profile: Profile) {
    return profile;
  }
  @Put('named/:id/:piped')
  named(
    @Body() _body: Renamed,
    @Query() _paging: Paging,
    @Param('id') @Min(1) _id: number,
    @Param('piped', ParseIntPipe) _piped,
  ) {}
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const served = serve(platform, { controllers: [Payloads], options: { strict: true } });
  const post = async (route, body) => (await served.http.post(`/${route}`).send(body)).body;

  it('a JSON:API relationship is one, many or null', async () => {
    const one = { type: 'people', id: '9' };
    for (const data of [one, [one, one], [], null]) expect(await post('relationship', { data })).toEqual({ data });
    expect(await post('relationship', { data: [{ type: 'people' }] })).toEqual(
      refusal({ 'data[0].id': 'must not be blank' }),
    );
    expect(await post('relationship', { data: '9' })).toEqual(refusal({ data: 'must be an object, a list, or null' }));
    expect(Object.keys((await post('relationship', {})).response)).toEqual(['data']);
  });

  it('a GeoJSON point has a range for each place', async () => {
    expect(await post('point', { type: 'Point', coordinates: [170, 80] })).toEqual({
      type: 'Point',
      coordinates: [170, 80],
    });
    expect(await post('point', { type: 'Point', coordinates: [80, 170] })).toEqual(
      refusal({ 'coordinates[1]': 'must be between -90 and 90' }),
    );
  });

  it('a webhook has epoch seconds, and actions that the app does not know', async () => {
    const createdAt = '2030-03-17T17:46:40.000Z';
    const sent = { created_at: 1_900_000_000, title: 'a' };
    expect(await post('hook', { action: 'opened', ...sent })).toEqual({
      class: 'Opened',
      action: 'opened',
      createdAt,
      title: 'a',
    });
    expect(await post('hook', { action: 'pinned', ...sent })).toEqual({ class: 'Hook', action: 'pinned', createdAt });
    expect(await post('hook', { action: 'pinned', created_at: createdAt })).toEqual(
      refusal({ created_at: 'must be a number' }),
    );
  });

  it('money is a Decimal, sent as a number or as text', async () => {
    expect(await post('payment', { amount: 0.1 })).toEqual({ doubled: '0.20' });
    expect(await post('payment', { amount: '1234567890123456.78' })).toEqual({ doubled: '2469135780246913.56' });
    for (const amount of ['abc', 0.001, true, null])
      expect(Object.keys((await post('payment', { amount })).response)).toEqual(['amount']);
  });

  it("a limit is a number or 'all'", async () => {
    const list = async (text) => (await served.http.get(`/list?${text}`)).body;
    expect([await list(''), await list('limit=5&at=1&at=2'), await list('limit=all')]).toEqual([
      { limit: 20 },
      { limit: 5, at: [1, 2] },
      { limit: 'all' },
    ]);
    expect(await list('limit=most&at=1')).toEqual(
      refusal({ limit: 'must be a number or "all"', at: 'must be a list of 2 values' }),
    );
  });

  it('a nested PATCH has just what was sent', async () => {
    const patch = async (body) => (await served.http.patch('/profile').send(body)).body;
    expect(await patch({ contact: { email: 'a@b.c' } })).toEqual({ contact: { email: 'a@b.c' } });
    expect(await patch({ contact: { email: null } })).toEqual(refusal({ 'contact.email': 'must not be null' }));
  });

  it("a rule sees the path's and the query's bound values", async () => {
    const seen = async (name, rest) => (await served.http.put(`/named/${rest}`).send({ name })).body.response.name;
    expect([
      await seen('id', '1/2?id=x'),
      await seen('piped', '1/2'),
      await seen('per_page', '0/2?per_page=3'),
      await seen('id', '0/2?id=x'),
      await seen('per_page', '1/2?per_page=10'),
      await seen('other', '1/2?other=1'),
    ]).toEqual(['1', '2', '3', '"none"', '"none"', '"none"']);
  });
});

describe("Swagger's document", () => {
  const served = serve('express', { controllers: [Payloads] });

  it('shows each as it is sent', async () => {
    const { paths, components } = await documentOf(served.app);
    const { schemas } = components;
    const place = (max) => ({ type: 'number', minimum: -max, maximum: max });
    expect(schemas.Relationship.properties.data.anyOf).toEqual([
      ref('Identifier'),
      { type: 'array', items: ref('Identifier') },
      { type: 'object', nullable: true, enum: [null] },
    ]);
    expect(schemas.Point.properties.coordinates).toEqual({
      type: 'array',
      items: { anyOf: [place(180), place(90)] },
      'x-prefixItems': [place(180), place(90)],
      minItems: 2,
      maxItems: 2,
    });
    expect(schemas.Hook).toEqual({
      type: 'object',
      properties: { created_at: { type: 'integer', minimum: 0 } },
      required: ['created_at'],
    });
    expect(bodyOf(paths['/hook'].post).oneOf[1]).toMatchObject({
      allOf: [ref('Hook')],
      properties: { action: { allOf: [{ type: 'string' }, { not: { enum: ['opened'] } }] } },
    });
    expect(schemas.Payment.properties.amount.anyOf).toMatchObject([
      { type: 'number', minimum: 0.01 },
      { type: 'string' },
    ]);
    expect(paths['/list'].get.parameters[0].schema).toEqual({
      anyOf: [
        { type: 'integer', minimum: 1 },
        { type: 'string', enum: ['all'] },
      ],
      default: 20,
    });
    expect([schemas.ProfilePatch.properties.contact, schemas.Contact.required]).toEqual([
      ref('PartialContact'),
      ['email'],
    ]);
    expect(schemas.PartialContact).toEqual({
      type: 'object',
      properties: { email: schemas.Contact.properties.email, newsletter: { type: 'boolean' } },
    });
  });
});
