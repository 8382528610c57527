// An app with a DTO for each feature that Swagger shows. It is copied into a project, and prints the documents that the
// Nest and Swagger installed there make of it. Decorators are applied by hand, so that it needs no compiler.
import { Body, Controller, Get, Headers, Module, Param, Post, Put, Query, UploadedFile } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiOkResponse, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import * as c from 'nestjs-constraints';

/** Each field is its type, then its decorators. */
function dto(name, fields, { rules = [], defaults = {} } = {}) {
  class Made {
    constructor() {
      Object.assign(this, defaults);
    }
  }
  Object.defineProperty(Made, 'name', { value: name });
  for (const [key, [type, ...decorators]] of Object.entries(fields)) {
    const typed = type ? [c.Valid(() => (type === 'self' ? Made : type))] : [];
    for (const decorate of [...typed, ...decorators]) decorate(Made.prototype, key);
  }
  for (const decorate of rules) decorate(Made);
  return Made;
}

const Level = { LOW: 0, HIGH: 1 };
const PLAIN_TEXT_RULES =
  `Base64 Bic CountryCode CreditCardNumber CurrencyCode Ean Email Hostname Iban IpAddress Isbn IsoDate
  IsoDateTime IsoDuration IsoTime Json Jwt LuhnCheck MongoId NullOrNotBlank PhoneNumber Url UsState Uuid`.split(/\s+/);

const Item = dto('Item', { name: [String, c.NotBlank()], part: ['self'] });
const Card = dto('Card', { kind: [String, c.NotNull(), c.ValueOfEnum(['card'])] });
const Bank = dto('Bank', { kind: [String, c.NotNull(), c.ValueOfEnum(['bank'])] });
const Payment = c.unionOf('kind', { card: Card, bank: Bank });

const Scalars = dto(
  'Scalars',
  {
    ...Object.fromEntries(PLAIN_TEXT_RULES.map((name) => [name, [String, Reflect.get(c, name)()]])),
    title: [String, c.JsonProperty('the title'), c.Label('Title'), c.Trim(), c.Length({ min: 1, max: 9 })],
    code: [String, c.Pattern(/[a-z]+/), c.Pattern(/.{2}/)],
    contact: [String, c.AnyOf([c.Email(), c.PhoneNumber()])],
    notAdmin: [String, c.Not(c.Pattern(/admin/))],
    both: [String, c.AllOf([c.Length({ min: 2 }), c.Length({ max: 4 })])],
    price: [Number, c.Positive(), c.DecimalMax('9.5', { inclusive: false }), c.Digits({ integer: 1, fraction: 2 })],
    count: [Number, c.Integer(), c.Range({ min: 1, max: 9 }), c.MultipleOf(2)],
    outer: [Number, c.AnyOf([c.Negative(), c.Min(10)])],
    big: [BigInt, c.Min(1)],
    agreed: [Boolean, c.AssertTrue()],
    born: [Date, c.Past()],
    day: [Date, c.DateTimeFormat('dd/MM/yyyy')],
    level: [Number, c.ValueOfEnum(Level, { by: 'name', ignoreCase: true })],
    colour: [String, c.ValueOfEnum(['red', 'blue'])],
    role: [String, c.ValueOfEnum(['admin', 'guest'], { enumName: 'Role' })],
    nothing: [String, c.Null()],
    anything: [Object],
    converted: [String, c.Convert(String), c.EmptyAsAbsent()],
  },
  { defaults: { count: 2 } },
);

const Containers = dto('Containers', {
  item: [Item],
  described: [Item, ApiProperty({ type: () => Item, description: 'An item', nullable: true })],
  items: [[Item], c.Size({ max: 3 })],
  tags: [[String], c.UniqueElements(), c.Each(c.Length({ max: 3 })), c.AnyOf([c.Size({ max: 1 }), c.Size({ min: 3 })])],
  scores: [c.recordOf(Number), c.Keys(c.Length({ max: 2 })), c.AnyOf([c.Size({ max: 1 }), c.Size({ min: 3 })])],
  payment: [Payment],
  payments: [[Payment]],
  loose: [c.unionOf('type', { item: Item, card: Card })],
  method: [String],
  owned: [c.unionOf('method', { item: Item, card: Card }, { tagOn: 'owner' })],
});

const AcrossFields = dto(
  'AcrossFields',
  {
    id: [Number],
    code: [String],
    note: [String, c.RequiredIf('code', 'gift')],
    first: [String],
    last: [String],
    from: [Date],
    to: [Date],
  },
  { rules: [c.ExactlyOneOf(['id', 'code']), c.AllOrNoneOf(['first', 'last']), c.DatesMatch('from', 'to')] },
);

const Account = dto('Account', {
  name: [String, c.NotBlank()],
  id: [Number, c.Unbound(), c.NotNull()],
  admin: [undefined, c.Unbound()],
});
const Order = dto('Заказ', {
  total: [Number, c.NotNull({ groups: ['создать'] })],
  café: [dto('Café$', { at: [Date] })],
});
const Search = dto('Search', {
  page: [Number, c.Integer(), c.Min(1)],
  ids: [[Number], c.Split(',')],
  filter: [Item],
  tenant: [String, c.Unbound(), c.NotBlank()],
});
const Album = dto('Album', {
  tags: [[String]],
  cover: [c.Upload, c.NotNull(), c.FileSize({ max: 2_000_000 }), c.FileType(['image/*'])],
  back: [c.eitherOf(c.Upload, String)],
  papers: [[c.Upload], c.Size({ max: 5 }), c.Each(c.FileType(['application/pdf']))],
});

class Routes {}

/** Each parameter is its emitted type, then its decorators. */
function route(method, decorators, ...parameters) {
  const { prototype } = Routes;
  prototype[method] = () => {};
  Reflect.defineMetadata(
    'design:paramtypes',
    parameters.map(([type]) => type),
    prototype,
    method,
  );
  for (const [index, [, ...own]] of parameters.entries())
    for (const decorate of own) decorate(prototype, method, index);
  for (const decorate of decorators) decorate(prototype, method, Object.getOwnPropertyDescriptor(prototype, method));
}

for (const type of [Scalars, Containers, AcrossFields]) route(`add${type.name}`, [Post(type.name)], [type, Body()]);
route('addAccount', [Post('accounts'), ApiOkResponse({ type: Account })], [Account, Body()]);
route('findAccounts', [Get('accounts')], [Account, Query()]);
route('addOrder', [Post('orders'), c.Validated('создать')], [Order, Body()]);
route('putOrder', [Put('orders/:id')], [String, Param('id'), c.Uuid()], [Order, Body()]);
route('patch', [Put('items')], [c.PartialType(Item), Body()]);
route('addItems', [Post('items')], [Array, Body(), c.Valid(() => [Item]), c.NotEmpty()]);
route('pay', [Post('payments')], [Object, Body(), c.Valid(() => Payment)]);
route('parts', [Post('parts')], [Item, Body('item')], [Number, Body('count'), c.Positive()]);
route('search', [Get('search')], [Search, Query()], [String, Headers('x-key'), c.NotBlank()]);
route('addAlbum', [Post('albums')], [Album, Body()]);
route('addPhoto', [Post('photos')], [Item, Body()], [Object, UploadedFile(), c.JsonProperty('photo'), c.NotNull()]);
Controller()(Routes);

async function documentOf(version, errorFormat, preview) {
  class AppModule {}
  Module({ imports: [c.ValidationModule.forRoot({ errorFormat })], controllers: [Routes] })(AppModule);
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false, preview });
  const document = SwaggerModule.createDocument(app, { ...new DocumentBuilder().build(), openapi: version });
  await app.close();
  return JSON.parse(JSON.stringify(document));
}

const [version] = process.argv.slice(2);
// The preview comes first, so that it finds nothing that another app left on the classes.
const documents = { preview: await documentOf(version, 'spring', true) };
for (const format of ['spring', 'problem', 'nest']) documents[format] = await documentOf(version, format, false);
console.log(JSON.stringify(documents));
