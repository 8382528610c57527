import { AllOf, defineConstraint, Each, Valid } from 'nestjs-constraints/core';

export const DivisibleBy = defineConstraint({
  name: 'DivisibleBy',
  accepts: ['number'],
  message: 'must be divisible by {divisor}',
  test: (value, { divisor }: { divisor: number }) => value % divisor === 0,
  jsonSchema: ({ divisor }) => ({ multipleOf: divisor }),
  sql: (column, { divisor }) => `${column} % ${divisor.toFixed()} = 0`,
});

export const Short = defineConstraint({
  name: 'Short',
  accepts: ['string', 'list'],
  message: 'is long',
  test: (value) => value.length < 9,
});

export const Padded = defineConstraint({
  name: 'Padded',
  accepts: ['string'],
  message: 'is not padded',
  test: (value, { fill = '0' }: { fill?: string }) => value.startsWith(fill),
});

export const Sorted = defineConstraint({
  name: 'Sorted',
  accepts: ['list'],
  message: 'is not sorted',
  test: (values: readonly number[]) => values.every((value, index) => value >= (values[index - 1] ?? value)),
});

class Span {
  from = 0;
  to = 0;
}

export const Ordered = defineConstraint({
  name: 'Ordered',
  accepts: ['object'],
  message: 'is reversed',
  test: ({ from, to }: Span) => from <= to,
});

export const Even = AllOf([DivisibleBy({ divisor: 2 })]);

@Ordered()
@Ordered({ reportOn: 'to', applyIf: (owner) => owner.from > 0 })
export class RightUse extends Span {
  @DivisibleBy({ divisor: 5, message: 'is odd', applyIf: (owner) => owner.to > 0 }) count?: number;
  @Short() @Padded() @Padded({ fill: ' ', groups: ['a'] }) code!: string;
  @Short() @Sorted() @Each([DivisibleBy({ divisor: 2 }), Even]) counts!: number[];
  @Ordered({ applyIf: (owner) => owner.code === '' }) span?: Span;
  @Ordered() @Valid(() => Span) literal?: { from: number; to: number };
  @Each(Ordered()) spans?: Span[];

  find(@DivisibleBy({ divisor: 2 }) _count: number, @Ordered() _span: Span) {}
}

// @ts-expect-error It takes no objects, so it does not go on a class.
@Short()
// @ts-expect-error There is no such field to report on.
@Ordered({ reportOn: 'missing' })
export class WrongUse {
  // @ts-expect-error A string is not a number.
  @DivisibleBy({ divisor: 5 }) name!: string;
  // @ts-expect-error The divisor is required.
  @DivisibleBy() count!: number;
  // @ts-expect-error There is no such option.
  @Padded({ filler: ' ' }) code!: string;
  // @ts-expect-error A string is not an object.
  @Ordered() span!: string;
}

// @ts-expect-error The test is synchronous.
defineConstraint({ name: 'Slow', accepts: ['string'], message: 'is slow', test: async () => true });
// @ts-expect-error There is no such kind.
defineConstraint({ name: 'Whole', accepts: ['integer'], message: 'is broken', test: () => true });
// @ts-expect-error The value is a number.
defineConstraint({ name: 'Long', accepts: ['number'], message: 'is short', test: (value) => value.length > 1 });
