import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Injectable, Param, Post, Query, Req, ValidationPipe } from '@nestjs/common';
import { PartialType as NestPartialType } from '@nestjs/mapped-types';
import { IsString } from 'class-validator';
import { Email, NotBlank, NotNull, Positive, Valid } from 'nestjs-constraints';
import { PLATFORMS, problemsAtStart, starter } from './app.js';

class ItemDto {
  @NotBlank() sku!: string;
}

describe('start-up', () => {
  it('reports the mistakes of all routes together, each with its place and fix', async () => {
    class DeepDto {
      @NotNull() note!: string | null;
    }
    class OuterDto {
      @Valid() deep!: DeepDto;
      @NotBlank({ message: '{no.such.key}' }) name!: string;
    }
    class MixedDto {
      @NotBlank() @IsString() name!: string;
    }
    class PatchDto extends NestPartialType(ItemDto) {}
    @Controller()
    class First {
      @Post('a') outer(@Body() _body: OuterDto) {}
      @Post('b') list(@Body() _items: ItemDto[]) {}
      @Get('c') wrongType(@Query('age') @Email() _age: number) {}
    }
    @Controller()
    class Second {
      @Post('d') mixed(@Body() _body: MixedDto) {}
      @Post('e') patch(@Body() _body: PatchDto) {}
    }
    @Injectable()
    class Service {
      find(@Positive() _id: number) {}
    }

    expect(await problemsAtStart({ controllers: [First, Second], providers: [Service] })).toEqual([
      expect.stringMatching(/^DeepDto\.note: its type is unknown.* Add @Valid/),
      expect.stringMatching(/^OuterDto\.name: .*'no\.such\.key'.* Add it there/),
      'First.list(parameter 1): nothing describes the elements of this list. Add @Valid(() => [ItemDto]), with the right type.',
      expect.stringMatching(/^First\.wrongType\(parameter 1\): @Email .*number/),
      expect.stringMatching(/^MixedDto\.name: .*class-validator.* Import/),
      expect.stringMatching(/^Second\.patch\(parameter 1\): PatchDto lost the rules of ItemDto.* Import PartialType/),
      expect.stringMatching(/^Service\.find\(parameter 1\): its constraints would never run.* Add @Validated/),
    ]);
  });
});

describe.each(PLATFORMS)('warnings on %s', (platform) => {
  const start = starter(platform);
  class LooseDto {
    @NotBlank() name!: string;
    nickname?: string;
  }
  class Bare {
    name!: string;
  }
  class OldDto {
    @IsString() name!: string;
  }
  @Controller()
  class LooseController {
    @Post('a') loose(@Body() _body: LooseDto) {}
    @Post('b') bare(@Body() _body: Bare) {}
    @Post('c') partial(@Body() _body: Partial<ItemDto>) {}
    @Post('d') old(@Body() _body: OldDto) {}
  }
  @Controller()
  class TidyController {
    @Post(':id') tidy(
      @Body() _body: ItemDto,
      @Param('id') _id: number,
      @Query() @Valid(() => Object) _query,
      @Req() _request,
    ) {}
  }

  it('names what is stripped or unchecked, and the fix', async () => {
    expect((await start({ controllers: [LooseController] })).warnings).toEqual([
      'LooseController.bare(parameter 1): nothing checks it, as Bare has no rules. Decorate its fields, or add @Valid(() => Object) if any value will do.',
      'LooseController.partial(parameter 1): nothing checks it, as its type is not known at run time. Declare a DTO class (not with import type) or add @Valid(() => type), or add @Valid(() => Object) if any value will do.',
      'LooseController.old(parameter 1): OldDto has the rules of class-validator, which this module does not run. Import its decorators from nestjs-constraints, or pass your ValidationPipe as ValidationModule.forRoot({ fallback }).',
      'LooseDto.nickname: it has no decorator, so it is stripped from every request. Add a constraint or @Valid() to bind it; a list or a union such as `Dto | null` needs @Valid(() => type). If clients must not set it, add @Unbound().',
    ]);
  });
  it('says nothing of an app where all is checked', async () => {
    expect((await start({ controllers: [TidyController] })).warnings).toEqual([]);
  });
  it("names Nest's own pipe if that is global too", async () => {
    const { warnings } = await start({
      controllers: [TidyController],
      prepare: (app) => void app.useGlobalPipes(new ValidationPipe()),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/^Nest's ValidationPipe is global too.* Remove it, or pass it as/),
    ]);
  });
});
