// Shared rules, input pools and the correctness check.
//
// A contestant exports signup, order, signupInvalid, bulk1k and bulk10k, and may export the others, or under `load` a function that makes one.
// Each takes parsed JSON and returns (or resolves to) the bound value, or a Failure holding a { "dotted.path": message } map.
import assert from 'node:assert/strict';

export class Failure {
  constructor(errors) {
    this.errors = errors;
  }
}

export const USERNAME = /^[a-zA-Z0-9_]+$/;
export const EMAIL = /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/;
export const UUID = /^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$/;
export const ISO = /^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(?:\.\d{1,3})?(?:Z|[+-]\d{2}:\d{2})$/;
export const SKU = /^[A-Z]{3}-\d{4,8}$/;
export const NOT_BLANK = /\S/;
export const ROLES = ['admin', 'editor', 'viewer'];
export const POOL_SIZE = 64;

const hex = (seed, length) =>
  (Math.imul(seed + 1, 2654435761) >>> 0).toString(16).padStart(8, '0').repeat(2).slice(0, length);

function signup(i) {
  const password = `correct-horse-${hex(i, 8)}`;
  return {
    username: `user_${hex(i, 4 + (i % 5))}`,
    email: `person${i}@mail${i % 7}.example.com`,
    password,
    confirmPassword: password,
    age: 18 + (i % 80),
    role: ROLES[i % 3],
    acceptTerms: true,
    ...(i % 2 ? { website: `https://example.com/~person${i}` } : {}),
  };
}

function order(i, itemCount) {
  const start = Date.UTC(2025, i % 12, 1 + (i % 28), i % 24, i % 60);
  return {
    id: `${hex(i, 8)}-${hex(i + 1, 4)}-4${hex(i + 2, 3)}-a${hex(i + 3, 3)}-${hex(i + 4, 12)}`,
    customer: { name: `Customer Number ${i}`, email: `buyer${i}@example.com` },
    shipping: { street: `${i} Long Street`, city: `City ${i}`, state: `S${i}`, zip: `${10000 + i}`, country: 'NL' },
    startDate: new Date(start).toISOString(),
    endDate: new Date(start + (i + 1) * 864e5).toISOString(),
    items: Array.from({ length: itemCount }, (_, k) => ({
      sku: `ABC-${1000 + ((i * 7919 + k * 31) % 900000)}`,
      quantity: 1 + ((i + k * 13) % 1000),
      price: ((i + k * 7) % 500) + 0.99,
    })),
  };
}

/** A copy of `body` with each dotted path set to a value (undefined removes the key). */
function edit(body, changes) {
  const copy = structuredClone(body);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    const last = keys.pop();
    keys.reduce((node, key) => node[key], copy)[last] = value;
  }
  return JSON.parse(JSON.stringify(copy));
}

const signupFaults = [
  ['username', 'ab'],
  ['username', 'a'.repeat(31)],
  ['username', 'no spaces'],
  ['username', 12345],
  ['username', undefined],
  ['email', 'nope'],
  ['email', null],
  ['password', 'short'],
  ['password', 'p'.repeat(73)],
  ['confirmPassword', 'different-one'],
  ['age', 17],
  ['age', 121],
  ['age', 20.5],
  ['age', '20'],
  ['role', 'root'],
  ['acceptTerms', false],
  ['acceptTerms', 'true'],
  ['website', 'w'.repeat(201)],
  ['website', 5],
];
const orderFaults = [
  ['id', 'nope'],
  ['customer', undefined],
  ['customer', 'text'],
  ['customer.name', '  '],
  ['customer.email', 'nope'],
  ['shipping.zip', 12345],
  ['shipping.city', undefined],
  ['startDate', 'March 1, 2020'],
  ['startDate', 5],
  ['endDate', '2031-13-01T00:00:00.000Z'],
  ['endDate', '2001-01-01T00:00:00.000Z'],
  ['items', 'text'],
  ['items.3', 7],
  ['items.0.sku', 'abc'],
  ['items.19.quantity', 0],
  ['items.7.quantity', 1001],
  ['items.7.quantity', 1.5],
  ['items.2.price', 0],
  ['items.2.price', '1'],
];

/** As a query's parser gives it. */
function search(i) {
  return {
    q: `term ${hex(i, 6)}`,
    page: String(1 + (i % 40)),
    limit: i % 4 === 0 ? 'all' : String(1 + (i % 100)),
    inStock: i % 2 ? 'true' : 'false',
    role: ROLES[i % 3],
    ids: [String(i + 1), String(i + 100), String(i + 2000)],
  };
}

const boundSearch = ({ page, limit, inStock, ids, ...texts }) => ({
  ...texts,
  page: Number(page),
  limit: limit === 'all' ? limit : Number(limit),
  inStock: inStock === 'true',
  ids: ids.map(Number),
});

const searchFaults = [
  ['q', 'q'.repeat(101)],
  ['page', '0'],
  ['page', 'first'],
  ['limit', '101'],
  ['limit', '1.5'],
  ['limit', 'most'],
  ['inStock', 'maybe'],
  ['role', 'root'],
];

export class OrderEntity {}
export class CustomerEntity {}
export class ItemEntity {}

/** An order as an ORM gives it: instances with real dates, and with fields that must not be sent. */
const stored = ({ customer, startDate, endDate, items, ...rest }) =>
  Object.assign(new OrderEntity(), rest, {
    customer: Object.assign(new CustomerEntity(), customer, { passwordHash: 'secret' }),
    startDate: new Date(startDate),
    endDate: new Date(endDate),
    items: items.map((item) => Object.assign(new ItemEntity(), item, { cost: 1 })),
  });

const orderWorkload = (fn, itemCount) => ({ fn, make: (i) => order(i, itemCount) });
export const workloads = {
  signup: { fn: 'signup', make: signup, faults: signupFaults, unknown: { extra: 1 } },
  order: {
    ...orderWorkload('order', 20),
    faults: orderFaults,
    unknown: { extra: 1, 'customer.extra': 1, 'items.4.extra': 1 },
  },
  'signup-invalid': {
    fn: 'signupInvalid',
    make: (i) => ({ ...signup(i), username: hex(i, 2), email: `person${i}.example.com`, age: i % 18 }),
    invalidKeys: ['age', 'email', 'username'],
  },
  'bulk-1k': { ...orderWorkload('bulk1k', 1000), faults: [['items.999.price', -1]] },
  'bulk-10k': { ...orderWorkload('bulk10k', 10000), faults: [['items.9999.price', -1]] },
  query: {
    fn: 'query',
    make: search,
    bound: boundSearch,
    faults: searchFaults,
    unknown: { extra: '1' },
    isOptional: true,
  },
  reply: { ...orderWorkload('reply', 20), prepare: stored, isOptional: true },
};

export const bodies = (name) => Array.from({ length: POOL_SIZE }, (_, i) => JSON.stringify(workloads[name].make(i)));

function assertBound(result, input) {
  assert.ok(!(result instanceof Failure), `valid input rejected: ${JSON.stringify(result.errors)}`);
  if (input.startDate)
    assert.ok(result.startDate instanceof Date && result.endDate instanceof Date, 'dates must be Date objects');
  assert.deepEqual(JSON.parse(JSON.stringify(result)), input);
}

function assertRejected(result, keys) {
  assert.ok(result instanceof Failure, `accepted a fault in ${keys}`);
  assert.deepEqual(Object.keys(result.errors).sort(), keys);
  for (const message of Object.values(result.errors))
    assert.ok(typeof message === 'string' && message, 'messages must be text');
}

/** Throws unless `fn` does all the work that the workload asks for. */
export async function check(name, fn, texts) {
  const { faults = [], unknown, invalidKeys, bound = (input) => input, prepare } = workloads[name];
  if (prepare) {
    for (const text of texts)
      assert.deepEqual(JSON.parse(JSON.stringify(await fn(prepare(JSON.parse(text))))), JSON.parse(text));
    return;
  }
  for (const text of name.startsWith('bulk') ? texts.slice(0, 1) : texts) {
    const input = JSON.parse(text);
    const result = await fn(input);
    if (invalidKeys) assertRejected(result, invalidKeys);
    else assertBound(result, bound(JSON.parse(text)));
    assert.deepEqual(input, JSON.parse(text), 'pool inputs are reused, so they must stay unchanged');
  }
  const valid = JSON.parse(texts[1]);
  for (const [path, value] of faults) {
    const changes = path === 'password' ? { password: value, confirmPassword: value } : { [path]: value };
    assertRejected(await fn(edit(valid, changes)), [path]);
  }
  if (unknown) assertBound(await fn(edit(valid, unknown)), bound(valid));
}
