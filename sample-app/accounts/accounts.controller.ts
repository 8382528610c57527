import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation } from '@nestjs/swagger';
import { Returns } from 'nestjs-constraints';
import { AccountDto, OpenAccountDto } from './account.dto.js';
import { type Account, AccountsService } from './accounts.service.js';

const example = { email: 'Newcomer@Example.com', password: 'four plain words here' };

@Controller('api/accounts')
export class AccountsController {
  constructor(private readonly accounts: AccountsService) {}

  @Post()
  @Returns(() => AccountDto)
  @ApiOperation({ summary: 'The handler returns the whole account, and the reply has no password hash' })
  @ApiBody({ type: OpenAccountDto, examples: { 'A new account': { value: example } } })
  open(@Body() { email, password }: OpenAccountDto): Promise<Account> {
    return this.accounts.open(email, password);
  }
}
