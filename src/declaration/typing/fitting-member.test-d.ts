// The cheap overload judges a member by its type alone, once for all classes. What depends on the place must still be refused.
import {
  AllOf,
  type Constraint,
  type ConstraintFactory,
  type ConstraintOptions,
  defineConstraint,
  Each,
  Email,
  FieldMatch,
  Max,
  Min,
  NotNull,
  RequiredIf,
  Size,
  Uuid,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints/core';

class Address {
  street!: string;
}
class Named {
  name!: string;
}
class Flag {
  name!: string;
  valueOf(): boolean {
    return true;
  }
}
declare const AnyNamed: abstract new () => Named;

const Reason = AllOf([RequiredIf('strict', true)]);
const Confirmed = AllOf([FieldMatch('password', 'confirm')]);
const Whole = defineConstraint({ name: 'Whole', accepts: ['object'], message: 'is broken', test: () => true });

export class RightUse {
  strict = false;
  @Email() mail!: string;
  @Reason reason!: string;
  @Whole() @Valid(() => Address) address!: Address;
  @Size({ max: 1 }) @Valid(() => [Address]) addresses!: Address[];
}

export class SameTypesInWrongPlaces {
  // @ts-expect-error A static member is never checked.
  @Email() static mail: string;
  // @ts-expect-error Decorated members are public.
  @Email() protected hidden!: string;
  // @ts-expect-error A symbol is no plain name.
  @Email() [Symbol.toStringTag]!: string;
  // @ts-expect-error Nor is it for a rule that takes any type.
  @NotNull() [Symbol.species]!: string;
  // @ts-expect-error This class has no such sibling.
  @Reason reason!: string;
  // @ts-expect-error It lacks the sibling whatever the field's type.
  @Reason anything!: unknown;
  // @ts-expect-error Its parts go on a class, even if the field can hold nothing.
  @Confirmed nothing?: never;
  // @ts-expect-error A list is not of the kind 'object'.
  @Whole() list!: Address[];
  // @ts-expect-error The elements are not addresses.
  @Valid(() => [Address]) addresses!: Named[];
  // @ts-expect-error A class that is known only by its constructor's type still has its instances.
  @Valid(() => AnyNamed) address!: Address;
  // @ts-expect-error `Boolean` binds a primitive, though this class has all that the interface `Boolean` has.
  @Valid(() => Boolean) flag!: Flag;
  // @ts-expect-error The same in a list.
  @Valid(() => [Boolean]) flags!: Flag[];
  // @ts-expect-error The field has no room for 'b'.
  @ValueOfEnum(['a', 'b']) letter!: 'a';
  // @ts-expect-error It is the method's result that counts, though a function has a name.
  @Valid(() => Named) count(): number {
    return 1;
  }
}

// A union of factories can be called only while each has one signature, so a factory has no cheap overload.
export const bounds = [Min, Max].map((bound) => bound(1, { applyIf: () => true }));
export const formats = [Email, Uuid, NotNull].map((format) => format({ message: 'is wrong' }));

// A built-in constraint is a `ConstraintFactory`, and gives a `Constraint` for any owner, even one that is not known yet.
export const factory: ConstraintFactory<'Email', 'string'> = Email;
export const replaced: typeof Email = factory;
export const wrapped: typeof Email = (options) => Email(options);
export const owned: Constraint<'Email', 'string', RightUse> = Email({ applyIf: (owner) => owner.strict });
export const Emails = <Owner>(options: ConstraintOptions<Owner>) => Each([NotNull(options), Email(options)]);

export class Wrapped {
  strict = false;
  @Emails<Wrapped>({ applyIf: (owner) => owner.strict }) copies!: string[];
  // @ts-expect-error Its parts keep their needs.
  @Emails({}) counts!: number[];
  @((Date.now() ? Min : Max)(1, { applyIf: (owner) => owner.strict })) count!: number;
  @(Date.now() ? NotNull() : Valid()) name!: string;
}
