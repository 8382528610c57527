import { DatesMatch, DateTimeFormat, EndDateField, NotNull, StartDateField, Valid } from 'nestjs-constraints';

export class ParkingDto {
  @NotNull()
  @StartDateField()
  firstDay!: Date;

  @NotNull()
  @EndDateField()
  lastDay!: Date;
}

@DatesMatch('checkIn', 'checkOut')
@DatesMatch('carPickUp', 'carReturn')
export class BookingDto {
  @NotNull()
  checkIn!: Date;

  @NotNull()
  checkOut!: Date;

  @Valid(() => Date)
  carPickUp?: Date | null;

  @Valid(() => Date)
  carReturn?: Date | null;

  @Valid(() => ParkingDto)
  parking?: ParkingDto | null;

  @DateTimeFormat('dd/MM/yyyy')
  @Valid(() => Date)
  guestBirthDate?: Date | null;
}
