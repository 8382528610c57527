// Each mistake follows a comment with words that the compiler's error must have.
import {
  constrained,
  Convert,
  Each,
  eitherOf,
  Email,
  Length,
  Match,
  NotNull,
  resultOf,
  tupleOf,
  Valid,
  validate,
  ValueOfEnum,
} from 'nestjs-constraints/core';

enum Color {
  RED = 'red',
}
class Variant {
  @NotNull() id!: number;
}

export class Setter {
  // is never checked on a setter's parameter
  set limit(@NotNull() _limit: number) {}
}

export class Mistakes {
  // Write @Valid(() => Type)
  @Valid([Variant]) bare!: Variant[];
  // @Each(ValueOfEnum(MyEnum))
  @Valid(() => [Color]) colors!: Color[];
  // Email(), not Email
  @Each(Email) uncalled!: string[];
  // For its elements, wrap it in @Each()
  @ValueOfEnum(Color) members!: Color[];
  // For its own size, write @Size(). For its elements, write @Each(Length())
  @Length({ max: 1 }) words!: string[];
  // For a list, write @Valid(() => [Type])
  @Valid(() => Variant) variants!: Variant[];
  // @Valid can bind 'all', for which the type of 'limit' has no room. Add it to that type
  @Valid(() => eitherOf(Number, 'all')) limit!: number;
  // @Valid can bind null, for which the type of 'readings' has no room
  @Valid(() => [eitherOf(Number, null)]) readings!: number[];
  // @Valid can bind a list of 2, for which the type of 'at' has no room
  @Valid(() => tupleOf(Number, Number)) at!: [number];
  // @constrained needs a string, and the type is a number
  @Valid(() => constrained(Number, Email())) count!: number;
  // that does not fit the type of 'tags'. Return that type
  @Convert((tags) => [...tags], { from: () => [String] }) tags!: Set<string>;
  // @Match names 'word', which is not a public field of this class
  @Match('word') again!: string[];
  // for which the type of 'rows' has no room
  @Valid(() => [resultOf(Variant)]) rows!: Variant[];
}

export function wrongPath(order: new () => { variant: Variant }): void {
  // "variant.id"
  validate(order, {}, { only: ['variant.di'] });
}
