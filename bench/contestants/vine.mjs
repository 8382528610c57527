import vine from '@vinejs/vine';
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

// vine.date() goes through dayjs; this rule does the same regex + new Date as the other contestants.
const toDate = vine.createRule((text, _, field) => {
  const value = ISO.test(text) ? new Date(text) : undefined;
  if (value === undefined || Number.isNaN(value.getTime())) field.report('must be a date', 'date', field);
  else field.mutate(value, field);
});
const afterStart = vine.createRule((value, _, field) => {
  const start = field.parent.startDate;
  if (typeof start === 'string' && value.getTime() <= Date.parse(start))
    field.report('must be after startDate', 'after', field);
});
const isTrue = vine.createRule((value, _, field) => {
  if (value !== true) field.report('must be true', 'true', field);
});
const number = () => vine.number({ strict: true });

const Signup = vine.create({
  username: vine.string().minLength(3).maxLength(30).regex(USERNAME),
  email: vine.string().regex(EMAIL),
  password: vine.string().minLength(8).maxLength(72),
  confirmPassword: vine.string().sameAs('password'),
  age: number().withoutDecimals().min(18).max(120),
  role: vine.enum(ROLES),
  acceptTerms: vine.boolean({ strict: true }).use(isTrue()),
  website: vine.string().maxLength(200).optional(),
});

const Order = vine.create({
  id: vine.string().regex(UUID),
  customer: vine.object({ name: vine.string().regex(NOT_BLANK), email: vine.string().regex(EMAIL) }),
  shipping: vine.object({
    street: vine.string(),
    city: vine.string(),
    state: vine.string(),
    zip: vine.string(),
    country: vine.string(),
  }),
  startDate: vine.string().use(toDate()),
  endDate: vine.string().use(toDate()).use(afterStart()),
  items: vine.array(
    vine.object({
      sku: vine.string().regex(SKU),
      quantity: number().withoutDecimals().min(1).max(1000),
      price: number().positive(),
    }),
  ),
});

function toFailure(error) {
  if (!error.messages) throw error;
  const errors = {};
  for (const { field, message } of error.messages) errors[field] ??= message;
  return new Failure(errors);
}

export const signup = (input) => Signup.validate(input).catch(toFailure);
export const order = (input) => Order.validate(input).catch(toFailure);
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
