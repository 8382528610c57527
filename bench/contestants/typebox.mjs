import T from 'typebox';
import { Compile } from 'typebox/compile';
import { finishOrder, finishSignup, toFailure } from '../json-schema-steps.mjs';
import { EMAIL, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const matching = (pattern, options) => T.String({ pattern: pattern.source, ...options });

const Signup = (options) =>
  T.Object(
    {
      username: matching(USERNAME, { minLength: 3, maxLength: 30 }),
      email: matching(EMAIL),
      password: T.String({ minLength: 8, maxLength: 72 }),
      confirmPassword: T.String(),
      age: T.Integer({ minimum: 18, maximum: 120 }),
      role: T.Enum(ROLES),
      acceptTerms: T.Literal(true),
      website: T.Optional(T.String({ maxLength: 200 })),
    },
    options,
  );

const Order = (options) =>
  T.Object(
    {
      id: matching(UUID),
      customer: T.Object({ name: matching(NOT_BLANK), email: matching(EMAIL) }, options),
      shipping: T.Object(
        { street: T.String(), city: T.String(), state: T.String(), zip: T.String(), country: T.String() },
        options,
      ),
      startDate: matching(ISO),
      endDate: matching(ISO),
      items: T.Array(
        T.Object(
          {
            sku: matching(SKU),
            quantity: T.Integer({ minimum: 1, maximum: 1000 }),
            price: T.Number({ exclusiveMinimum: 0 }),
          },
          options,
        ),
      ),
    },
    options,
  );

// Clean is not compiled, so it runs only when a compiled exact check shows that there is something to strip.
function bind(schema, finish) {
  const exact = Compile(schema({ additionalProperties: false }));
  const loose = Compile(schema({}));
  return (input) => {
    if (exact.Check(input)) return finish(input);
    const issues = loose.Errors(input);
    return issues.length ? toFailure(issues) : finish(loose.Clean(input));
  };
}

export const signup = bind(Signup, finishSignup);
export const order = bind(Order, finishOrder);
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
