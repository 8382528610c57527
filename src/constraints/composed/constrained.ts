import type { Bound, ComposedReference, FieldType } from '../../declaration/record/type-reference.js';
import type { Composable, Misuse, PartOn } from '../../declaration/typing/decorator-types.js';
import type { Given, Shortfall } from '../../declaration/typing/type-requirements.js';

/** An enum's rule leaves only its members. */
type Narrowed<Value, Needs> = Needs extends readonly [infer Need, ...infer Rest]
  ? Narrowed<[Need] extends [{ holds: infer Members extends Value }] ? Members | Extract<Value, null> : Value, Rest>
  : Value;

type Fit<Reason> = [Reason] extends [never] ? unknown : Misuse<Reason & string>;

/** A constraint with this need, applied to a value of `Type`. */
type Fitting<Need, Type> = Composable<Need> &
  PartOn<unknown, Given<Bound<Type>>> &
  Fit<Shortfall<'constrained', 'the type', Given<Bound<Type>>, Need>>;

/** A type with rules of its own, such as the elements of `[constrained(String, Email())]`. It goes wherever a type does. */
// The first four are separate parameters, since in a rest parameter the type of an `Assert`'s value is not inferred.
export function constrained<
  const Type extends FieldType,
  First,
  Second,
  Third,
  Fourth,
  Others extends readonly unknown[],
>(
  type: Type,
  first?: Fitting<First, Type>,
  second?: Fitting<Second, Type>,
  third?: Fitting<Third, Type>,
  fourth?: Fitting<Fourth, Type>,
  ...others: { [Index in keyof Others]: Fitting<Others[Index], Type> }
): ComposedReference<Narrowed<Bound<Type>, [First, Second, Third, Fourth, ...Others]>>;
export function constrained(...parts: unknown[]): ComposedReference {
  return { kind: 'constrained', parts };
}
