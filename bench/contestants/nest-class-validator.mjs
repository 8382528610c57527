import { BadRequestException, ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { classToPlain, Exclude, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { decorate } from '../decorate.mjs';
import {
  CustomerEntity,
  EMAIL,
  Failure,
  ISO,
  ItemEntity,
  NOT_BLANK,
  ROLES,
  SKU,
  USERNAME,
  UUID,
} from '../workloads.mjs';

const cross = (name, message, test) =>
  v.ValidateBy({
    name,
    validator: { validate: (value, { object }) => test(value, object), defaultMessage: () => message },
  });
const date = () => [
  Transform(({ value }) => (typeof value === 'string' && ISO.test(value) ? new Date(value) : value)),
  v.IsDate(),
];
const nested = (type) => [v.ValidateNested(), Type(() => type)];

// Matches, Length and MaxLength already reject non-strings, so IsString is not added to them.
const Signup = decorate(class Signup {}, {
  username: [v.Length(3, 30), v.Matches(USERNAME)],
  email: [v.Matches(EMAIL)],
  password: [v.Length(8, 72)],
  confirmPassword: [cross('same', 'must equal password', (value, self) => value === self.password)],
  age: [v.IsInt(), v.Min(18), v.Max(120)],
  role: [v.IsIn(ROLES)],
  acceptTerms: [v.Equals(true)],
  website: [v.IsOptional(), v.MaxLength(200)],
});
const Customer = decorate(class Customer {}, { name: [v.Matches(NOT_BLANK)], email: [v.Matches(EMAIL)] });
const Address = decorate(
  class Address {},
  Object.fromEntries(['street', 'city', 'state', 'zip', 'country'].map((key) => [key, [v.IsString()]])),
);
const Item = decorate(class Item {}, {
  sku: [v.Matches(SKU)],
  quantity: [v.IsInt(), v.Min(1), v.Max(1000)],
  price: [v.IsPositive()],
});
export const Order = decorate(class Order {}, {
  id: [v.Matches(UUID)],
  customer: [v.IsObject(), ...nested(Customer)],
  shipping: [v.IsObject(), ...nested(Address)],
  startDate: date(),
  endDate: [
    ...date(),
    cross(
      'after',
      'must be after startDate',
      (value, self) => !(self.startDate instanceof Date) || value > self.startDate,
    ),
  ],
  items: [v.IsArray(), ...nested(Item)],
});

const Search = decorate(class Search {}, {
  q: [v.IsOptional(), v.MaxLength(100)],
  page: [v.IsOptional(), Type(() => Number), v.IsInt(), v.Min(1)],
  limit: [
    Transform(({ value }) => (value === 'all' ? value : Number(value))),
    v.ValidateIf(({ limit }) => limit !== undefined && limit !== 'all'),
    v.IsInt(),
    v.Min(1),
    v.Max(100),
  ],
  inStock: [
    v.IsOptional(),
    Transform(({ value }) => (value === 'true' ? true : value === 'false' ? false : value)),
    v.IsBoolean(),
  ],
  role: [v.IsOptional(), v.IsIn(ROLES)],
  ids: [v.IsOptional(), Type(() => Number), v.IsArray(), v.IsInt({ each: true })],
});

export const pipe = new ValidationPipe({ whitelist: true, transform: true, errorFormat: 'grouped' });

function toFailure(exception) {
  if (!(exception instanceof BadRequestException)) throw exception;
  const errors = {};
  for (const [path, messages] of Object.entries(exception.getResponse().message)) errors[path] = messages[0];
  return new Failure(errors);
}
const bind =
  (metatype, type = 'body') =>
  (input) =>
    pipe.transform(input, { type, metatype }).catch(toFailure);

export const signup = bind(Signup);
export const order = bind(Order);
export const query = bind(Search, 'query');
export { signup as signupInvalid, order as bulk1k, order as bulk10k };

// Its cheapest use: the result is an instance already, and nothing is checked.
decorate(CustomerEntity, { passwordHash: [Exclude()] });
decorate(ItemEntity, { cost: [Exclude()] });
const serializer = new ClassSerializerInterceptor(undefined, { transformerPackage: { classToPlain, plainToInstance } });
export const reply = (result) => serializer.serialize(result, {});
