import {
  AllOf,
  Assert,
  Contains,
  DateMin,
  DatesMatch,
  DateTimeFormat,
  FileSize,
  Integer,
  Length,
  Max,
  Not,
  NotBlank,
  NotNull,
  OmitType,
  OnlyInGroups,
  PartialType,
  Pattern,
  Positive,
  Range,
  Upload,
  Valid,
  ValidatedBy,
} from 'nestjs-constraints';
import { callerOf } from '../auth/caller.js';
import { FreeNumber } from './free-number.validator.js';

/** The most that PostgreSQL's `integer` holds. */
export const MAX_INTEGER = 2 ** 31 - 1;

const Day = AllOf([DateTimeFormat('yyyy-MM-dd'), DateMin('2000-01-01')]);

@DatesMatch('issuedOn', 'dueOn')
export class CreateInvoiceDto {
  @NotNull()
  @Length({ max: 20 })
  @Pattern(/[A-Z\d-]+/)
  @ValidatedBy(FreeNumber, { message: 'is taken' })
  number!: string;

  @NotBlank()
  @Length({ max: 200 })
  @Not(Contains('\0'), { message: 'must not contain U+0000' }) // PostgreSQL cannot store it.
  billTo!: string;

  @NotNull()
  @Day
  issuedOn!: Date;

  @NotNull()
  @Day
  dueOn!: Date;

  @NotNull()
  @Integer()
  @Positive()
  @Assert((_, { request }) => Max(callerOf(request).plan.maxInvoiceCents))
  totalCents!: number;

  @OnlyInGroups('admin')
  @Integer()
  @Range({ min: 0, max: MAX_INTEGER })
  costCents?: number | null;
}

export class UpdateInvoiceDto extends PartialType(OmitType(CreateInvoiceDto, ['number'])) {}

export class ImportInvoicesDto {
  @NotNull()
  @FileSize({ max: 500_000 })
  file!: Upload;
}

/** A reply has a class of its own, since a stored number is taken, and a stored total may be over today's plan. */
export class InvoiceDto {
  @NotNull() id!: number;
  @NotNull() number!: string;
  @NotNull() billTo!: string;
  @NotNull() @Day issuedOn!: Date;
  @NotNull() @Day dueOn!: Date;
  @NotNull() totalCents!: number;
  @OnlyInGroups('admin') @Valid(() => Number) costCents?: number | null;
}
