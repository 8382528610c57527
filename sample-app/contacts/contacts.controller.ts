import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { Valid } from 'nestjs-constraints';
import { type Contact, contactType } from './contact.dto.js';

const person = { kind: 'person', name: 'Ticket clerk', details: { email: 'clerk@example.com' } };
const station = { kind: 'station', name: 'Central', details: { address: { street: '1 Station Road' } } };

@Controller('api/contacts')
export class ContactsController {
  @Post()
  @ApiOperation({ summary: 'At least one way to get in touch, and an e-mail only from a person' })
  @ApiBody({
    description: 'A person or a station',
    examples: { 'A person': { value: person }, 'A station': { value: station } },
  })
  create(@Body() @Valid(() => contactType) contact: Contact): Contact {
    return contact;
  }
}
