// Each kind of type, and each function that makes one. A case's name starts with the kind's or the function's.
import * as c from 'nestjs-constraints';
import { dto, FILE, inEachPlace } from './case.mjs';

const pinned = (tag) => [String, c.NotNull(), c.ValueOfEnum([tag])];
const Item = dto('Item', { sku: [String, c.NotNull()], note: [String] });
const Card = dto('Card', { kind: pinned('card'), number: [String, c.NotNull()] });
const Bank = dto('Bank', { kind: pinned('bank'), iban: [String], bic: [String] }, [c.AllOrNoneOf(['iban', 'bic'])]);
const Gift = dto('Gift', { to: [String, c.NotNull()] });
const Closed = dto('Closed', { code: [Number, c.NotNull()] }, [c.UnknownProperties('reject')]);
const Order = dto('Order', { item: [Item, c.NotNull()], count: [Number, c.NotNull()] }, [
  c.AtLeastOneNotNull(['item', 'count']),
]);
const snakeCase = [c.Conventions({ naming: 'snake_case' })];
const Paid = dto('Paid', { eventType: pinned('paid'), paidBy: [String, c.NotNull()] }, snakeCase);
const Sent = dto('Sent', { eventType: pinned('sent') }, snakeCase);
const payment = c.unionOf('kind', { card: Card, bank: Bank });
const role = c.constrained(String, c.ValueOfEnum(['admin', 'guest'], { enumName: 'Role' }));
const [item, card, gift] = [{ sku: 'a' }, { kind: 'card', number: '1' }, { to: 'a' }];
const payments = {
  good: [card, { kind: 'bank' }],
  wrong: [{ kind: 'card' }, { kind: 'cash' }, { number: '1' }],
  broken: [{ kind: 'bank', iban: 'a' }],
};

class Tree {}
c.NotNull()(Tree.prototype, 'name');
c.Valid(() => String)(Tree.prototype, 'name');
c.Valid(() => [Tree])(Tree.prototype, 'children');

class Paged {
  size = 10;
}
c.Valid(() => Number)(Paged.prototype, 'size');

class Money {}

const objects = (type, values) => inEachPlace(type, { isObject: true, ...values, wrong: [42, ...values.wrong] });

export const TYPES = {
  string: inEachPlace(String, { good: ['a'], wrong: [42] }),
  number: inEachPlace(Number, { good: [1.5], wrong: ['a'] }),
  boolean: inEachPlace(Boolean, { good: [true], wrong: ['a'] }),
  bigint: inEachPlace(BigInt, { good: ['12'], wrong: [true], broken: ['a'] }),
  date: inEachPlace(Date, { good: ['2001-01-01T00:00:00Z'], wrong: [true], broken: ['a'] }),
  any: {
    type: dto('Anything', { value: [Object, c.NotNull()], optional: [Object] }),
    good: [
      { value: 1, optional: null },
      { value: { a: [] }, optional: 'a' },
    ],
    wrong: [{}],
    broken: [{ value: null }],
  },
  instance: {
    type: dto('Priced', { price: [Money, c.NotNull(), c.Convert(() => new Money(), { from: () => Number })] }),
    good: [{ price: 1 }],
    wrong: [{}, { price: 'a' }],
  },
  file: {
    in: 'form',
    type: dto('Album', { cover: [c.Upload, c.NotNull()], pages: [[c.Upload]], roles: [[role]], item: [Item] }),
    good: [{ cover: FILE }, { cover: FILE, pages: [FILE], roles: ['admin'], item }],
    wrong: [{}, { cover: 1 }, { cover: FILE, roles: ['owner'] }],
  },

  dto: objects(Item, { good: [item], wrong: [{}] }),
  'dto, recursive': {
    type: Tree,
    good: [{ name: 'a', children: [{ name: 'b' }] }],
    wrong: [{ name: 'a', children: [{}] }],
  },
  'dto, with a default': { type: Paged, good: [{}, { size: 1 }], wrong: [{ size: 'a' }] },
  'dto, with a renamed and a read-only field': {
    type: dto(
      'Account',
      { id: [Number, c.Unbound(), c.NotNull()], name: [String, c.NotNull(), c.JsonProperty('full-name')] },
      [c.AtMostOneOf(['a', 'b'])],
      dto('Base', { a: [String], b: [String] }),
    ),
    good: [{ 'full-name': 'a' }],
    wrong: [{ name: 'a' }],
  },
  'dto, as a query': {
    in: 'query',
    type: dto('Search', {
      role: [role, c.NotNull()],
      roles: [[role]],
      other: [role],
      filter: [Item],
      name: [String, c.Not(c.Pattern(/a/))],
    }),
    good: [{ role: 'admin' }, { role: 'admin', roles: ['guest'], other: 'guest', filter: item, name: 'b' }],
    wrong: [{}, { role: 'owner' }, { role: 'admin', roles: ['owner'] }, { role: 'admin', filter: {} }],
    broken: [{ role: 'admin', name: 'a' }],
  },
  'dto, with conventions and an alias': {
    type: dto(
      'Customer',
      { fullName: [String, c.NotNull()], vatId: [String, c.JsonAlias('vat')], taxId: [String], userRole: [role] },
      [
        c.Conventions({ naming: 'kebab-case', ignoreKeyCase: true, trim: true, nullAsAbsent: true, plainText: true }),
        c.AtMostOneOf(['vatId', 'taxId']),
      ],
    ),
    good: [{ 'full-name': 'a' }, { 'full-name': 'a', 'vat-id': 'b', 'user-role': 'admin' }],
    wrong: [{}, { 'full-name': 1 }, { 'full-name': 'a', 'user-role': 'owner' }],
    broken: [{ 'full-name': 'a', 'vat-id': 'b', 'tax-id': 'c' }],
    words: '[vat-id, tax-id]',
  },
  PartialType: { type: c.PartialType(Order), good: [{}, { item }], wrong: [{ item: {} }, { count: 'a' }] },
  'PartialType, deep': { type: c.PartialType(Order, { deep: true }), good: [{}, { item: {} }], wrong: [{ item: 42 }] },
  PickType: { type: c.PickType(Item, ['sku']), good: [item], wrong: [{}] },
  OmitType: { type: c.OmitType(Item, ['note']), good: [item], wrong: [{}] },
  IntersectionType: {
    type: c.IntersectionType(Item, Bank),
    good: [{ ...item, kind: 'bank' }],
    wrong: [item],
    broken: [{ ...item, kind: 'bank', bic: 'a' }],
  },

  list: inEachPlace([[Number]], { good: [[[1]]], wrong: [[1]] }),
  'list, of elements that take null': inEachPlace([c.eitherOf(String, null)], { good: [['a', null]], wrong: [[1]] }),
  'list, as the body': { type: [Item], good: [[item]], wrong: [[{}], item] },
  'list, as the reply': { in: 'reply', type: [payment], good: [[card]], wrong: [[{ kind: 'card' }]] },
  recordOf: inEachPlace(c.recordOf(Item), { good: [{ a: item }], wrong: [{ a: {} }] }),
  'recordOf, any value': inEachPlace(c.recordOf(Object), { good: [{ a: 1, b: { c: [] } }], wrong: [42] }),
  tupleOf: inEachPlace(c.tupleOf(Number, Number), { good: [[1, 2]], wrong: [['a', 'b']], broken: [[1]] }),
  'tupleOf, several types': inEachPlace(c.tupleOf(String, Item, c.eitherOf(Number, null)), {
    good: [
      ['a', item, 1],
      ['a', item, null],
    ],
    wrong: [[true, item, 1]],
    broken: [['a']],
  }),

  eitherOf: inEachPlace(c.eitherOf(Number, [String], Item), { good: [1, ['a'], item], wrong: [true, {}, [1]] }),
  'eitherOf, literals': inEachPlace(c.eitherOf('all', 0, false), { good: ['all', 0, false], wrong: ['none', 1] }),
  'eitherOf, with rules': inEachPlace(
    c.eitherOf(c.constrained(String, c.Not(c.Pattern(/a/))), c.constrained(Number, c.AnyOf([c.Max(0), c.Min(9)]))),
    { good: ['b', 9], wrong: [true], broken: ['a', 1] },
  ),
  'eitherOf, with a named enum': inEachPlace(c.eitherOf(role, Number), { good: ['admin', 1], wrong: ['owner'] }),
  'eitherOf, with a union': objects(c.eitherOf(payment, String), { ...payments, good: [card, 'a'], isObject: false }),

  unionOf: objects(payment, payments),
  'unionOf, as the body': { type: payment, ...payments },
  'unionOf, of variants without the tag': objects(c.unionOf('type', { gift: Gift, closed: Closed }), {
    good: [
      { type: 'gift', ...gift },
      { type: 'closed', code: 1 },
    ],
    wrong: [gift, { type: 'gift' }, { type: 'closed', ...gift }],
  }),
  'unionOf, by a boolean': objects(c.unionOf('isGift', { true: Gift, false: Item }), {
    good: [
      { isGift: true, ...gift },
      { isGift: false, ...item },
    ],
    wrong: [{ isGift: true }],
  }),
  'unionOf, with otherwise': objects(c.unionOf('kind', { card: Card }, { otherwise: Gift }), {
    good: [card, { kind: 'cash', ...gift }],
    wrong: [{ kind: 'cash' }, { kind: 1.5 }],
    broken: [{ kind: 'card', ...gift }],
  }),
  'unionOf, with the tag on the owner': {
    type: dto('Parcel', {
      type: [String, c.NotNull(), c.JsonProperty('sort')],
      content: [c.unionOf('type', { gift: Gift, item: Item }, { tagOn: 'owner' })],
    }),
    good: [{ sort: 'gift', content: gift }, { sort: 'item', content: item }, { sort: 'other' }],
    flagged: [{ sort: 'gift', content: null }],
    wrong: [{ content: gift }, { sort: 'gift', content: {} }],
    broken: [{ sort: 'gift', content: item }],
    words: 'Depends on sort: Gift for gift, Item for item.',
  },
  'unionOf, by a function': objects(
    c.unionOf((input) => ('to' in input ? 'gift' : 'item'), { gift: Gift, item: Item }),
    { good: [gift, item], wrong: [{}, { to: 1 }] },
  ),
  'unionOf, with a renamed tag': objects(c.unionOf('eventType', { paid: Paid, sent: Sent }), {
    good: [{ event_type: 'paid', paid_by: 'a' }, { event_type: 'sent' }],
    wrong: [{ event_type: 'paid' }, { event_type: 'lost' }, {}],
  }),
  'unionOf, as a query': { in: 'query', type: payment, good: [card, { kind: 'bank' }], wrong: [{}, { kind: 'cash' }] },

  resultOf: {
    type: dto('Import', { rows: [[c.resultOf(Item)], c.NotNull()] }),
    good: [{ rows: [item] }],
    wrong: [{}, { rows: item }],
  },
};
