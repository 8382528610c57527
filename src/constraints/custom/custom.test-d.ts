import {
  Assert,
  Conforms,
  type ConstraintContext,
  type ConstraintValidator,
  Each,
  ValidatedBy,
} from 'nestjs-constraints/core';
import * as v from 'valibot';
import { z } from 'zod';
import { typeOf } from '../../../test/type-of.js';

enum Color {
  RED = 'red',
}

export class FreeEmail implements ConstraintValidator<string> {
  constructor(private readonly taken: Set<string>) {}
  async isValid(email: string, context: ConstraintContext) {
    context.addViolation({ on: ['a', 'b'], message: 'is taken', params: { email } });
    return !this.taken.has(email);
  }
}
class Anything {
  isValid() {
    return true;
  }
}
class Whole {
  isValid({ count }: RightUse) {
    return count > 0;
  }
}
class Owned {
  isValid(name: string, { owner, params }: ConstraintContext<RightUse, { max: number }>) {
    return name.length + owner.count < params.max;
  }
}
abstract class Token {
  abstract isValid(ids: number[]): boolean;
}

export const Even = Assert((count: number) => count % 2 === 0, { message: 'must be even' });
export const Free = ValidatedBy(FreeEmail);

@Assert((dto) => typeOf(dto).is<RightUse>())
@Assert(async (dto: RightUse, { owner }) => dto.count === owner.count, { reportOn: ['count', 'name'] })
@Assert(({ count }: { count: number }) => count > 0, { applyIf: (owner) => owner.count > 1 })
@ValidatedBy(Whole, { reportOn: 'count', applyIf: (owner) => owner.count > 1 })
@ValidatedBy(Anything)
@Conforms(z.object({ count: z.number() }), { reportOn: 'count' })
export class RightUse {
  @Assert((count) => typeOf(count).is<number>()) @Even count!: number;
  @Assert((name, { owner }) => typeOf(name).is<string>() && typeOf(owner).is<RightUse>()) name?: string | null;
  @Assert(async (ids) => ids.length > 0, { applyIf: (owner) => owner.count > 0, step: 5 })
  readonly ids!: readonly number[];
  @Assert((color) => color === Color.RED) @Assert((color: string) => color !== '') @Free color!: Color;
  @Assert(Number.isInteger) @Assert(() => true) whole!: number;
  @Assert((value: string | number) => value !== '') wider!: string;
  @Assert((flag) => flag) flag?: boolean;
  @Assert((total) => typeOf(total).is<number>(), { reportOn: 'count' }) get total(): number {
    return 1;
  }
  @Assert((label) => typeOf(label).is<string>()) label(): string {
    return '';
  }

  @ValidatedBy(FreeEmail, { message: 'is taken', applyIf: (owner) => owner.count > 0 }) mail?: string | null;
  @ValidatedBy(Anything) @ValidatedBy(Owned, { max: 9 }) nickname!: string;
  @ValidatedBy(Token) @Each(Even) tokens!: number[];
  @Each(ValidatedBy(FreeEmail)) mails!: string[];
  @Conforms(z.email()) @Conforms(v.pipe(v.string(), v.email())) contact?: string;
  @Conforms(v.objectAsync({}), { applyIf: (owner) => owner.count > 0 })
  @Conforms(z.object({}).transform(() => 1))
  layout!: unknown;

  find(
    @Assert((id: number) => id > 0) @Even _id: number,
    @Assert((value) => typeOf(value).is<unknown>()) _unseen: string,
    @ValidatedBy(FreeEmail) @Conforms(z.email()) _mail: string,
  ): string {
    return '';
  }
}

// @ts-expect-error The class has no such field.
@Assert((dto) => dto.missing)
// @ts-expect-error The rule is for a string.
@ValidatedBy(FreeEmail)
// @ts-expect-error There is no such field to report on.
@Assert(() => true, { reportOn: 'missing' })
export class WrongUse {
  // @ts-expect-error A number has no length.
  @Assert((count) => count.length > 0) count!: number;
  // @ts-expect-error The rule is for a number.
  @Even name!: string;
  // @ts-expect-error The rule is for a string.
  @Assert((text: string) => text !== '') age!: number;
  // @ts-expect-error Only a boolean is a verdict.
  @Assert((text) => text.length) text!: string;
  // @ts-expect-error The rule is for a string.
  @ValidatedBy(FreeEmail) id!: number;
  // @ts-expect-error It has no isValid.
  @ValidatedBy(Date) day!: string;
  // @ts-expect-error It is no Standard Schema.
  @Conforms({ type: 'string' }) schema!: string;
  // @ts-expect-error Decorated members are public.
  @Assert(() => true) protected secret!: string;
}
