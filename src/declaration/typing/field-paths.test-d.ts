import {
  assertValid,
  type Bound,
  type CheckOptions,
  findViolations,
  findViolationsAsync,
  parse,
  parseAsync,
  type TypeReference,
  validate,
  validateAsync,
  type ValidateOptions,
  type ValidationResult,
  Validator,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

class Address {
  city!: string;
  zip!: string;
}
class Person {
  name!: string;
  born!: Date;
  address!: Address;
  billing?: Address | null;
  manager?: Person;
  tags!: string[];
  homes!: Address[];
  scores!: Record<string, number>;
  greet(): string {
    return this.name;
  }
}

declare const input: unknown;
declare const person: Person;
declare const validator: Validator;

// Without `only`, the value is whole.
declare const options: ValidateOptions;
declare const checkOptions: CheckOptions | undefined;
typeOf(parse(Person, input)).is<Person>();
typeOf(parse(Person, input, {})).is<Person>();
typeOf(parse(Person, input, undefined)).is<Person>();
typeOf(parse(Person, input, options)).is<Person>();
typeOf(parse(Person, input, { ...options, groups: ['create'], base: person })).is<Person>();
typeOf(parse<typeof Person>(Person, input)).is<Person>();
typeOf(parse([Person], input, { source: 'text' })).is<Person[]>();
typeOf(validate(Person, input, { locale: 'de' })).is<ValidationResult<Person>>();
typeOf(validator.parseAsync(Person, input, options)).is<Promise<Person>>();
typeOf([input].map((each) => parse(Person, each))).is<Person[]>();
findViolations(person, checkOptions);
export const stated: Person = parse(Person, input, { groups: [] });
export const detached: (instance: object, given?: CheckOptions) => unknown[] = findViolations;
export const stored: Parameters<typeof validate>[2] = { groups: ['create'] };

// An app's own generic functions.
export function load<Type extends TypeReference>(type: Type, given?: ValidateOptions): Bound<Type> {
  return parse(type, input, given);
}
export function check<Type extends TypeReference>(type: Type): Promise<ValidationResult<Bound<Type>>> {
  return validator.validateAsync(type, input, { groups: ['create'] });
}
export function valueIn<Type extends TypeReference>(type: Type): Bound<Type> | undefined {
  const result = validate(type, input);
  return result.valid ? result.value : undefined;
}
export async function loadAll<Value extends object>(type: new () => Value): Promise<Bound<new () => Value>> {
  return parseAsync(type, input);
}
export function ensure<Value extends object>(instance: Value, paths: string[], given?: CheckOptions): void {
  assertValid(instance, given);
  assertValid(instance, { only: paths });
}
export function step<Type extends TypeReference>(type: Type, paths: string[]): boolean {
  return validate(type, input, { only: paths }).valid;
}
export class Entity {
  id = 0;
  constructor() {
    assertValid(this);
    assertValid(this, { groups: ['create'] });
    assertValid(this, { only: ['id'] });
    // @ts-expect-error There is no such field.
    assertValid(this, { only: ['di'] });
  }
}

export function inferred<Type extends TypeReference>(type: Type): Promise<Bound<Type>> {
  return parseAsync(type, input);
}

// With it, each field may be missing, down to where a path ends.
const named = parse(Person, input, { only: ['name', 'address.city'] });
typeOf(named.name).is<string | undefined>();
typeOf(named.address?.zip).is<string | undefined>();
// @ts-expect-error One field is a part too.
parse(Person, input, { only: ['name'] }) satisfies Person;
// @ts-expect-error Only a part was bound.
named satisfies Person;
// @ts-expect-error Only a part of the address was bound.
named.address satisfies Address | undefined;
parse(Person, input, { only: ['address'] }).address satisfies Address | undefined;
typeOf(parse(Person, input, { only: ['billing.city'] }).billing?.city).is<string | undefined>();
void validateAsync(Person, input, { only: ['manager.manager.address.zip', 'tags', 'born', 'scores'] });
void findViolationsAsync(person, { only: ['billing.city'], groups: ['create'] });

// Paths that are known only at run time, or are kept in a constant.
declare const paths: string[];
declare const maybePaths: readonly string[] | undefined;
declare const key: keyof Address;
const STEPS = { first: ['name'], second: ['address.city', 'tags'] } as const;
declare const current: keyof typeof STEPS;
const dynamic = parse(Person, input, { only: paths });
typeOf(dynamic.name).is<string | undefined>();
typeOf(dynamic.born).is<Date | undefined>();
typeOf(dynamic.homes).is<Address[] | undefined>();
// @ts-expect-error A path may have led into the address.
dynamic.address satisfies Address | undefined;
// @ts-expect-error There may have been paths.
parse(Person, input, { only: maybePaths }) satisfies Person;
parse(Person, input, { only: STEPS[current] });
parse(Person, input, { only: [`address.${key}`] });
findViolations(person, { only: paths });

// @ts-expect-error There is no such field.
validate(Person, input, { only: ['nmae'] });
// @ts-expect-error One wrong path is enough.
parse(Person, input, { only: ['name', 'nmae'] });
// @ts-expect-error The address has no such field.
validator.validate(Person, input, { only: ['address.town'] });
// @ts-expect-error Nor has one that may be null.
findViolations(person, { only: ['billing.town'] });
// @ts-expect-error A path does not lead into a string.
assertValid(person, { only: ['name.length'] });
// @ts-expect-error Nor into a list.
validate(Person, input, { only: ['homes.city'] });
// @ts-expect-error Nor into a date.
validate(Person, input, { only: ['born.getTime'] });
// @ts-expect-error Nor into a record.
validate(Person, input, { only: ['scores.math'] });
// @ts-expect-error A list has no fields.
validate([Person], input, { only: ['name'] });
// @ts-expect-error It takes a list.
validate(Person, input, { only: 'name' });
