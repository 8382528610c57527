import {
  findViolations,
  parse,
  parseAsync,
  recordOf,
  unionOf,
  validate,
  validateAsync,
  Validator,
  type Violation,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

class Card {
  number!: string;
}
class Bank {
  iban!: string;
}
class Empty {}

declare const input: unknown;

typeOf(parse(Card, input)).is<Card>();
typeOf(parse(Empty, input)).is<Empty>();
typeOf(parse(String, input)).is<string>();
typeOf(parse(Number, input)).is<number>();
typeOf(parse(Boolean, input)).is<boolean>();
typeOf(parse(BigInt, input)).is<bigint>();
typeOf(parse(Date, input)).is<Date>();
typeOf(parse(Object, input)).is<unknown>();
typeOf(parse([Card], input)).is<Card[]>();
typeOf(parse([[Number]], input)).is<number[][]>();
typeOf(parse(recordOf([Date]), input)).is<{ [key: string]: Date[] }>();
typeOf(parse(unionOf('kind', { card: Card, bank: Bank }), input)).is<Card | Bank>();
typeOf(await parseAsync([Card], input)).is<Card[]>();
typeOf(new Validator().parse(Card, input, { groups: ['a'], locale: 'de', source: 'text' })).is<Card>();
typeOf(findViolations(new Card())).is<Violation[]>();

for (const result of [validate(Card, input), await validateAsync(Card, input)]) {
  if (result.valid) typeOf(result.value).is<Card>();
  else typeOf(result.violations).is<Violation[]>();
  typeOf(result.violations.map(({ path }) => path)).is<string[]>();
  // @ts-expect-error There is a value only once `valid` has been looked at.
  typeOf(result.value);
}

export function load<Config extends object>(type: new () => Config): Config {
  return parse(type, input);
}

export function loadOrNot<Config>(type: new (...args: never[]) => Config): Config | undefined {
  const result = validate(type, input);
  return result.valid ? result.value : undefined;
}

// @ts-expect-error An instance is not a type.
parse(new Card(), input);
// @ts-expect-error There is no such source.
parse(Card, input, { source: 'xml' });
// @ts-expect-error The result is not of another class.
typeOf(parse(Card, input)).is<Bank>();
