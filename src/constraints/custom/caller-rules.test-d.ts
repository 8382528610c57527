import {
  Absent,
  AllOf,
  Assert,
  type BatchConstraintValidator,
  type ConstraintContext,
  type ConstraintValidator,
  Each,
  Match,
  NotBlank,
  OnlyInGroups,
  Size,
  UniqueElements,
  ValidatedBy,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

class Staff {}

class WithinPlan implements ConstraintValidator<string> {
  async isValid(name: string) {
    return name === '' || Size({ max: 3 });
  }
}
class KnownSkus implements BatchConstraintValidator<string> {
  async areValid(skus: string[], contexts: ConstraintContext[]) {
    return skus.map((sku, index) => sku !== contexts[index]?.path);
  }
}
class OneVerdict {
  areValid(skus: string[]) {
    return skus.length > 0;
  }
}
class ReturnsText {
  isValid() {
    return 'no';
  }
}

export class RightUse {
  password!: string;
  @Match('password') again!: string;
  @Match('password', { applyIf: (own) => typeOf(own).is<RightUse>() }) thrice!: string;
  @OnlyInGroups('admin', Staff, Symbol('staff')) limit?: number;
  @Absent({ applyIf: (own, { request }) => own.again === '' && typeOf(request).is<unknown>() }) id?: number;
  @Assert(() => Size({ max: 3 })) lines!: string[];
  @Assert(async (name) => name.length === 0 || AllOf([NotBlank(), Size({ max: 3 })])) name!: string;
  @Assert(() => Each(NotBlank())) tags!: string[];
  @ValidatedBy(WithinPlan) title!: string;
  @ValidatedBy(KnownSkus) sku!: string;
  @Each(ValidatedBy(KnownSkus)) @UniqueElements({ reportEach: true }) skus!: string[];
}

export class WrongUse {
  password!: string;
  // @ts-expect-error There is no such field.
  @Match('pasword') again!: string;
  // @ts-expect-error It needs a group.
  @OnlyInGroups() limit?: number;
  // @ts-expect-error The groups are not in a list.
  @OnlyInGroups(['admin']) credit?: number;
  // @ts-expect-error The constraint is not called.
  @Assert(() => NotBlank) uncalled!: string;
  // @ts-expect-error Several go in AllOf.
  @Assert(() => [NotBlank(), Size({ max: 3 })]) several!: string;
  // @ts-expect-error It is no constraint.
  @Assert(() => OnlyInGroups('admin')) setting!: string;
  // @ts-expect-error The validator takes strings.
  @ValidatedBy(KnownSkus) count!: number;
  // @ts-expect-error It must return a verdict for each value.
  @ValidatedBy(OneVerdict) sku!: string;
  // @ts-expect-error Text is no verdict.
  @ValidatedBy(ReturnsText) text!: string;
}
