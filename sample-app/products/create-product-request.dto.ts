import { AtLeastOneGroupValidated, Integer, NotNull, Null, Valid } from 'nestjs-constraints';

class ById {}
class ByCode {}
class ByHash {}

@AtLeastOneGroupValidated([ById, ByCode, ByHash], {
  message: "One of 'productId', 'productCode' or 'productIdHash' must be specified!",
})
export class CreateProductRequestDto {
  @NotNull({ groups: [ById] })
  @Null({ groups: [ByCode, ByHash] })
  @Integer()
  productId?: number | null;

  @NotNull({ groups: [ByCode] })
  @Null({ groups: [ById, ByHash] })
  @Valid(() => String)
  productCode?: string | null;

  @NotNull({ groups: [ByHash] })
  @Null({ groups: [ById, ByCode] })
  @Valid(() => String)
  productIdHash?: string | null;
}
