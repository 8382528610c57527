import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { BookingDto } from './booking.dto.js';

const example = {
  checkIn: '2030-06-01',
  checkOut: '2030-06-08',
  carPickUp: '2030-06-02T09:00:00+02:00',
  carReturn: '2030-06-02T18:00:00+02:00',
  parking: { firstDay: '2030-06-02', lastDay: '2030-06-02' },
  guestBirthDate: '28/02/1990',
};

@Controller('api/bookings')
export class BookingsController {
  @Post()
  @ApiOperation({ summary: 'Date ranges, and a date in a format of its own' })
  @ApiBody({ type: BookingDto, examples: { 'A stay with a car': { value: example } } })
  create(@Body() booking: BookingDto): BookingDto {
    return booking;
  }
}
