// What the suite's apps are made of.
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Headers,
  Inject,
  Injectable,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Put,
  Query,
  Scope,
  UnauthorizedException,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import * as gql from '@nestjs/graphql';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { FileInterceptor } from '@nestjs/platform-express';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { IsEmail } from 'class-validator';
import {
  Max,
  Min,
  NotBlank,
  NotNull,
  parse,
  PartialType,
  Positive,
  Size,
  Split,
  Trim,
  Valid,
  Validated,
  ValidatedBy,
  ValidationException,
  ValueOfEnum,
} from 'nestjs-constraints';

@Injectable()
class Session {
  constructor(@Inject(REQUEST) readonly request: { headers: Record<string, string> }) {}
}

/** Request-scoped only through what it depends on. */
@Injectable()
class OwnTenant {
  constructor(private readonly session: Session) {}
  async isValid(tenant: string) {
    return tenant === this.session.request.headers['x-tenant'];
  }
}

@Module({ providers: [Session, OwnTenant] })
export class TenantModule {}

enum Colour {
  RED = 'red',
  BLUE = 'blue',
}

class PartDto {
  @Positive() weight?: number;
}

export class ItemDto {
  @Trim() @NotBlank() @Size({ max: 8 }) sku!: string;
  @Min(1) count: number = 1;
  @ValueOfEnum(Colour) colour?: Colour;
  @Valid(() => [PartDto]) parts?: PartDto[];
  @NotNull({ groups: ['stock'] }) shelf?: string;
}
class ItemPatchDto extends PartialType(ItemDto) {}
class TenantDto {
  @ValidatedBy(OwnTenant, { message: 'is not yours' }) tenant?: string;
}
class OldDto {
  @IsEmail() email!: string;
}

class SearchDto {
  @Max(50) limit?: number;
  @Valid() since?: Date;
  @Split(',') @Valid(() => [Number]) ids?: number[];
  @Valid() part?: PartDto;
}

const Region = createParamDecorator((_name, context) => context.switchToHttp().getRequest().headers['x-region']);
const NOBODY = {
  canActivate(): never {
    throw new UnauthorizedException();
  },
};

@Controller('items')
export class ItemController {
  @Get() search(@Query() search: SearchDto) {
    return search;
  }
  @Post() create(@Body() item: ItemDto) {
    return { item, isInstance: item instanceof ItemDto };
  }
  @Put(':id') update(@Param('id') @Positive() id: number, @Query('dry') dry: boolean, @Body() patch: ItemPatchDto) {
    return { id, dry, patch };
  }
  @Post('list') list(@Body() @Valid(() => [ItemDto]) items: ItemDto[]) {
    return items;
  }
  @Post('stock') @Validated('stock') stock(@Body() item: ItemDto) {
    return item;
  }
  @Get('piped/:id') piped(
    @Param('id', ParseIntPipe) @Max(9) id: number,
    @Headers('x-try') @Max(3) attempt: number,
    @Region('region') @Size({ max: 2 }) region: string,
  ) {
    return { id, attempt, region };
  }
  @Post('upload') @UseInterceptors(FileInterceptor('file')) upload(@Body() item: ItemDto) {
    return { item };
  }
  @Post('tenant') tenant(@Body() body: TenantDto) {
    return body;
  }
  @Post('guarded') @UseGuards(NOBODY) guarded(@Body() item: ItemDto) {
    return item;
  }
  @Post('old') old(@Body() body: OldDto) {
    return body;
  }
  @Post('thrown') thrown() {
    throw new ValidationException([{ path: 'sku', message: 'is sold out' }]);
  }
  @Post('service') service() {
    return parse(ItemDto, {});
  }
}

@Controller({ path: 'scoped', scope: Scope.REQUEST })
export class ScopedController extends ItemController {}

@Controller()
export class BrokenController {
  @Post() create(@Body() items: ItemDto[]) {
    return items;
  }
}

@Controller()
export class MessageController {
  @MessagePattern('add') add(@Payload() item: ItemDto) {
    return item;
  }
  @MessagePattern('positional') positional(item: ItemDto) {
    return item;
  }
}

@WebSocketGateway()
export class ItemGateway {
  @SubscribeMessage('add') add(@MessageBody() item: ItemDto) {
    return item;
  }
  @SubscribeMessage('positional') positional(_client: unknown, item: ItemDto) {
    return item;
  }
}

@gql.InputType()
class AuthorInput {
  @gql.Field() @Trim() @NotBlank() name!: string;
}
@gql.ArgsType()
class BookArgs {
  @gql.Field(() => [AuthorInput]) @Valid(() => [AuthorInput]) authors!: AuthorInput[];
}
@gql.ObjectType()
class Book {
  @gql.Field() author!: string;
}

@gql.Resolver(() => Book)
export class BookResolver {
  @gql.Query(() => Book) book(@gql.Args() { authors }: BookArgs) {
    return { author: authors[0].name };
  }
  @gql.ResolveField(() => gql.Int) page(@gql.Args('number') @Min(1) number: number) {
    return number;
  }
}

@gql.Resolver()
export class ShelfResolver {
  @gql.Query(() => gql.Int) shelf(@gql.Args('number') @Min(1) number: number) {
    return number;
  }
}
