import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { CustomerDto } from './customer.dto.js';

const example = { customerTypeString: 'OLD', customerTypeOfSubset: 'NEW', customerTypeMatchesPattern: 'DEFAULT' };

@Controller('api/customers')
export class CustomersController {
  @Post()
  @ApiOperation({ summary: 'Any member of an enum, a subset, or a name that matches' })
  @ApiBody({ type: CustomerDto, examples: { 'A new customer': { value: example } } })
  create(@Body() customer: CustomerDto): CustomerDto {
    return customer;
  }
}
