// What a decorator needs of a value's type, and the words for a type that falls short. Only the compiler runs this.
import type { ValueKind } from '../model/rule-body.js';

type KindOf<Value> = Value extends string
  ? 'string'
  : Value extends number
    ? 'number'
    : Value extends bigint
      ? 'bigint'
      : Value extends boolean
        ? 'boolean'
        : Value extends Date
          ? 'date'
          : Value extends readonly unknown[]
            ? 'list'
            : string extends keyof Value
              ? 'record'
              : 'object';

/** An object's type does not say how it is bound. One that a record could have passes for either, and start-up decides. */
type KindsOf<Value> =
  KindOf<Value> extends 'object'
    ? 'object' | (Value extends Record<string, unknown> ? 'record' : object extends Value ? 'record' : never)
    : KindOf<Value>;

/** Without null. `unknown` stays as it is. */
export type Given<Value> = unknown extends Value ? Value : NonNullable<Value>;

export type ElementOf<Value> = unknown extends Value
  ? unknown
  : Value extends readonly (infer Element)[]
    ? Given<Element>
    : Given<Value[keyof Value]>;

type Article<Kind extends string> = Kind extends 'object' ? 'an object' : `a ${Kind}`;

/** `a string or a list`. */
type Listed<
  Kinds,
  Order = ['string', 'number', 'bigint', 'boolean', 'date', 'list', 'record', 'object'],
> = Order extends [infer Kind extends string, ...infer Rest]
  ? Kind extends Kinds
    ? [Kinds] extends [Kind]
      ? Article<Kind>
      : `${Article<Kind>} or ${Listed<Exclude<Kinds, Kind>, Rest>}`
    : Listed<Kinds, Rest>
  : 'nothing';

/** The members of a union that are none of these kinds. */
type Strays<Value, Kinds> = Value extends unknown ? ([KindsOf<Value> & Kinds] extends [never] ? Value : never) : never;

type WrongKind<Name extends string, Subject extends string, Value, Kinds> = [Strays<Value, Kinds>] extends [never]
  ? never
  : `@${Name} needs ${Listed<Kinds>}, and ${Subject} is ${Listed<KindOf<Value>>}${[Value] extends [readonly unknown[]]
      ? [Strays<ElementOf<Value>, Kinds>] extends [never]
        ? '. For its elements, wrap it in @Each()'
        : ''
      : ''}`;

/**
 * Why a value's type does not meet a need, or `never` if it does. A need is `unknown` (any type), a union of kinds, or:
 * `{ within: T }` the value is a `T`; `{ takes: T }` the same, for a rule that goes on a class too; `{ holds: T }` a `T`
 * can be stored in it; `{ each: Need }`; `{ keys: Need }`; `{ any: Needs }`; `{ all: Needs }`; `{ parts: Needs }`, all of
 * them as rules of their own; or `{ names: Field, need: Need, on: 'class' | 'field' }`, for a rule across fields.
 */
export type Shortfall<Name extends string, Subject extends string, Value, Need> = unknown extends Need
  ? never
  : unknown extends Value
    ? never
    : [Need] extends [ValueKind]
      ? WrongKind<Name, Subject, Value, Need>
      : Need extends { within: infer Wider } | { takes: infer Wider }
        ? [Value] extends [Wider]
          ? never
          : `@${Name} is given a type that does not fit ${Subject}, which is ${Listed<KindOf<Value>>}`
        : Need extends { holds: infer Narrower }
          ? [Narrower] extends [Value]
            ? never
            : `@${Name} is given values that do not fit the type of ${Subject}, which is ${Listed<KindOf<Value>>}`
          : Need extends { each: infer Inner }
            ? Shortfall<Name, `an element of ${Subject}`, ElementOf<Value>, Inner>
            : Need extends { keys: infer Inner }
              ? Shortfall<Name, `a key of ${Subject}`, string, Inner>
              : Need extends { all: infer Needs } | { parts: infer Needs }
                ? FirstShortfall<Name, Subject, Value, Needs>
                : Need extends { any: readonly [infer First, ...infer Others] }
                  ? MeetsAny<Value, Others> extends true
                    ? never
                    : Shortfall<Name, Subject, Value, First>
                  : `@${Name} cannot hold a rule that looks at other fields`;

type FirstShortfall<Name extends string, Subject extends string, Value, Needs> = Needs extends readonly [
  infer First,
  ...infer Rest,
]
  ? [Shortfall<Name, Subject, Value, First>] extends [never]
    ? FirstShortfall<Name, Subject, Value, Rest>
    : Shortfall<Name, Subject, Value, First>
  : never;

type MeetsAny<Value, Needs> = Needs extends readonly [infer First, ...infer Rest]
  ? [Shortfall<'', '', Value, First>] extends [never]
    ? true
    : MeetsAny<Value, Rest>
  : false;
