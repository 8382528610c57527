import { describe, expect, it } from '@jest/globals';
import {
  Body,
  Controller,
  createParamDecorator,
  DefaultValuePipe,
  Get,
  Param,
  ParseIntPipe,
  Post,
  Put,
  Query,
  Res,
  StandardSchemaValidationPipe,
  UsePipes,
} from '@nestjs/common';
import { Email, Max, Min, NotBlank, NotNull, Positive, Size, Trim, Valid, ValueOfEnum } from 'nestjs-constraints';
import { z } from 'zod';
import { PLATFORMS, refusal, serve } from './app.js';

class ItemDto {
  @NotBlank() sku!: string;
  @Min(1) quantity: number = 1;
}
class PageDto {
  @Min(1) page: number = 1;
}
class Foreign {
  sku!: string;
}
const Tenant = createParamDecorator(async (_name, context) => context.switchToHttp().getRequest().headers['x-tenant']);
const Item = createParamDecorator((_name, context) => context.switchToHttp().getRequest().body);
const piped = (transform) => ({ transform });
const itemOf = (sku) => Object.assign(new ItemDto(), { sku, loaded: true });

@Controller()
class OrderController {
  @Put('orders/:id') all(@Param('id') @Positive() orderId: number, @Query() page: PageDto, @Body() item: ItemDto) {
    return { orderId, page, item, areInstances: page instanceof PageDto && item instanceof ItemDto };
  }
  @Get('required') required(@Query('email') @NotNull() @Trim() @Email() address: string) {
    return { address };
  }
  @Get('default') withDefault(@Query('size') @Max(50) size: number = 20) {
    return { size };
  }
  @Get('enum') order(@Query('order') @ValueOfEnum(['asc', 'desc'], { ignoreCase: true }) order: string) {
    return { order };
  }
  @Get('tenant') tenant(@Tenant('tenant') @NotNull() @Positive() tenant: number) {
    return { tenant };
  }
  @Post('custom') custom(@Item() item: ItemDto) {
    return item;
  }
  @Post('custom-valid') customValid(@Item() @Valid() item: ItemDto) {
    return item;
  }
  @Post('list') list(@Body() @Size({ max: 2 }) @Valid(() => [ItemDto]) items: ItemDto[]) {
    return items;
  }
  @Post('part') part(@Body('item') item: ItemDto) {
    return { item };
  }
  @Post('foreign') foreign(@Body() body: Foreign) {
    return body;
  }
  @Get('int/:id') int(@Param('id', ParseIntPipe) @Max(9) id: number) {
    return { id };
  }
  @Get('filled') filled(@Query('size', new DefaultValuePipe('99')) @Max(50) size: number) {
    return { size };
  }
  @Post('unwrapped') unwrapped(@Body(piped((body) => body.data)) item: ItemDto) {
    return item;
  }
  @Get('loaded/:sku') loaded(@Param('sku', piped(itemOf)) item: ItemDto) {
    return item;
  }
  @Post('schema')
  @UsePipes(new StandardSchemaValidationPipe())
  schema(@Body({ schema: z.object({ sku: z.number() }) }) item: ItemDto, @Query() page: PageDto) {
    return { item, page };
  }
  @Post('own-reply') ownReply(@Res() response, @Body() item: ItemDto) {
    response.status(202).send(item);
  }
}

describe.each(PLATFORMS)('parameters on %s', (platform) => {
  const served = serve(platform, { controllers: [OrderController] });

  it('hands the handler instances, with defaults and without unknown keys', () =>
    served.http
      .put('/orders/3')
      .send({ sku: 'a', admin: true })
      .expect(200, { orderId: 3, page: { page: 1 }, item: { sku: 'a', quantity: 1 }, areInstances: true }));
  it('reports path, query and body in one 400', () =>
    served.http
      .put('/orders/0?page=x')
      .send({ quantity: 0 })
      .expect(
        400,
        refusal({
          id: 'must be greater than 0',
          page: 'must be a number',
          sku: 'must not be blank',
          quantity: 'must be greater than or equal to 1',
        }),
      ));
  it('runs the constraints of a parameter', async () => {
    await served.http.get('/required?email=+sales@example.com').expect(200, { address: 'sales@example.com' });
    await served.http.get('/required').expect(400, refusal({ email: 'must not be null' }));
    await served.http.get('/enum?order=DESC').expect(200, { order: 'desc' });
    await served.http.get('/enum?order=up').expect(400, refusal({ order: 'must be any of [asc, desc]' }));
  });
  it("lets a parameter's default stand in for an absent or empty value", async () => {
    await served.http.get('/default').expect(200, { size: 20 });
    await served.http.get('/default?size=').expect(200, { size: 20 });
  });
  it('runs constraints on the awaited value of a custom decorator', async () => {
    await served.http.get('/tenant').set('x-tenant', '4').expect(200, { tenant: 4 });
    await served.http
      .get('/tenant')
      .set('x-tenant', '0')
      .expect(400, refusal({ tenant: 'must be greater than 0' }));
  });
  it('leaves a custom decorator alone unless it has one of ours', async () => {
    await served.http.post('/custom').send({ other: 1 }).expect(201, { other: 1 });
    await served.http
      .post('/custom-valid')
      .send({ other: 1 })
      .expect(400, refusal({ sku: 'must not be blank' }));
  });
  it('binds a list body', async () => {
    await served.http
      .post('/list')
      .send([{ sku: 'a' }])
      .expect(201, [{ sku: 'a', quantity: 1 }]);
    await served.http
      .post('/list')
      .send([{ sku: 'a' }, {}])
      .expect(400, refusal({ '[1].sku': 'must not be blank' }));
    await served.http
      .post('/list')
      .send([{}, {}, {}])
      .expect(400, refusal({ body: 'size must be at most 2' }));
    await served.http
      .post('/list')
      .send({ sku: 'a' })
      .expect(400, refusal({ body: 'must be a list' }));
  });
  it('starts the paths of a named part of the body with its name', () =>
    served.http
      .post('/part')
      .send({ item: {} })
      .expect(400, refusal({ 'item.sku': 'must not be blank' })));
  it('passes a class without our decorators untouched', () =>
    served.http.post('/foreign').send({ sku: 1, other: 2 }).expect(201, { sku: 1, other: 2 }));
  it("passes on the exception of a parameter's own pipe", () =>
    served.http.get('/int/x').expect(400, {
      statusCode: 400,
      error: 'Bad Request',
      message: 'Validation failed (numeric string is expected)',
    }));
  it("binds and checks the result of a parameter's own pipe", async () => {
    await served.http.get('/int/10').expect(400, refusal({ id: 'must be less than or equal to 9' }));
    await served.http.get('/filled').expect(400, refusal({ size: 'must be less than or equal to 50' }));
    await served.http
      .post('/unwrapped')
      .send({ data: { sku: 'a', other: 1 } })
      .expect(201, { sku: 'a', quantity: 1 });
  });
  it('checks an instance from a pipe without binding it again', async () => {
    await served.http.get('/loaded/a').expect(200, { sku: 'a', quantity: 1, loaded: true });
    await served.http.get('/loaded/%20').expect(400, refusal({ 'sku.sku': 'must not be blank' }));
  });
  it("leaves a parameter with Nest's own schema to Nest, and still checks the others", async () => {
    await served.http
      .post('/schema')
      .send({ sku: 5 })
      .expect(201, { item: { sku: 5 }, page: { page: 1 } });
    await served.http
      .post('/schema?page=0')
      .send({ sku: 5 })
      .expect(400, refusal({ page: 'must be greater than or equal to 1' }));
    const { body } = await served.http.post('/schema').send({ sku: 'a' }).expect(400);
    expect(body.error).toBe('Bad Request');
  });
  it('checks a handler that sends its own reply', async () => {
    await served.http.post('/own-reply').send({ sku: 'a' }).expect(202, { sku: 'a', quantity: 1 });
    await served.http
      .post('/own-reply')
      .send({})
      .expect(400, refusal({ sku: 'must not be blank' }));
  });
});
