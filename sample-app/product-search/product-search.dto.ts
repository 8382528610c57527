import { DatesMatch, Each, Integer, JsonProperty, Min, NullOrNotBlank, Valid, ValueOfEnum } from 'nestjs-constraints';
import { Category } from '../catalog/product.repository.js';

@DatesMatch('addedFrom', 'addedTo', { inclusive: true })
export class ProductSearchDto {
  @JsonProperty('q')
  @NullOrNotBlank()
  text?: string;

  @Integer()
  @Min(1)
  page: number = 1;

  @Valid()
  inStock?: boolean;

  @Each(ValueOfEnum(Category, { ignoreCase: true }))
  categories: Category[] = [];

  @Valid()
  addedFrom?: Date;

  @Valid()
  addedTo?: Date;
}
