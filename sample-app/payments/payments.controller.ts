import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { PaymentDto, type PaymentStatus } from './payment.dto.js';

const example = { card: { number: '4111 1111 1111 1111' }, currency: 'USD', totalCents: 1000, partsCents: [600, 400] };

@Controller('api/payments')
export class PaymentsController {
  @Post()
  @ApiOperation({ summary: 'One way to pay, fields that depend on the status, and parts that add up' })
  @ApiBody({ type: PaymentDto, examples: { 'By card, in two parts': { value: example } } })
  create(@Body() payment: PaymentDto): { method: string; status: PaymentStatus } {
    return { method: payment.card ? 'card' : 'bankAccount', status: payment.status };
  }
}
