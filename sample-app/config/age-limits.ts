import { assertValid, CompareFields, Integer, NotNull, PositiveOrZero } from 'nestjs-constraints';

/** A value object: an instance that breaks these rules cannot be made. */
@CompareFields('min', '<=', 'max')
export class AgeLimits {
  @NotNull()
  @Integer()
  @PositiveOrZero()
  readonly min: number;

  @NotNull()
  @Integer()
  readonly max: number;

  constructor(min: number, max: number) {
    this.min = min;
    this.max = max;
    assertValid(this);
  }

  includes(age: number): boolean {
    return age >= this.min && age <= this.max;
  }
}
