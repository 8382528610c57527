// The workloads' rules in this library, and other classes like those of a real app.
import * as c from '../dist/esm/core.js';
import { decorate } from './decorate.mjs';
import { ROLES, SKU, USERNAME } from './workloads.mjs';

const text = c.Valid(() => String);
const required = c.NotNull();

export const Signup = decorate(
  class Signup {
    username;
    email;
    password;
    confirmPassword;
    age;
    role;
    acceptTerms;
    website;
  },
  {
    username: [required, c.Length({ min: 3, max: 30 }), c.Pattern(USERNAME)],
    email: [required, c.Email()],
    password: [required, c.Length({ min: 8, max: 72 })],
    confirmPassword: [required, text],
    age: [required, c.Integer(), c.Range({ min: 18, max: 120 })],
    role: [required, c.ValueOfEnum(ROLES)],
    acceptTerms: [required, c.AssertTrue()],
    website: [c.Length({ max: 200 })],
  },
  c.FieldMatch('password', 'confirmPassword'),
);

const Customer = decorate(
  class Customer {
    name;
    email;
  },
  { name: [c.NotBlank()], email: [required, c.Email()] },
);
const Address = decorate(
  class Address {
    street;
    city;
    state;
    zip;
    country;
  },
  Object.fromEntries(['street', 'city', 'state', 'zip', 'country'].map((key) => [key, [required, text]])),
);
const Item = decorate(
  class Item {
    sku;
    quantity;
    price;
  },
  {
    sku: [required, c.Pattern(SKU)],
    quantity: [required, c.Integer(), c.Range({ min: 1, max: 1000 })],
    price: [required, c.Positive()],
  },
);

export const Order = decorate(
  class Order {
    id;
    customer;
    shipping;
    startDate;
    endDate;
    items;
  },
  {
    id: [required, c.Uuid()],
    customer: [required, c.Valid(() => Customer)],
    shipping: [required, c.Valid(() => Address)],
    startDate: [required, c.Valid(() => Date)],
    endDate: [required, c.Valid(() => Date)],
    items: [required, c.Valid(() => [Item])],
  },
  c.DatesMatch('startDate', 'endDate'),
);

export const Search = decorate(
  class Search {
    q;
    page;
    limit;
    inStock;
    role;
    ids;
  },
  {
    q: [c.Length({ max: 100 })],
    page: [c.Integer(), c.Min(1)],
    limit: [c.Valid(() => c.eitherOf(c.constrained(Number, c.Integer(), c.Range({ min: 1, max: 100 })), 'all'))],
    inStock: [c.Valid(() => Boolean)],
    role: [c.ValueOfEnum(ROLES)],
    ids: [c.Valid(() => [c.constrained(Number, c.Integer())])],
  },
);

const Line = decorate(class Line {}, { text: [c.NotBlank()], weight: [required, c.Positive()] });

/** The nth of any number of classes of eight fields, each with keys of its own, and a good and a bad input for it. */
export function otherDto(n) {
  const fields = [
    ['id', [required, c.Uuid()], '6f1c1f0e-8a54-4c0b-9d3e-2b7a5c9e1f40', 'nope'],
    ['name', [c.NotBlank(), c.Length({ min: 1 + (n % 3), max: 40 + n })], 'A name', ' '],
    ['code', [c.Pattern(new RegExp(`[A-Z]{2,${3 + n}}`))], 'AB', 'ab'],
    ['email', [c.Email()], 'someone@example.com', 'nope'],
    ['count', [required, c.Integer(), c.Range({ min: 1, max: 10 + n })], 5, 0.5],
    ['amount', [c.Positive()], 9.99, -1],
    ['kind', [c.ValueOfEnum(['one', 'two', `kind${n}`])], 'two', 'three'],
    ['items', [c.Size({ max: 10 }), c.Valid(() => [Line])], [{ text: 'A line', weight: 1.5 }], [{ weight: 'x' }]],
  ];
  const column = (index) => Object.fromEntries(fields.map((field) => [field[0] + n, field[index]]));
  const input = (index) => JSON.parse(JSON.stringify(column(index)));
  return { type: decorate(class Other {}, column(1)), good: input(2), bad: input(3) };
}
