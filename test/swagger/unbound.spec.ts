import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';
import { NotBlank, NotNull, Unbound } from 'nestjs-constraints';
import { documentFor } from './document.js';

class AccountDto {
  @NotBlank() name!: string;
  @Unbound() @NotNull() id!: number;
  @Unbound() admin: boolean = false;
  @Unbound() @ApiProperty({ description: 'When it was made' }) madeAt!: Date;
}

@Controller()
class Writing {
  @Post() create(@Body() _account: AccountDto) {}
}

@Controller()
class Searching {
  @Get() find(@Query() _filter: AccountDto) {}
}

const PROPERTIES = {
  name: { type: 'string', minLength: 1, description: 'Must not be blank.' },
  id: { type: 'number', readOnly: true },
  madeAt: { type: 'string', format: 'date-time', readOnly: true, description: 'When it was made' },
};

describe('a field with Unbound in Swagger', () => {
  it.each([[[Writing, Searching]], [[Searching, Writing]]])(
    'is read-only or missing in a component, and no parameter',
    async (controllers) => {
      const { components, paths } = await documentFor(controllers);
      expect(components.schemas.AccountDto).toEqual({ type: 'object', properties: PROPERTIES, required: ['name'] });
      expect(paths['/'].get.parameters.map(({ name }) => name)).toEqual(['name']);
    },
  );

  it('stays in the component, and is not required, where one controller takes the class as a query too', async () => {
    @Controller()
    class Both {
      @Get('one') @ApiOkResponse({ type: AccountDto }) one() {}
      @Get() find(@Query() _filter: AccountDto) {}
    }
    const { components, paths } = await documentFor([Both]);
    expect(components.schemas.AccountDto.properties).toEqual(PROPERTIES);
    expect(paths['/'].get.parameters.filter(({ required }) => required).map(({ name }) => name)).toEqual(['name']);
  });
});
