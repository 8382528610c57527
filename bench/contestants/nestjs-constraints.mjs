import assert from 'node:assert/strict';
import { Validator } from '../../dist/esm/core.js';
import { Order, otherDto, Search, Signup } from '../dtos.mjs';
import { Failure } from '../workloads.mjs';

const validator = new Validator();

// As in a real app, the code that all classes share has seen many of them before it is timed.
const others = Array.from({ length: 30 }, (_, n) => otherDto(n));
for (let round = 0; round < 2000; round++) {
  for (const { type, good, bad } of others) {
    const isGood = round % 10 > 0;
    assert.equal(validator.validate(type, isGood ? good : bad).valid, isGood);
  }
}

const bind = (type, options) => (input) => {
  const result = validator.validate(type, input, options);
  if (result.valid) return result.value;
  const errors = {};
  for (const { segments, message } of result.violations)
    errors[segments.length === 1 ? segments[0] : segments.join('.')] ??= message;
  return new Failure(errors);
};

export const signup = bind(Signup);
export const order = bind(Order);
export const query = bind(Search, { source: 'text' });
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
export const load = { reply: async () => (await import('../reply-function.mjs')).replyFunction(Order) };
