import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, ParseArrayPipe, Post, Query, UsePipes, ValidationPipe } from '@nestjs/common';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { Convert, Email, JsonProperty, NotBlank, Valid, ValidationModule } from 'nestjs-constraints';
import { compile, problemsAtStart } from './app.js';

class ItemDto {
  @NotBlank() sku!: string;
}
class OldItemDto {
  @IsString() sku!: string;
}
const options = { fallback: new ValidationPipe({ whitelist: true }) };

describe('a half-moved app', () => {
  it("does not start while a DTO of ours is inside one of class-validator's, at any depth", async () => {
    class OldBoxDto {
      @ValidateNested() @Type(() => ItemDto) items!: ItemDto[];
      @ValidateNested() @Type(() => OldBoxDto) boxes!: OldBoxDto[];
    }
    class OldOrderDto {
      @ValidateNested() gift!: ItemDto;
      @ValidateNested() box!: OldBoxDto;
      @ValidateNested() old!: OldItemDto;
    }
    @Controller()
    class Orders {
      @Post() create(@Body() _order: OldOrderDto) {}
    }
    expect(await problemsAtStart({ controllers: [Orders], options })).toEqual([
      "OldOrderDto.gift: class-validator does not run the rules of ItemDto. Import the decorators of OldOrderDto from 'nestjs-constraints' too.",
      "OldBoxDto.items: class-validator does not run the rules of ItemDto. Import the decorators of OldBoxDto from 'nestjs-constraints' too.",
    ]);
  });

  it.each([options, {}])('does not start while ParseArrayPipe has a DTO of ours', async (given) => {
    @Controller()
    class Items {
      @Post('a') moved(@Body(new ParseArrayPipe({ items: ItemDto })) _items: ItemDto[]) {}
      @Post('b') old(@Body(new ParseArrayPipe({ items: OldItemDto })) _items: OldItemDto[]) {}
      @Get() ids(@Query('ids', new ParseArrayPipe()) _ids: string[]) {}
    }
    expect(await problemsAtStart({ controllers: [Items], options: given })).toEqual([
      'Items.moved(parameter 1): ParseArrayPipe does not run the rules of ItemDto. Replace it with @Valid(() => [ItemDto]).',
    ]);
  });

  it("is warned of Nest's pipe on a parameter, a handler or a controller with a DTO of ours", async () => {
    @Controller()
    class Items {
      @Post('a') own(@Body(options.fallback) _item: ItemDto) {}
      @Post('b') @UsePipes(ValidationPipe) handler(@Body() _item: ItemDto) {}
      @Post('c') old(@Body(options.fallback) _item: OldItemDto) {}
    }
    @Controller()
    @UsePipes(options.fallback)
    class Piped {
      @Post('d') any(@Body() _item: ItemDto) {}
    }
    const advice =
      "(parameter 1): Nest's ValidationPipe runs first, and may strip or refuse the fields of ItemDto. Remove it from the parameter, the handler or the controller.";
    const { warnings } = await compile({ controllers: [Items, Piped], options });
    expect(warnings).toEqual([`Items.own${advice}`, `Items.handler${advice}`, `Piped.any${advice}`]);
  });

  it("is warned of class-transformer's decorators that no longer shape the input", async () => {
    class UserDto {
      @Transform(({ value }) => value.toLowerCase()) @Email() email?: string;
      @Expose({ name: 'first_name' }) @Valid() firstName?: string;
      @Transform(String, { toPlainOnly: true }) @Expose({ name: 'ID', toPlainOnly: true }) @Valid() id?: number;
      @Transform(String) @Convert(String) @Expose({ name: 'a_b' }) @JsonProperty('a_b') moved?: string;
      @Exclude() @Valid() role?: string;
      @Exclude({ toPlainOnly: true }) @Valid() password?: string;
    }
    @Controller()
    class Users {
      @Post() create(@Body() _user: UserDto) {}
    }
    expect((await compile({ controllers: [Users] })).warnings).toEqual([
      "UserDto.email: class-transformer's @Transform does not run on a request. Use @Convert, @Trim or @Split, or give it { toPlainOnly: true } if it is for responses.",
      "UserDto.firstName: class-transformer's @Expose does not run on a request. Use @JsonProperty('first_name'), or give it { toPlainOnly: true } if it is for responses.",
      "UserDto.role: class-transformer's @Exclude does not run on a request, so clients can set this field. Add @Unbound(), or give it { toPlainOnly: true } if it is for responses.",
    ]);
  });

  it("is warned of class-transformer's decorators on the parent of a nested DTO", async () => {
    class Account {
      @Exclude() role?: string;
    }
    class MemberDto extends Account {
      @Valid() override role?: string = 'guest';
    }
    class TeamDto {
      @Valid(() => [MemberDto]) members?: MemberDto[];
    }
    @Controller()
    class Teams {
      @Post() create(@Body() _team: TeamDto) {}
    }
    expect((await compile({ controllers: [Teams] })).warnings).toEqual([
      expect.stringMatching(/^Account\.role: class-transformer's @Exclude does not run on a request/),
    ]);
  });
});

describe('a hurried app', () => {
  it.each([options, {}])(
    "does not start with a DTO from 'import type', or a constraint without parentheses",
    async (given) => {
      @Controller()
      class Items {
        @Post() erased(@Body() _item: Function) {}
        @Get() uncalled(@Query('to') @Email _to: string) {}
      }
      expect(await problemsAtStart({ controllers: [Items], options: given })).toEqual([
        'Items.uncalled(parameter 1): @Email lacks its parentheses. Write @Email().',
        "Items.erased(parameter 1): its class is gone at run time, as after 'import type'. Import the class without 'type'.",
      ]);
    },
  );

  it.each([null, {}])('is told to call forRoot when it imports the bare module', async (given) => {
    expect(await problemsAtStart({ imports: [ValidationModule], options: given })).toEqual([
      'ValidationModule is imported bare. Import ValidationModule.forRoot() once, in the root module.',
    ]);
  });
});
