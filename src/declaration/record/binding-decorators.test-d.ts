import {
  Convert,
  EmptyAsAbsent,
  JsonProperty,
  Label,
  NotNull,
  recordOf,
  Split,
  Trim,
  unionOf,
  Valid,
} from 'nestjs-constraints/core';

enum Color {
  RED = 'red',
}
interface Located {
  street: string;
}
interface Scores {
  maths: number;
  art?: number;
}

class Address {
  @NotNull() street!: string;
  @NotNull() floor!: number;
}
class Card {
  kind = 'card' as const;
  @NotNull() number!: string;
}
class Bank {
  kind = 'bank' as const;
  @NotNull() iban!: string;
}

export class RightUse {
  @Valid() emitted!: Address;
  @Valid(undefined, { groups: ['person', Address, Symbol('a')] }) grouped!: Address;
  @Valid(() => String) nullable!: string | null;
  @Valid(() => String) color?: Color;
  @Valid(() => Number) either!: number | string;
  @Valid(() => Boolean) flag!: boolean;
  @Valid(() => BigInt) big!: bigint;
  @Valid(() => Date) day!: Date;
  @Valid(() => Object) anything!: Located;
  @Valid(() => Address) wider!: Located;
  @Valid(() => Address) loose!: Partial<Address>;
  @Valid(() => [Address]) list: Address[] = [];
  @Valid(() => [Address]) frozen!: readonly Readonly<Address>[];
  @Valid(() => [String]) colors!: readonly Color[];
  @Valid(() => [[Number]]) points!: readonly (readonly [number, number])[];
  @Valid(() => [Object]) mixed!: readonly Located[];
  @Valid(() => [String]) oneOrMore!: string | string[];
  @Valid(() => [RightUse]) children?: RightUse[];
  @Valid(() => recordOf(Number)) prices!: Record<string, number>;
  @Valid(() => recordOf(Number)) byColor!: Partial<Record<Color, number>>;
  @Valid(() => recordOf(Number)) scores!: Scores;
  @Valid(() => recordOf(Object)) open!: Address;
  @Valid(() => recordOf([Address])) byTown!: Readonly<Record<string, readonly Address[]>>;
  @Valid(() => unionOf('kind', { card: Card, bank: Bank })) payment!: Card | Bank;
  @Valid(() => [unionOf('kind', { card: Card, bank: Bank }, { tagOn: 'owner' })]) payments!: (Card | Bank)[];
  @Valid(() => Set) @Convert((raw: string[]) => new Set(raw)) set!: Set<string>;
  @Valid(() => Address) get home(): Address {
    return this.emitted;
  }

  @Trim() @EmptyAsAbsent() @JsonProperty('Name') @Label('Name') name?: string;
  @Trim() @Split() words!: readonly string[];
  @Trim() @Split(';') kinds?: Color[] | null;
  @Trim() names!: Record<string, string | undefined>;
  @Trim() table!: string[][];
  @EmptyAsAbsent() @Convert((raw) => Number(raw)) count?: number;
  @Convert(Number) converted?: number;
}

export class WrongUse {
  // @ts-expect-error A string is not a number.
  @Valid(() => String) age!: number;
  // @ts-expect-error The field is a list.
  @Valid(() => Address) list!: Address[];
  // @ts-expect-error The field is not a list.
  @Valid(() => [Address]) one!: Address;
  // @ts-expect-error The elements are numbers.
  @Valid(() => [String]) counts!: number[];
  // @ts-expect-error A list is not a record.
  @Valid(() => recordOf(Number)) numbers!: number[];
  // @ts-expect-error It is another class.
  @Valid(() => Card) bank!: Bank;
  // @ts-expect-error The type goes in a function.
  @Valid(Address) bare!: Address;
  // @ts-expect-error An enum is not a type to bind to.
  @Valid(() => Color) color!: Color;
  // @ts-expect-error A number cannot be trimmed.
  @Trim() count!: number;
  // @ts-expect-error Numbers cannot be trimmed.
  @Trim() ids!: number[];
  // @ts-expect-error A string is not a list.
  @Split() text!: string;
  // @ts-expect-error It needs a name.
  @JsonProperty() nameless!: string;
}
