import {
  Base64,
  Digits,
  Each,
  NotBlank,
  NotEmpty,
  NotNull,
  Positive,
  Size,
  UniqueElements,
  UsState,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints';

export enum Wrapping {
  NONE = 'NONE',
  PAPER = 'PAPER',
  BOX = 'BOX',
}

export enum Priority {
  LOW,
  NORMAL,
  HIGH,
}

export enum Channel {
  EMAIL = 'EMAIL',
  SMS = 'SMS',
}

export class OrderItemDto {
  @NotBlank()
  sku!: string;

  @NotNull()
  @Positive()
  @Digits({ integer: 6, fraction: 2 })
  price!: number;
}

export class ShippingAddressDto {
  @NotBlank()
  street!: string;

  @NotNull()
  @UsState()
  state!: string;
}

export class OrderDto {
  @ValueOfEnum(Wrapping, { ignoreCase: true })
  wrapping: Wrapping = Wrapping.PAPER;

  @ValueOfEnum(Priority, { by: 'name', message: "'{value}' is not a priority: use one of {allowed}" })
  priority: Priority = Priority.NORMAL;

  @UniqueElements()
  @Each(ValueOfEnum(Channel, { ignoreCase: true }))
  notifyBy: Channel[] = [];

  @NotEmpty()
  @Size({ max: 50 })
  @Valid(() => [OrderItemDto])
  items!: OrderItemDto[];

  @Base64()
  attachment?: string | null;

  @NotNull()
  address!: ShippingAddressDto;
}
