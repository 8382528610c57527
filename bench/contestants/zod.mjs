import * as z from 'zod';
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const date = z
  .string()
  .regex(ISO)
  .transform((text) => new Date(text))
  .pipe(z.date());
const bothDates = (o) => o.startDate instanceof Date && o.endDate instanceof Date;

export const Signup = z
  .object({
    username: z.string().min(3).max(30).regex(USERNAME),
    email: z.string().regex(EMAIL),
    password: z.string().min(8).max(72),
    confirmPassword: z.string(),
    age: z.int().min(18).max(120),
    role: z.enum(ROLES),
    acceptTerms: z.literal(true),
    website: z.string().max(200).optional(),
  })
  .refine((o) => o.confirmPassword === o.password, { path: ['confirmPassword'], error: 'must equal password' });

const orderWith = (dateSchema) =>
  z
    .object({
      id: z.string().regex(UUID),
      customer: z.object({ name: z.string().regex(NOT_BLANK), email: z.string().regex(EMAIL) }),
      shipping: z.object({
        street: z.string(),
        city: z.string(),
        state: z.string(),
        zip: z.string(),
        country: z.string(),
      }),
      startDate: dateSchema,
      endDate: dateSchema,
      items: z.array(
        z.object({ sku: z.string().regex(SKU), quantity: z.int().min(1).max(1000), price: z.number().positive() }),
      ),
    })
    .refine((o) => !bothDates(o) || o.endDate.getTime() > o.startDate.getTime(), {
      path: ['endDate'],
      error: 'must be after startDate',
    });

export const Order = orderWith(date);

const whole = z.coerce.number().int();

export const Search = z.object({
  q: z.string().max(100).optional(),
  page: whole.min(1).optional(),
  limit: z.union([z.literal('all'), whole.min(1).max(100)]).optional(),
  inStock: z.stringbool().optional(),
  role: z.enum(ROLES).optional(),
  ids: z.array(whole).optional(),
});

export const bind = (schema) => (input) => {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors = {};
  for (const issue of result.error.issues) errors[issue.path.join('.')] ??= issue.message;
  return new Failure(errors);
};

export const signup = bind(Signup);
export const order = bind(Order);
export const query = bind(Search);
export const reply = bind(orderWith(z.date()));
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
