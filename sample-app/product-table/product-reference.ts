import { ExactlyOneOf, Integer, NullOrNotBlank } from 'nestjs-constraints';

/** The rule of `CreateProductRequestDto` in one line. It also guards a table, and shows in the API document. */
@ExactlyOneOf(['productId', 'productCode', 'productIdHash'])
export class ProductReference {
  @Integer()
  productId?: number | null;

  @NullOrNotBlank()
  productCode?: string | null;

  @NullOrNotBlank()
  productIdHash?: string | null;
}
