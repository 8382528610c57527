import {
  Assert,
  AssertTrue,
  CreditCardNumber,
  CurrencyCode,
  Each,
  ExactlyOneOf,
  Iban,
  Integer,
  NotEmpty,
  NotNull,
  NullOrNotBlank,
  Positive,
  RequiredIf,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints';

export enum PaymentStatus {
  OPEN = 'OPEN',
  CANCELLED = 'CANCELLED',
}

export class CardDto {
  @NotNull()
  @CreditCardNumber()
  number!: string;
}

export class BankAccountDto {
  @NotNull()
  @Iban()
  iban!: string;
}

@ExactlyOneOf(['card', 'bankAccount'])
@Assert((payment) => !payment.bankAccount || payment.currency === 'EUR', {
  reportOn: ['bankAccount', 'currency'],
  message: 'a bank transfer must be in EUR',
})
export class PaymentDto {
  @Valid(() => CardDto)
  card?: CardDto | null;

  @Valid(() => BankAccountDto)
  bankAccount?: BankAccountDto | null;

  @NotNull()
  @CurrencyCode()
  currency!: string;

  @NotNull()
  @Integer()
  @Positive()
  totalCents!: number;

  @NotEmpty()
  @Each([Integer(), Positive()])
  partsCents!: number[];

  @ValueOfEnum(PaymentStatus)
  status: PaymentStatus = PaymentStatus.OPEN;

  @RequiredIf('status', PaymentStatus.CANCELLED)
  @NullOrNotBlank()
  cancelReason?: string | null;

  @RequiredIf('status', PaymentStatus.CANCELLED)
  @Valid(() => Date)
  cancelledOn?: Date | null;

  /** It needs no guard: it is read only once every required field is there and has its type. */
  @AssertTrue({ reportOn: 'partsCents', message: 'must add up to the total' })
  get partsAddUp(): boolean {
    return this.partsCents.reduce((sum, part) => sum + part, 0) === this.totalCents;
  }
}
