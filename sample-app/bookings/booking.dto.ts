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

  @Valid()
  carPickUp?: Date;

  @Valid()
  carReturn?: Date;

  @Valid()
  parking?: ParkingDto;

  @DateTimeFormat('dd/MM/yyyy')
  guestBirthDate?: Date;
}
