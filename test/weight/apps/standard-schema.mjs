// A Standard Schema, which brings the JSON Schema exporter with it.
import { Min, toStandardSchema } from 'nestjs-constraints/core';

class SignUp {}
Reflect.decorate([Min(18), Reflect.metadata('design:type', Number)], SignUp.prototype, 'age');

const { validate, jsonSchema } = toStandardSchema(SignUp)['~standard'];

console.log(
  JSON.stringify({
    messages: validate({ age: 17 }).issues.map(({ message }) => message),
    schema: jsonSchema.input({ target: 'openapi-3.0' }),
  }),
);
