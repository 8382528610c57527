import { applyDecorators, Body, Param, Query } from '@nestjs/common';
import {
  AllOf,
  Assert,
  AssertTrue,
  AtLeastOneNotNull,
  CompareFields,
  type ConstraintOptions,
  Each,
  Email,
  FieldMatch,
  Keys,
  Max,
  Min,
  NotBlank,
  NotEmpty,
  NotNull,
  Null,
  Past,
  Pattern,
  recordOf,
  RequiredIf,
  Size,
  Trim,
  UniqueElements,
  Valid,
} from 'nestjs-constraints/core';

enum Color {
  RED = 'red',
}
enum Level {
  LOW,
}
type Mail = string & { readonly brand: 'mail' };
interface Prices {
  [currency: string]: number;
}
interface Translations {
  en?: string;
  de?: string;
}

class Address {
  @NotBlank() street!: string;
  @Min(1) floor?: number;
}

export class EveryShapeOfField {
  @Email() optional?: string;
  @Email() nullable!: string | null;
  @Email() readonly fixed: string = '';
  @Email() branded!: Mail;
  @Pattern(/a/) literal: 'a' | 'b' = 'a';
  @Size({ max: 9 }) color!: Color;
  @Min(0) level?: Level | null;
  @Min(0) amount!: number | bigint | string;
  @Past() since!: Readonly<Date>;
  @AssertTrue() agreed!: true;
  @Size({ max: 2 }) either!: string | string[];
  @Size({ max: 2 }) @UniqueElements() frozen!: readonly string[];
  @Size({ max: 2 }) point!: [number, number];
  @Size({ max: 2 }) record!: Record<string, Address>;
  @Size({ max: 2 }) byColor!: Partial<Record<Color, number>>;
  @Size({ max: 2 }) byNumber!: Record<number, string>;
  @NotEmpty() @Each(Min(0)) prices!: Prices;
  @NotEmpty() @Each(NotBlank()) @Keys(Size({ max: 2 })) @Valid(() => recordOf(String)) title!: Translations;
  @NotEmpty() @Valid(() => recordOf(Object)) bag!: object;
  @Email() unknown!: unknown;
  @Email() parsed!: ReturnType<typeof JSON.parse>;
  @Null() id?: never;
  @NotNull() 'x-request-id'!: string;
  @Min(0) 404!: number;
  @Email() declare narrowed: string;

  @Max(9) get total(): number {
    return 1;
  }
  @Max(9) get inferred() {
    return this.total + 1;
  }
  @AssertTrue({ reportOn: ['optional', 'nullable'] }) isWhole(): boolean {
    return true;
  }
  @AssertTrue({ applyIf: (owner) => owner.total > 1 }) isSmall() {
    return this.total < 5;
  }
  @NotBlank({ applyIf: (owner) => owner.color === Color.RED }) reason?: string;
  @NotBlank({ applyIf: (owner: EveryShapeOfField) => owner.agreed }) annotated?: string;
  @NotBlank({ applyIf: ({ level }) => level === Level.LOW, message: ({ path }) => path }) destructured?: string;
}

@AtLeastOneNotNull(['data', 'items'])
@CompareFields('page', '<=', 'last')
export class Page<Item, Id extends string = string> {
  @Min(1, { applyIf: (owner) => owner.items.length > 0 }) page!: number;
  @Min(1) last!: number;
  @NotNull() @Valid() data!: Item;
  @Size({ max: 9 }) @Each(NotNull()) @Valid(() => [Object]) items!: Item[];
  @NotBlank() @Trim() @Valid(() => String) id?: Id;
  @Each(NotBlank()) ids?: Id[];
  @Assert(() => true) @RequiredIf('page', 1) first?: Item;
}

@FieldMatch('a', 'b')
export abstract class Abstract {
  @Email() abstract a: string;
  @Email() b?: string;
}

@CompareFields('min', '<=', 'max', { applyIf: (owner) => owner.min > 0 })
@Assert((range) => range.max < 100)
export class PrivatelyMade {
  @Min(0) readonly min: number = 0;
  @Min(0) readonly max: number = 0;
  private constructor() {}
}

export class Indexed {
  [key: string]: unknown;
  @Email() mail?: string;
}

export class Handlers {
  find(
    @Param('id') @Min(1) _id: number,
    @Query('tags') @Each(NotBlank()) @Trim() _tags: string[],
    @Body() @Valid(() => [Address]) _body: Address[],
  ) {}

  protected hidden(@Email() _mail: string) {}
}

const Handle = () =>
  applyDecorators(
    NotBlank(),
    Trim(),
    Valid(() => String),
    AllOf([Size({ max: 9 })]),
    Each(Email()),
    Assert((name: string) => name !== ''),
    RequiredIf('a', 1),
  );
const Confirmed = () =>
  applyDecorators(
    FieldMatch('password', 'confirm'),
    Assert(() => true),
  );
export const asProperty: PropertyDecorator[] = [
  Email(),
  Trim(),
  Assert(() => true),
  Assert((name: string) => name !== ''),
  RequiredIf('a', 1),
];
export const asParameter: ParameterDecorator[] = [Email(), Trim(), Assert((name: string) => name !== '')];
export const asMethod: MethodDecorator[] = [AssertTrue(), Assert((holds: boolean) => holds)];
export const asClass: ClassDecorator[] = [
  FieldMatch('a', 'b'),
  Assert(() => true),
  Assert((dto: Address) => dto.floor === 1),
];

export function Forwarding(): PropertyDecorator {
  return (target, key) => {
    Email()(target, key);
    Assert((name: string) => name !== '')(target, key);
  };
}

@Confirmed()
export class Bundled {
  @Handle() handle!: string;
}

export class WrongUse {
  // @ts-expect-error A number is not a string.
  @Email() age!: number;
  // @ts-expect-error It may be a number.
  @Email() either!: string | number;
  // @ts-expect-error The rule is for the elements.
  @Email() mails!: string[];
  // @ts-expect-error A numeric enum is not a string.
  @Email() level!: Level;
  // @ts-expect-error A DTO has no size.
  @Size({ max: 1 }) address!: Address;
  // @ts-expect-error A Set is not a list.
  @Size({ max: 1 }) set!: Set<string>;
  // @ts-expect-error The getter gives a number.
  @AssertTrue() get total(): number {
    return 1;
  }
  // @ts-expect-error The method gives a promise.
  @AssertTrue() async isFree() {
    return true;
  }
  // @ts-expect-error Decorated members are public.
  @NotNull() protected secret!: string;
  // @ts-expect-error A static member is never checked.
  @NotNull() static count: number;
  // @ts-expect-error The owner has no such field.
  @NotNull({ applyIf: (owner) => owner.missing }) reason?: string;
  // @ts-expect-error There is no such field to report on.
  @AssertTrue({ reportOn: 'missing' }) isWhole() {
    return true;
  }
  // @ts-expect-error The factory was not called.
  @Email uncalled?: string;
}

// @ts-expect-error It goes on a field.
@Email()
export class WrongPlace {}

export class WrongPage<Count extends number> {
  // @ts-expect-error A number is not a string.
  @Email() page!: number;
  @Min(1) count!: Count;
}

export function unlessDraft<Owner extends { isDraft: boolean }>(
  options: ConstraintOptions<Owner>,
): ConstraintOptions<Owner> {
  return { ...options, applyIf: (owner) => !owner.isDraft && options.applyIf?.(owner) !== false };
}
