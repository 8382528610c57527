import { describe, expect, it } from '@jest/globals';
import { BadRequestException, Body, Catch, Controller, Header, Post, Query } from '@nestjs/common';
import { Assert, FieldMatch, Min, parse, Pattern, Valid, ValidationException } from 'nestjs-constraints';
import { PLATFORMS, refusal, starter } from './app.js';

class LineDto {
  @Pattern(/[a-z]+/) sku?: string;
}
@FieldMatch('pin', 'again')
class OrderDto {
  @Valid(() => [LineDto]) items?: LineDto[];
  @Valid() pin?: string;
  @Valid() again?: string;
  @Assert(() => Promise.reject(new Error('the database is down'))) coupon?: string;
}
@Controller()
class OrderController {
  @Post() create(@Body() order: OrderDto, @Query('page') @Min(1) page: number) {
    return { order, page };
  }
  @Post('csv') @Header('content-type', 'text/csv') csv(@Body() order: OrderDto) {
    return String(order.pin);
  }
  @Post('thrown') thrown() {
    throw new ValidationException([{ path: 'items[0].sku', message: 'is sold out' }]);
  }
  @Post('service') service() {
    return parse(LineDto, { sku: '1' });
  }
}
const BAD = { items: [{ sku: '1' }] };
const PROBLEM = { type: 'about:blank', title: 'Bad Request', status: 400, detail: 'The request is not valid.' };
const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

describe.each(PLATFORMS)('errors on %s', (platform) => {
  const start = starter(platform);
  const serveWith = (options, providers = []) => start({ controllers: [OrderController], options, providers });

  it('sends RFC 9457 for the problem format', async () => {
    const { http } = await serveWith({ errorFormat: 'problem' });
    await http
      .post('/?page=0')
      .send(BAD)
      .expect('content-type', PROBLEM_TYPE)
      .expect(400, {
        ...PROBLEM,
        errors: [
          { pointer: '#/items/0/sku', detail: 'must match "[a-z]+"', code: 'Pattern', in: 'body' },
          { pointer: '#/page', detail: 'must be greater than or equal to 1', code: 'Min', in: 'query' },
        ],
      });
    await http
      .post('/')
      .type('json')
      .send('{')
      .expect('content-type', PROBLEM_TYPE)
      .expect(400, { ...PROBLEM, errors: [{ pointer: '#', detail: 'is not valid JSON', code: 'Body', in: 'body' }] });
  });
  it("sends the shape of Nest's own pipe for the nest format", async () => {
    const { http } = await serveWith({ errorFormat: 'nest', statusCode: 422 });
    const shape = { statusCode: 422, error: 'Unprocessable Entity' };
    await http
      .post('/')
      .send(BAD)
      .expect(422, { ...shape, message: ['items[0].sku must match "[a-z]+"'] });
    await http
      .post('/')
      .type('json')
      .send('{')
      .expect(422, { ...shape, message: ['body is not valid JSON'] });
  });
  it('gives a format function the violations, status, locale and request', async () => {
    const errorFormat = (violations, { statusCode, locale, request }) => ({
      violations,
      statusCode,
      locale,
      url: request.url,
    });
    const { http } = await serveWith({ errorFormat, statusCode: 422 });
    await http.post('/?page=0').expect(422, {
      statusCode: 422,
      locale: 'en',
      url: '/?page=0',
      violations: [
        {
          path: 'page',
          segments: ['page'],
          code: 'Min',
          message: 'must be greater than or equal to 1',
          params: { min: 1 },
          in: 'query',
        },
      ],
    });
  });
  it('sends JSON from a route that declares another type', async () => {
    const { http } = await serveWith({});
    await http
      .post('/csv')
      .send(BAD)
      .expect('content-type', 'application/json; charset=utf-8')
      .expect(400, refusal({ 'items[0].sku': 'must match "[a-z]+"' }));
  });
  it('puts a hand-thrown exception in the configured format and status', async () => {
    const { http } = await serveWith({ errorFormat: 'problem', statusCode: 422 });
    await http.post('/thrown').expect(422, {
      ...PROBLEM,
      title: 'Unprocessable Entity',
      status: 422,
      errors: [{ pointer: '#/items/0/sku', detail: 'is sold out', code: 'Invalid' }],
    });
  });
  it("answers 500 to a service's own failed parse, and to a rule that throws", async () => {
    const { http, errors } = await serveWith({});
    const internal = { statusCode: 500, message: 'Internal server error' };
    await http.post('/service').expect(500, internal);
    await http.post('/').send({ coupon: 'a' }).expect(500, internal);
    expect(errors.map(({ name }) => name)).toEqual(['ConstraintViolationError', 'Error']);
  });

  describe("behind an app's own catch-all filter", () => {
    let caught;
    @Catch()
    class CatchAll {
      catch(exception, host) {
        caught = exception;
        host.switchToHttp().getResponse().status(exception.getStatus()).send(exception.getResponse());
      }
    }
    const serveCaught = (options) =>
      start({ controllers: [OrderController], options, prepare: (app) => void app.useGlobalFilters(new CatchAll()) });

    it('has the final body, status and type', async () => {
      const { http } = await serveCaught({ errorFormat: 'problem', statusCode: 422 });
      const problem = { ...PROBLEM, title: 'Unprocessable Entity', status: 422 };
      await http
        .post('/')
        .send(BAD)
        .expect('content-type', PROBLEM_TYPE)
        .expect(422, {
          ...problem,
          errors: [{ pointer: '#/items/0/sku', detail: 'must match "[a-z]+"', code: 'Pattern', in: 'body' }],
        });
      expect(caught).toBeInstanceOf(BadRequestException);
      expect(caught.violations.map(({ value }) => value)).toEqual(['1']);
      await http
        .post('/')
        .type('json')
        .send('{')
        .expect('content-type', PROBLEM_TYPE)
        .expect(422, { ...problem, errors: [{ pointer: '#', detail: 'is not valid JSON', code: 'Body', in: 'body' }] });
    });
    it('has the default format for a hand-thrown exception', async () => {
      const { http } = await serveCaught({ errorFormat: 'nest' });
      await http.post('/thrown').expect(400, refusal({ 'items[0].sku': 'is sold out' }));
    });
    it('builds no stack trace for a 400, and leaves the limit as it was', async () => {
      const { http } = await serveCaught({});
      const limit = Error.stackTraceLimit;
      await http.post('/').send(BAD).expect(400);
      expect(caught.stack).toBe('ValidationException: Validation failed');
      expect(Error.stackTraceLimit).toBe(limit);
    });
  });
});
