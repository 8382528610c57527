import {
  DateMax,
  DateMin,
  DateTimeFormat,
  DurationMax,
  DurationMin,
  Future,
  FutureOrPresent,
  IsoDate,
  IsoDateTime,
  IsoDuration,
  IsoLocalDateTime,
  IsoTime,
  Past,
  PastOrPresent,
} from 'nestjs-constraints/core';

export class RightUse {
  @DateTimeFormat('dd/MM/yyyy') dateTimeFormatDate?: Date;
  @DateTimeFormat('dd/MM/yyyy') dateTimeFormatString?: string;
  @Future() futureDate?: Date;
  @Future() futureString?: string;
  @FutureOrPresent() futureOrPresentDate?: Date;
  @FutureOrPresent() futureOrPresentString?: string;
  @Past() pastDate?: Date;
  @Past() pastString?: string;
  @PastOrPresent() pastOrPresentDate?: Date;
  @PastOrPresent() pastOrPresentString?: string;
  @IsoDate() isoDate?: string;
  @IsoDateTime() isoDateTime?: string;
  @IsoDuration() isoDuration?: string;
  @IsoTime() isoTime?: string;
  @IsoLocalDateTime({ timeZone: 'Asia/Tokyo' }) localDate?: Date;
  @IsoLocalDateTime() localString?: string;
  @DateMin('2030-01-01') @DateMax(new Date(), { inclusive: false }) boundedDate?: Date;
  @DateMin(new Date(), { inclusive: false }) @DateMax('2030-01-01') boundedString?: string;
  @DurationMin('PT1S') @DurationMax('P1D', { inclusive: false }) boundedDuration?: string;
  @DateTimeFormat('yyyy', { timeZone: 'Asia/Tokyo' }) nullable!: Date | null;
}

export class WrongUse {
  // @ts-expect-error neither a date nor a string
  @DateTimeFormat('dd/MM/yyyy') dateTimeFormat?: number;
  // @ts-expect-error neither a date nor a string
  @Future() future?: number;
  // @ts-expect-error neither a date nor a string
  @FutureOrPresent() futureOrPresent?: number;
  // @ts-expect-error neither a date nor a string
  @Past() past?: number;
  // @ts-expect-error neither a date nor a string
  @PastOrPresent() pastOrPresent?: number;
  // @ts-expect-error not a string
  @IsoDate() isoDate?: Date;
  // @ts-expect-error not a string
  @IsoDateTime() isoDateTime?: Date;
  // @ts-expect-error not a string
  @IsoDuration() isoDuration?: Date;
  // @ts-expect-error not a string
  @IsoTime() isoTime?: Date;
  // @ts-expect-error neither a date nor a string
  @IsoLocalDateTime() local?: number;
  // @ts-expect-error neither a date nor a string
  @DateMin('2030-01-01') dateMin?: number;
  // @ts-expect-error neither a date nor a string
  @DateMax('2030-01-01') dateMax?: number;
  // @ts-expect-error the bound is a number
  @DateMin(0) sinceEpoch?: Date;
  // @ts-expect-error not a string
  @DurationMin('PT1S') durationMin?: number;
  // @ts-expect-error not a string
  @DurationMax('PT1S') durationMax?: number;
  // @ts-expect-error the bound is a number
  @DurationMax(1000) timeout?: string;
  // @ts-expect-error the pattern is missing
  @DateTimeFormat() day?: Date;
}
