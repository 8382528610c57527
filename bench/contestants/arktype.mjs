import { type } from 'arktype';
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const date = type(ISO).pipe((text, ctx) => {
  const value = new Date(text);
  return Number.isNaN(value.getTime()) ? ctx.error('a valid date') : value;
});

const Signup = type({
  '+': 'delete',
  username: type('3 <= string <= 30').and(USERNAME),
  email: EMAIL,
  password: '8 <= string <= 72',
  confirmPassword: 'string',
  age: '18 <= number.integer <= 120',
  role: type.enumerated(...ROLES),
  acceptTerms: 'true',
  'website?': 'string <= 200',
}).narrow(
  (o, ctx) =>
    o.confirmPassword === o.password ||
    ctx.reject({ path: ['confirmPassword'], expected: 'equal to password', actual: '' }),
);

const Order = type({
  '+': 'delete',
  id: UUID,
  customer: { '+': 'delete', name: NOT_BLANK, email: EMAIL },
  shipping: { '+': 'delete', street: 'string', city: 'string', state: 'string', zip: 'string', country: 'string' },
  startDate: date,
  endDate: date,
  items: type({ '+': 'delete', sku: SKU, quantity: '1 <= number.integer <= 1000', price: 'number > 0' }).array(),
}).narrow(
  (o, ctx) =>
    o.endDate.getTime() > o.startDate.getTime() ||
    ctx.reject({ path: ['endDate'], expected: 'after startDate', actual: '' }),
);

const bind = (schema) => (input) => {
  const result = schema(input);
  if (!(result instanceof type.errors)) return result;
  const errors = {};
  for (const issue of result) errors[issue.path.join('.')] ??= issue.message;
  return new Failure(errors);
};

export const signup = bind(Signup);
export const order = bind(Order);
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
