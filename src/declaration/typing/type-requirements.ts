// What a decorator needs of a value's type, and the words for a type that falls short. Only the compiler runs this.
import type { ValueKind } from '../model/rule-body.js';

/** The type of the values of each kind. */
export interface KindValues {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
  list: readonly unknown[];
  record: Readonly<Record<string, unknown>>;
  object: object;
}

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
  : `@${Name} needs ${Listed<Kinds>}, and ${Subject} is ${Listed<KindOf<Value>>}`;

type IsOneValue<Value> = Value extends null | boolean
  ? true
  : string extends Value
    ? false
    : number extends Value
      ? false
      : Value extends string | number
        ? true
        : false;

/** The members of a bound type for which a declared one has no room. That may be narrower, as an enum is than `string`. */
type Unheld<Bound, Declared> = unknown extends Declared | Bound
  ? never
  : Bound extends Declared
    ? never
    : Bound extends readonly unknown[]
      ? UnheldElements<Bound, Extract<Declared, readonly unknown[]>>
      : IsOneValue<Bound> extends true
        ? `${Bound & (string | number | boolean | null)}` extends `${Extract<Declared, string | number>}`
          ? never
          : Bound
        : string extends keyof Bound
          ? UnheldValues<Bound, Exclude<Extract<Declared, object>, readonly unknown[]>>
          : [Extract<Declared, Bound>] extends [never]
            ? Bound
            : never;

type UnheldValues<Bound, Declared> = [Declared] extends [never]
  ? Bound
  : Unheld<Bound[keyof Bound], Declared[keyof Declared]>;

type UnheldElements<Bound extends readonly unknown[], Declared extends readonly unknown[]> = [Declared] extends [never]
  ? Bound
  : number extends Bound['length'] | Declared['length']
    ? Unheld<Bound[number], Declared[number]>
    : Bound['length'] extends Declared['length']
      ? { [Index in keyof Bound]: Unheld<Bound[Index], Declared[Index & keyof Declared]> }[number]
      : Bound;

type Spelt<Value> = Value extends readonly unknown[]
  ? number extends Value['length']
    ? 'a list'
    : `a list of ${Value['length']}`
  : IsOneValue<Value> extends true
    ? Value extends string
      ? `'${Value}'`
      : `${Value & (number | boolean | null)}`
    : Article<KindOf<Value>>;

type Lacks<Name extends string, Subject extends string, Stray> = [Stray] extends [never]
  ? never
  : `@${Name} can bind ${Spelt<Stray>}, for which the type of ${Subject} has no room. Add it to that type, or take it out here`;

/**
 * Why a value's type does not meet a need, or `never` if it does. A need is `unknown` (any type), a union of kinds, or:
 * `{ within: T }` the value is a `T`; `{ takes: T }` the same, for a rule that goes on a class too; `{ holds: T }` a `T`
 * can be stored in it; `{ gives: T }` the same, for a conversion's result; `{ binds: T }` it has room for each member of `T`;
 * `{ is: T, called: Noun }` the value is a `T`, which has a name in messages;
 * `{ some: T }` one of its members is a `T`; `{ each: Need }`; `{ keys: Need }`; `{ any: Needs }`; `{ all: Needs }`; `{ parts: Needs }`, all of
 * them as rules of their own; or `{ names: Field, need: Need, on: 'class' | 'field' }`, for a rule across fields.
 */
export type Shortfall<Name extends string, Subject extends string, Value, Need> = unknown extends Need
  ? never
  : unknown extends Value
    ? never
    : [Need] extends [ValueKind]
      ? WrongKind<Name, Subject, Value, Need>
      : Need extends { is: infer Wanted; called: infer Noun extends string }
        ? [Value] extends [Wanted]
          ? never
          : `@${Name} needs ${Noun}, and ${Subject} is ${Listed<KindOf<Value>>}`
        : Need extends { within: infer Wider } | { takes: infer Wider }
          ? [Value] extends [Wider]
            ? never
            : `@${Name} is given a type that does not fit ${Subject}, which is ${Listed<KindOf<Value>>}`
          : Need extends { holds: infer Narrower }
            ? [Narrower] extends [Value]
              ? never
              : `@${Name} is given values that do not fit the type of ${Subject}, which is ${Listed<KindOf<Value>>}`
            : Need extends { gives: infer Result }
              ? [Result] extends [Value]
                ? never
                : `@${Name}'s function gives ${Listed<KindOf<Result>>} that does not fit the type of ${Subject}. Return that type, or change the field's`
              : Need extends { binds: infer Bound }
                ? Lacks<Name, Subject, Unheld<Given<Bound>, Value>>
                : Need extends { some: infer Member }
                  ? [Extract<Value, Member>] extends [never]
                    ? `@${Name} does not fit ${Subject}`
                    : never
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

/**
 * A shortcut past `Shortfall` for the commonest needs: kinds, an enum's, and one that names under `plainly` a type that
 * meets it. It includes `true` only where `Shortfall` finds nothing, and `false` decides nothing. The kind `'object'` is
 * left out, as a list is an `object` too.
 */
export type PlainlyMeets<Value, Need> =
  Need extends Exclude<ValueKind, 'object'>
    ? IsWithin<Value, KindValues[Need]>
    : Need extends { plainly: infer Wider }
      ? IsWithin<Value, Wider>
      : Need extends { holds: infer Narrower }
        ? IsWithin<Narrower, Value>
        : false;

type IsWithin<Value, Wider> = [Value] extends [Wider] ? true : false;
