import { AtLeastOneGroupValidated, Integer, NotNull, Null } from 'nestjs-constraints';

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
  productId?: number;

  @NotNull({ groups: [ByCode] })
  @Null({ groups: [ById, ByHash] })
  productCode?: string;

  @NotNull({ groups: [ByHash] })
  @Null({ groups: [ById, ByCode] })
  productIdHash?: string;
}
