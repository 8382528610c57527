// One small DTO. Its decorators are called as TypeScript's output calls them, so that every bundler can read the file.
import { DeclarationError, Email, Min, NotBlank, Size, validate } from 'nestjs-constraints/core';

class SignUp {}
Reflect.decorate([NotBlank(), Size({ max: 5 }), Reflect.metadata('design:type', String)], SignUp.prototype, 'name');
Reflect.decorate([Email(), Reflect.metadata('design:type', String)], SignUp.prototype, 'email');
Reflect.decorate([Min(18), Reflect.metadata('design:type', Number)], SignUp.prototype, 'age');

const good = validate(SignUp, { name: 'Ada', email: 'ada@example.com', age: '36', admin: true }, { source: 'text' });
const bad = validate(SignUp, { name: 'Augusta', email: 'ada@', age: 17 });

console.log(
  JSON.stringify({
    value: good.value,
    messages: bad.violations.map(({ message }) => message),
    isBranded: Object.hasOwn(DeclarationError, Symbol.hasInstance),
  }),
);
