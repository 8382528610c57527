import {
  DecimalMax,
  DecimalMin,
  Digits,
  Integer,
  Max,
  Min,
  MultipleOf,
  Negative,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
  Range,
} from 'nestjs-constraints/core';

export class RightUse {
  @Min(1) @Max('9.5') @Integer() count!: number;
  @Range({ min: 1n, max: 9n }) @Positive() id?: bigint | null;
  @DecimalMin('0.01', { inclusive: false }) @DecimalMax('1e6') @Digits({ integer: 6, fraction: 2 }) price!: string;
  @MultipleOf(0.5, { applyIf: (owner) => owner.count > 1 }) @PositiveOrZero() weight?: number;
  @Negative() @NegativeOrZero() debt?: number;
}

export class WrongUse {
  // @ts-expect-error A date is not a number.
  @Min(1) day!: Date;
  // @ts-expect-error A list is not a number.
  @Positive() ids!: number[];
  // @ts-expect-error A boolean is not a number.
  @Integer() flag!: boolean;
  // @ts-expect-error It needs a bound.
  @Max() most!: number;
  // @ts-expect-error Only DecimalMin takes inclusive.
  @Min(1, { inclusive: false }) least!: number;
  // @ts-expect-error It needs both bounds.
  @Range({ min: 1 }) rank!: number;
  // @ts-expect-error It needs both counts.
  @Digits({ fraction: 2 }) price!: number;
}
