import type { Decimal } from 'decimal.js';
import {
  Assert,
  constrained,
  type ConstraintContext,
  type ConstraintValidator,
  Convert,
  Each,
  eitherOf,
  Email,
  EmptyAsNull,
  Min,
  NotNull,
  parse,
  PartialType,
  Range,
  recordOf,
  Size,
  Split,
  ToLowerCase,
  Trim,
  tupleOf,
  type TypeReference,
  unionOf,
  UnknownProperties,
  Valid,
  validate,
  ValidatedBy,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

declare function decimal(value: number | string): Decimal;

enum Format {
  SMALL = 'small',
  LARGE = 'large',
}
class Pilot {
  @NotNull() name!: string;
}
class Other {
  @NotNull() id!: number;
}

typeOf(parse(eitherOf(constrained(Number, Min(1)), 'all'), {})).is<number | 'all'>();
typeOf(parse([eitherOf(Pilot, [Pilot], null, 0, true)], {})).is<(Pilot | Pilot[] | null | 0 | true)[]>();
typeOf(parse(tupleOf(Number, recordOf(tupleOf(Date))), {})).is<[number, { [key: string]: [Date] }]>();
typeOf(parse(constrained(String, ValueOfEnum(['a', 'b']), Size({ max: 1 })), {})).is<'a' | 'b'>();
typeOf(parse(unionOf('kind', { pilot: Pilot }, { otherwise: Other }), {})).is<Pilot | Other>();
typeOf(parse(unionOf('kind', { pilot: Pilot }), {})).is<Pilot>();

export function anyType(type: TypeReference): boolean {
  return validate(eitherOf(type, null), {}).valid && validate(constrained(type), {}).valid;
}

@UnknownProperties('reject')
export class RightUse {
  @Valid(() => eitherOf(constrained(Number, Min(1)), 'all')) limit: number | 'all' = 20;
  @Trim() @ToLowerCase() @Valid(() => eitherOf(String, Pilot)) pilot?: string | Pilot;
  @Each(Min(0)) @Valid(() => [eitherOf(Number, null)]) readings?: readonly (number | null)[];
  @Split() @Valid(() => tupleOf(Number, constrained(Number, Range({ min: -90, max: 90 })))) at?: [number, number];
  @Valid(() => tupleOf(Number, Number)) loose?: number[];
  @Split() @Valid(() => eitherOf([Number], 'all')) ids?: number[] | 'all';
  @Valid(() => [constrained(String, ValueOfEnum(Format))]) sizes?: Format[];
  @Valid(() => eitherOf(Format.SMALL, 'large')) size?: Format;
  @Valid(() => recordOf(eitherOf(Number, Boolean))) flags?: Record<string, number | boolean>;
  @Valid(() => tupleOf(Object, recordOf(Object))) open?: [string, { a: number }];
  @Valid(() => eitherOf(Number, 'a')) anything?: unknown;
  @Valid(() => eitherOf(RightUse, [RightUse], null)) self?: RightUse | RightUse[] | null;
  @Valid(() => unionOf('kind', { pilot: Pilot }, { otherwise: Other })) event?: Pilot | Other;
  @Valid(() =>
    constrained(
      [String],
      Each(Email()),
      Assert((list) => list.length > 0),
    ),
  )
  emails?: string[];
  @EmptyAsNull() @Valid(() => Date) day?: Date | null;

  @Convert((tags) => new Set(tags), { from: () => constrained([Pilot], Size({ max: 5 })), to: (tags) => [...tags] })
  tags?: Set<Pilot>;
  @Convert((amount) => decimal(amount), {
    from: () => eitherOf(Number, String, null),
    to: (amount) => amount.toFixed(),
  })
  price!: Decimal | null;
  @Convert((seconds) => (seconds > 0 ? new Date(seconds * 1000) : undefined), { from: () => Number }) sent?: Date;
  @Trim() @Split() @Convert((words) => new Set(words), { from: () => [String] }) words?: Set<string>;

  @Assert((value) => value?.length !== 0, { includeNull: true, payload: 1 }) asked?: string;
  @Assert((value, context) => value.length > 0 && context.parameter('id') !== value) name?: string;
}

export class WrongUse {
  // @ts-expect-error The field cannot hold 'all'.
  @Valid(() => eitherOf(Number, 'all')) limit?: number;
  // @ts-expect-error It cannot hold a Pilot.
  @Valid(() => eitherOf(String, Pilot)) pilot?: string;
  // @ts-expect-error Its elements cannot be null.
  @Valid(() => [eitherOf(Number, null)]) readings?: number[];
  // @ts-expect-error Nor can its values be booleans.
  @Valid(() => recordOf(eitherOf(Number, Boolean))) flags?: Record<string, number>;
  // @ts-expect-error It has three places.
  @Valid(() => tupleOf(Number, Number)) at?: [number, number, number];
  // @ts-expect-error The places are swapped.
  @Valid(() => tupleOf(Number, String)) pair?: [string, number];
  // @ts-expect-error It cannot hold the other class.
  @Valid(() => unionOf('kind', { pilot: Pilot }, { otherwise: Other })) event?: Pilot;
  // @ts-expect-error A number is no address.
  @Valid(() => constrained(Number, Email())) count?: number;
  // @ts-expect-error The rule is for the elements.
  @Valid(() => constrained([String], Email())) emails?: string[];
  // @ts-expect-error It is no constraint.
  @Valid(() => constrained(String, Trim())) text?: string;
  // @ts-expect-error The function gives a list.
  @Convert((tags) => [...tags], { from: () => [String] }) tags?: Set<string>;
  // @ts-expect-error The function gets a number.
  @Convert((text: string) => text, { from: () => Number }) code?: string;
  // @ts-expect-error The way back must give a number.
  @Convert((seconds) => new Date(seconds), { from: () => Number, to: (date) => date.toJSON() }) sent?: Date;
  // @ts-expect-error It may be null.
  @Assert((value) => value.length > 0, { includeNull: true }) asked?: string;
}

class Address {
  @NotNull() street!: string;
  @NotNull() pilot!: Pilot;
}
class User {
  @NotNull() address!: Address | null;
  @Valid(() => User) manager!: User;
  @Valid(() => [Pilot]) list!: Pilot[];
  @Valid(() => recordOf(Pilot)) record!: Record<string, Pilot>;
  @Valid(() => eitherOf(String, Pilot)) either!: string | Pilot;
  @Valid(() => unionOf('kind', { pilot: Pilot, other: Other })) union!: Pilot | Other;
  @Convert((text) => decimal(text), { from: () => String }) price!: Decimal;
  @NotNull() born!: Date;
}
class Patch extends PartialType(User, { deep: true }) {}

export const patch: Patch = { address: { pilot: {} }, manager: { manager: { address: null } } };
typeOf(patch.list).is<Pilot[] | undefined>();
typeOf(patch.record).is<Record<string, Pilot> | undefined>();
typeOf(patch.either).is<string | Pilot | undefined>();
typeOf(patch.union).is<Pilot | Other | undefined>();
typeOf(patch.price).is<Decimal | undefined>();
typeOf(patch.born).is<Date | undefined>();
typeOf(patch.address?.pilot?.name).is<string | undefined>();

class SameId implements ConstraintValidator<string> {
  isValid(value: string, context: Required<ConstraintContext>): boolean {
    return context.parameter('id') === value;
  }
}
export class WithValidator {
  @ValidatedBy(SameId, { includeNull: false }) id?: string;
}
export const builtByHand: ConstraintContext = {
  owner: {},
  root: {},
  path: '',
  locale: 'en',
  request: undefined,
  params: {},
  addViolation() {},
};
