import { EnumNamePattern, EnumSubset, NotNull, ValueOfEnum } from 'nestjs-constraints';

export enum CustomerType {
  NEW = 'NEW',
  OLD = 'OLD',
  DEFAULT = 'DEFAULT',
}

export class CustomerDto {
  @ValueOfEnum(CustomerType)
  customerTypeString?: string | null;

  @NotNull()
  @EnumSubset(CustomerType, [CustomerType.NEW, CustomerType.OLD])
  customerTypeOfSubset!: CustomerType;

  @EnumNamePattern(CustomerType, /NEW|DEFAULT/)
  customerTypeMatchesPattern?: CustomerType | null;
}
