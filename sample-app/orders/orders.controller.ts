import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { OrderDto } from './order.dto.js';

const example = {
  wrapping: 'nOnE',
  priority: 'HIGH',
  notifyBy: ['email'],
  items: [{ sku: 'LAMP-1', price: 19.99 }],
  attachment: 'SGVsbG8=',
  address: { street: '1 Main Street', state: 'CA' },
};

@Controller('api/orders')
export class OrdersController {
  @Post()
  @ApiOperation({ summary: 'Enums as clients send them, amounts, Base64 and a US state' })
  @ApiBody({ type: OrderDto, examples: { 'An urgent order': { value: example } } })
  create(@Body() order: OrderDto): OrderDto {
    return order;
  }
}
