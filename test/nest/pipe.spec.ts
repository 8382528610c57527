import { describe, it } from '@jest/globals';
import { Body, Controller, Param, Post, UseFilters, UsePipes } from '@nestjs/common';
import {
  Assert,
  ConstraintValidationPipe,
  NotBlank,
  ValidationException,
  ValidationExceptionFilter,
} from 'nestjs-constraints';
import { PLATFORMS, refusal, starter } from './app.js';

class ItemDto {
  @NotBlank() sku!: string;
  @Assert(async (count) => count < 9, { message: 'is too many' }) count?: number;
}
@Controller()
class ItemController {
  @Post(':id') create(@Param('id') id: number, @Body() item: ItemDto) {
    return { id, item, isInstance: item instanceof ItemDto };
  }
}
@Controller('local')
class LocalController {
  @Post('class') @UsePipes(ConstraintValidationPipe) byClass(@Body() item: ItemDto) {
    return item;
  }
  @Post('filtered')
  @UseFilters(new ValidationExceptionFilter({ errorFormat: 'nest' }))
  filtered() {
    throw new ValidationException([{ path: 'sku', message: 'is sold out' }]);
  }
}

describe.each(PLATFORMS)('the pipe by itself on %s', (platform) => {
  const start = starter(platform);
  const serveWith = (options?) =>
    start({
      options: null,
      controllers: [ItemController],
      prepare: (app) => void app.useGlobalPipes(new ConstraintValidationPipe(options)),
    });

  it('binds and checks each parameter', async () => {
    const { http } = await serveWith();
    await http
      .post('/1')
      .send({ sku: 'a', other: 1 })
      .expect(201, { id: 1, item: { sku: 'a' }, isInstance: true });
    await http
      .post('/x')
      .send({ sku: 'a' })
      .expect(400, refusal({ id: 'must be a number' }));
    await http.post('/1').expect(400, refusal({ sku: 'must not be blank' }));
    await http
      .post('/1')
      .send({ sku: 'a', count: 9 })
      .expect(400, refusal({ count: 'is too many' }));
  });
  it('takes the options of the module', async () => {
    const { http } = await serveWith({ statusCode: 422, errorFormat: 'nest', coerceJson: true });
    await http
      .post('/1')
      .type('form')
      .send('sku=a&count=9')
      .expect(422, { statusCode: 422, error: 'Unprocessable Entity', message: ['count is too many'] });
  });
  it('works on one handler, as the filter does', async () => {
    const { http } = await start({ options: null, controllers: [LocalController] });
    await http
      .post('/local/class')
      .send({})
      .expect(400, refusal({ sku: 'must not be blank' }));
    await http
      .post('/local/filtered')
      .expect(400, { statusCode: 400, error: 'Bad Request', message: ['sku is sold out'] });
  });
});
