import Ajv from 'ajv';
import { finishOrder, finishSignup, toFailure } from '../json-schema-steps.mjs';
import { EMAIL, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const ajv = new Ajv({ allErrors: true, removeAdditional: true });
const string = { type: 'string' };
const matching = (pattern) => ({ type: 'string', pattern: pattern.source });
const object = (required, optional) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});

const isSignup = ajv.compile(
  object(
    {
      username: { ...matching(USERNAME), minLength: 3, maxLength: 30 },
      email: matching(EMAIL),
      password: { ...string, minLength: 8, maxLength: 72 },
      confirmPassword: string,
      age: { type: 'integer', minimum: 18, maximum: 120 },
      role: { enum: ROLES },
      acceptTerms: { const: true },
    },
    { website: { ...string, maxLength: 200 } },
  ),
);

const isOrder = ajv.compile(
  object({
    id: matching(UUID),
    customer: object({ name: matching(NOT_BLANK), email: matching(EMAIL) }),
    shipping: object({ street: string, city: string, state: string, zip: string, country: string }),
    startDate: matching(ISO),
    endDate: matching(ISO),
    items: {
      type: 'array',
      items: object({
        sku: matching(SKU),
        quantity: { type: 'integer', minimum: 1, maximum: 1000 },
        price: { type: 'number', exclusiveMinimum: 0 },
      }),
    },
  }),
);

export const signup = (input) => (isSignup(input) ? finishSignup(input) : toFailure(isSignup.errors));
export const order = (input) => (isOrder(input) ? finishOrder(input) : toFailure(isOrder.errors));
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
