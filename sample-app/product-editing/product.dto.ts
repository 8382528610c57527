import {
  Default,
  GroupSequence,
  Integer,
  Length,
  NotBlank,
  NotNull,
  Null,
  Positive,
  Url,
  Valid,
  ValidatedBy,
  ValueOfEnum,
} from 'nestjs-constraints';
import { Category } from '../catalog/product.repository.js';
import { FreeName } from './free-name.validator.js';

export class Create {}
export class Update {}
class Shipped {}
class Downloaded {}
class Costly {}

@GroupSequence((product) => [Default, product.category === Category.SOFTWARE ? Downloaded : Shipped, Costly])
export class ProductDto {
  @Null({ groups: [Create] })
  @NotNull({ groups: [Update] })
  @Integer()
  id?: number | null;

  @NotBlank()
  @Length({ max: 60 })
  @ValidatedBy(FreeName, { groups: [Costly], message: 'is the name of another product' })
  name!: string;

  @NotNull()
  @ValueOfEnum(Category)
  category!: Category;

  @Valid()
  inStock: boolean = true;

  @NotNull({ groups: [Shipped] })
  @Positive()
  weightGrams?: number | null;

  @NotNull({ groups: [Downloaded] })
  @Url()
  downloadUrl?: string | null;
}
