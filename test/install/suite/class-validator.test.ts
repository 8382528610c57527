// The library reads the internals of class-validator and class-transformer, so each version of them is tried.
import { Body, Controller, Get, Post } from '@nestjs/common';
import { Exclude, Transform } from 'class-transformer';
import { IsHexColor, IsOptional } from 'class-validator';
import { NotBlank, Returns, ValidationModule } from 'nestjs-constraints';
import { FromClassValidator } from 'nestjs-constraints/class-validator';
import { describe, it, refused, same, serve } from './harness.js';

const trim = Transform(({ value }) => value.trim());

class PaintDto {
  @FromClassValidator(trim, IsOptional(), IsHexColor(), { transform: true }) colour?: string;
}

class AccountDto {
  @NotBlank() name!: string;
  @NotBlank() password!: string;
}

class Account {
  name = 'Ann';
  @Exclude() password = 'secret';
}

@Controller()
class Routes {
  @Post('paints') add(@Body() paint: PaintDto) {
    return paint;
  }
  @Get('account') @Returns(() => AccountDto) account() {
    return new Account();
  }
}

describe('an app with class-validator and class-transformer', () => {
  const { send } = serve('express', { imports: [ValidationModule.forRoot()], controllers: [Routes] });

  it('runs their decorators inside @FromClassValidator', async () => {
    same(await send('POST /paints', { colour: ' #fff ' }), [201, { colour: '#fff' }]);
    same(await send('POST /paints', {}), [201, {}]);
    same(await send('POST /paints', { colour: 'red' }), refused({ colour: 'must be a hexadecimal color' }));
  });
  it('keeps an @Exclude field out of a reply', async () => {
    same(await send('GET /account'), [200, { name: 'Ann' }]);
  });
});
