import {
  AllOf,
  AnyOf,
  Assert,
  AtLeastOneNotNull,
  Each,
  Email,
  FieldMatch,
  Keys,
  Min,
  Not,
  NotBlank,
  NotNull,
  Null,
  Past,
  Pattern,
  RequiredIf,
  Size,
  Trim,
  UniqueElements,
  Uuid,
  ValueOfEnum,
} from 'nestjs-constraints/core';

enum Color {
  RED = 'red',
}

export const Handle = AllOf([NotBlank(), Size({ max: 9 }), Not(Pattern(/_.*/))], { message: 'is no handle' });
export const Confirmed = AllOf([FieldMatch('password', 'confirm'), AtLeastOneNotNull(['password'])]);
export const Reason = AllOf([RequiredIf('strict', true), Size({ max: 9 })]);
export const Loose = AllOf([
  Assert(() => true),
  Assert((value) => value !== ''),
  Email({ applyIf: (owner) => owner !== null }),
]);
export const LooseElements = Each(Assert((value) => value !== ''));
export const Strict = Each([Email({ applyIf: (owner: RightUse) => owner.strict })]);
const PAIRS = [FieldMatch('password', 'confirm'), AtLeastOneNotNull(['mail'])];
const RULES = [NotBlank(), Email()];

@Confirmed
@AllOf(PAIRS)
@AllOf([Assert((dto) => dto.strict), FieldMatch('password', 'confirm')], { applyIf: (owner) => owner.strict })
export class RightUse {
  strict = false;
  @Handle password!: string;
  @Handle confirm?: string | null;
  @Reason reason?: string;
  @Each(Handle) @Each(RULES) handles!: readonly string[];
  @AllOf(RULES) @AnyOf(RULES) mail?: string;
  @Each([NotNull(), Min(1)]) counts!: (number | null)[];
  @Each(ValueOfEnum(Color)) colors?: Color[];
  @Each([Size({ min: 1 }), Each(Past())]) days!: Date[][];
  @Each(Min(0)) @Keys([Handle, ValueOfEnum(Color)]) prices!: Partial<Record<Color, number>>;
  @Each(Keys(Uuid())) rows!: Record<string, unknown>[];
  @Each(Assert((count: number) => count > 0)) sizes!: number[];
  @AnyOf([Null(), AllOf([Email(), Size({ max: 9 })]), Uuid()]) login!: string | null;
  @Not(ValueOfEnum(['root', 'admin'])) name!: string;
  @AnyOf([ValueOfEnum(Color), Pattern(/#\d+/)]) paint!: string;

  @Each(Email(), { applyIf: (owner) => owner.strict }) a?: string[];
  @Keys(Email(), { applyIf: (owner) => owner.strict }) b?: Record<string, Date>;
  @AllOf([Email()], { applyIf: (owner) => owner.strict }) c?: string;
  @AnyOf([Email()], { applyIf: (owner) => owner.strict }) d?: string;
  @Not(Email(), { applyIf: (owner) => owner.strict }) e?: string;
  @Each(Email({ applyIf: (owner) => owner.strict })) f?: string[];
  @Each([NotBlank(), Email({ applyIf: (owner) => owner.strict })]) g?: string[];
  @AllOf([NotBlank(), Email({ applyIf: (owner) => owner.strict })]) h?: string;
  @Each(Email({ applyIf: (owner: RightUse) => owner.strict })) i?: string[];
  @Each(Assert((count) => count.toFixed() !== '0')) j?: number[];
  @AnyOf([Email(), Assert((name, { owner }) => name.length > 1 && owner.strict)]) k?: string;
  @Not(Assert((name) => name.length > 1)) l?: string;
  @Keys(Assert((key) => key.length > 1)) m?: Record<string, number>;
  @Each([AllOf([Min(1), Assert((count) => count.toFixed() !== '0')])]) n?: number[];
  @Each(Handle, { applyIf: (owner) => owner.strict }) @LooseElements @Strict o?: string[];
  @AllOf([Handle, Loose], { applyIf: (owner) => owner.strict }) @Loose p?: string;
  @Each(UniqueElements()) @AllOf([UniqueElements()]) q?: number[][];
  @Each(Each(Assert((count) => count.toFixed() !== '0'))) r?: number[][];

  find(@Handle _handle: string, @Each(Min(1)) _ids: number[]) {}
}

// @ts-expect-error The class has no such fields.
@Confirmed
// @ts-expect-error Its parts go on a field.
@Handle
export class WrongUse {
  // @ts-expect-error A string has no elements.
  @Each(Email()) mail!: string;
  // @ts-expect-error The elements are numbers.
  @Each(Email()) counts!: number[];
  // @ts-expect-error One of the rules does not fit the elements.
  @Each([NotNull(), Past()]) flags!: boolean[];
  // @ts-expect-error The elements are not lists.
  @Each(Each(Email())) mails!: string[];
  // @ts-expect-error The factory was not called.
  @Each(Email) uncalled!: string[];
  // @ts-expect-error Trim is not a constraint.
  @Each(Trim()) trimmed!: string[];
  // @ts-expect-error A list has no keys.
  @Keys(Email()) list!: string[];
  // @ts-expect-error A key is a string.
  @Keys(Each(Email())) record!: Record<string, string[]>;
  // @ts-expect-error A number is not a string.
  @Handle age!: number;
  // @ts-expect-error One of the rules does not fit.
  @AnyOf([Min(1), Email()]) count!: number;
  // @ts-expect-error A date is not a string.
  @Not(Email()) day!: Date;
  // @ts-expect-error It takes one constraint.
  @Not([Email()]) several!: string;
  // @ts-expect-error Its parts go on a class.
  @Confirmed misplaced!: string;
  // @ts-expect-error The class has no such sibling.
  @Reason reason?: string;
  // @ts-expect-error The owner has no such field.
  @Each(Email({ applyIf: (owner) => owner.missing })) conditional!: string[];
  // @ts-expect-error The elements are strings.
  @Each(Assert((count: number) => count > 0)) words!: string[];
}
