import * as v from 'valibot';
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const matching = (pattern) => v.pipe(v.string(), v.regex(pattern));
const integer = (min, max) => v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const date = v.pipe(
  v.string(),
  v.regex(ISO),
  v.transform((text) => new Date(text)),
  v.date(),
);

const Signup = v.pipe(
  v.object({
    username: v.pipe(v.string(), v.minLength(3), v.maxLength(30), v.regex(USERNAME)),
    email: matching(EMAIL),
    password: v.pipe(v.string(), v.minLength(8), v.maxLength(72)),
    confirmPassword: v.string(),
    age: integer(18, 120),
    role: v.picklist(ROLES),
    acceptTerms: v.literal(true),
    website: v.optional(v.pipe(v.string(), v.maxLength(200))),
  }),
  v.forward(
    v.check((o) => o.confirmPassword === o.password, 'must equal password'),
    ['confirmPassword'],
  ),
);

const Order = v.pipe(
  v.object({
    id: matching(UUID),
    customer: v.object({ name: matching(NOT_BLANK), email: matching(EMAIL) }),
    shipping: v.object({
      street: v.string(),
      city: v.string(),
      state: v.string(),
      zip: v.string(),
      country: v.string(),
    }),
    startDate: date,
    endDate: date,
    items: v.array(
      v.object({ sku: matching(SKU), quantity: integer(1, 1000), price: v.pipe(v.number(), v.gtValue(0)) }),
    ),
  }),
  v.forward(
    v.check((o) => o.endDate.getTime() > o.startDate.getTime(), 'must be after startDate'),
    ['endDate'],
  ),
);

const bind = (schema) => (input) => {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const errors = {};
  for (const issue of result.issues) errors[v.getDotPath(issue)] ??= issue.message;
  return new Failure(errors);
};

export const signup = bind(Signup);
export const order = bind(Order);
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
