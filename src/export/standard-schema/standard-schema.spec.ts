import { describe, expect, it, jest } from '@jest/globals';
import { Body, Controller, Get, Post, Query, StandardSchemaValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { initTRPC } from '@trpc/server';
import {
  Assert,
  Conforms,
  DeclarationError,
  Email,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  PartialType,
  toStandardSchema,
  Valid,
  ValidationModule,
  Validator,
} from 'nestjs-constraints';
import request from 'supertest';
import { dtoWith, report } from '../../../test/checking.js';

class Line {
  @JsonProperty('qty') @Min(1) quantity: number = 1;
}

class Order {
  @NotBlank() customer!: string;
  @NotNull({ groups: ['dated'] }) placedAt?: Date;
  @Valid(() => [Line]) lines: Line[] = [];
}

const check = (type, input, options?) => toStandardSchema(type, options)['~standard'].validate(input);

describe('toStandardSchema', () => {
  it('names its version and vendor', () => {
    expect(toStandardSchema(Order)['~standard']).toMatchObject({ version: 1, vendor: 'nestjs-constraints' });
  });

  it('gives the bound instance at once', () => {
    const result = check(Order, { customer: 'Buyer', placedAt: '2026-02-28', lines: [{}], extra: 1 });
    expect(result).toEqual({
      value: { customer: 'Buyer', placedAt: new Date('2026-02-28T00:00:00Z'), lines: [{ quantity: 1 }] },
    });
    expect(result.value).toBeInstanceOf(Order);
  });

  it('gives every violation as an issue with its path on the wire, and without the value', () => {
    expect(check(Order, { lines: [{}, { qty: 0 }] })).toStrictEqual({
      issues: [
        { message: 'must not be blank', path: ['customer'], code: 'NotBlank' },
        { message: 'must be greater than or equal to 1', path: ['lines', 1, 'qty'], code: 'Min' },
      ],
    });
  });

  it('takes any type, and reports on the root with an empty path', () => {
    expect(check([Line], {})).toEqual({ issues: [{ message: 'must be a list', path: [], code: 'Type' }] });
  });

  it('takes the options of a validation', () => {
    expect(check(Line, { qty: '2' }, { source: 'text' })).toEqual({ value: { quantity: 2 } });
    expect(check(Order, { customer: 'Buyer' }, { groups: ['dated'] }).issues[0].path).toEqual(['placedAt']);
    expect(check(Line, { extra: 1 }, { unknownProperties: 'reject' }).issues[0].code).toBe('Unknown');
  });

  it("takes a Validator's settings", () => {
    const validator = new Validator({ messages: { de: { NotBlank: 'fehlt' } } });
    expect(check(Order, {}, { validator, locale: 'de' }).issues[0].message).toBe('fehlt');
  });

  it('stays synchronous with a synchronous rule of your own', () => {
    const dto = dtoWith(
      String,
      Assert(() => false),
    );
    expect(check(dto, { value: 'a' })).toEqual({
      issues: [{ message: 'is not valid', path: ['value'], code: 'Assert' }],
    });
  });

  it('gives a promise only once an async rule has run, and runs each rule once', async () => {
    const [plain, slow] = [jest.fn(() => true), jest.fn(async () => false)];
    const dto = dtoWith(String, Email(), Assert(plain), Assert(slow));
    expect(check(dto, { value: 'malformed' }).issues).toHaveLength(1);
    await expect(check(dto, { value: 'buyer@example.com' })).resolves.toEqual({
      issues: [{ message: 'is not valid', path: ['value'], code: 'Assert' }],
    });
    expect([plain.mock.calls.length, slow.mock.calls.length]).toEqual([1, 1]);
  });

  it("lets a rule's own error go on up", async () => {
    const outage = new Error('down');
    const dto = dtoWith(
      String,
      Assert(() => Promise.reject(outage)),
    );
    await expect(check(dto, { value: 'a' })).rejects.toBe(outage);
  });

  it.each([
    ['a rule that cannot run', () => toStandardSchema(dtoWith(Number, Email())), /goes on a string/],
    ['an unknown option', () => toStandardSchema(Order, { group: ['a'] }), /'group' is not an option/],
    ['settings in place of a Validator', () => toStandardSchema(Order, { validator: {} }), /must be a Validator/],
  ])('refuses %s before any input', (_name, call, message) => {
    expect(call).toThrow(DeclarationError);
    expect(call).toThrow(message);
  });

  it('is a schema that Conforms takes', () => {
    expect(report(dtoWith(Object, Conforms(toStandardSchema(Order))), { value: {} })).toEqual([
      'value.customer: must not be blank',
    ]);
  });
});

describe.each([
  ['alone', []],
  ['beside the module', [ValidationModule.forRoot()]],
])("Nest's StandardSchemaValidationPipe %s", (_name, imports) => {
  @Controller()
  class OrderController {
    @Post() place(@Body({ schema: toStandardSchema(Order) }) order: Order) {
      return { isBound: order instanceof Order, lines: order.lines };
    }

    @Get() find(@Query({ schema: toStandardSchema(Line, { source: 'text' }) }) line: Line) {
      return line;
    }
  }

  it('hands over the instance, or sends its own 400', async () => {
    const module = await Test.createTestingModule({ imports, controllers: [OrderController] }).compile();
    const app = module.createNestApplication().useGlobalPipes(new StandardSchemaValidationPipe());
    await app.listen(0, '127.0.0.1');
    try {
      const client = request(app.getHttpServer());
      await client.post('/').send({ customer: 'Buyer' }).expect(201, { isBound: true, lines: [] });
      await client.get('/?qty=3').expect(200, { quantity: 3 });
      await client
        .post('/')
        .send({ lines: [{ qty: 0 }] })
        .expect(400, {
          statusCode: 400,
          error: 'Bad Request',
          message: ['customer: must not be blank', 'lines.0.qty: must be greater than or equal to 1'],
        });
    } finally {
      await app.close();
    }
  });
});

describe('tRPC', () => {
  const { procedure, router } = initTRPC.create();
  const nameDto = dtoWith(
    String,
    Assert(async (name) => name !== 'taken', { message: 'is taken' }),
  );
  const caller = router({
    place: procedure.input(toStandardSchema(Order)).mutation(({ input }) => input),
    claim: procedure.input(toStandardSchema(nameDto)).mutation(({ input }) => input.value),
  }).createCaller({});

  it('hands the instance to the procedure', async () => {
    const placedAt = new Date('2026-02-28T10:00:00Z');
    const order = await caller.place({ customer: 'Buyer', placedAt });
    expect(order).toBeInstanceOf(Order);
    expect(order).toEqual({ customer: 'Buyer', placedAt, lines: [] });
  });

  it('refuses bad input as a bad request, with the issues', async () => {
    await expect(caller.place({})).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      cause: { issues: [{ message: 'must not be blank', path: ['customer'] }] },
    });
  });

  it('waits for an async rule', async () => {
    await expect(caller.claim({ value: 'free' })).resolves.toBe('free');
    await expect(caller.claim({ value: 'taken' })).rejects.toMatchObject({ code: 'BAD_REQUEST', message: 'is taken' });
  });
});

describe("toStandardSchema with the caller's options", () => {
  it('hands request to the rules', () => {
    const Owned = dtoWith(
      String,
      Assert((name, { request: caller }) => name === caller.user),
    );
    const { validate } = toStandardSchema(Owned, { request: { user: 'ann' } })['~standard'];
    expect([validate({ value: 'ann' }), validate({ value: 'bob' })].map(({ issues }) => issues?.length)).toEqual([
      undefined,
      1,
    ]);
  });

  it('refuses base and only', () => {
    expect(() => toStandardSchema(PartialType(Order), { base: {} })).toThrow(/takes no base/);
    expect(() => toStandardSchema(Order, { only: ['customer'] })).toThrow(/takes no only/);
    expect(() => toStandardSchema(Order, { only: ['customer'] })).toThrow(DeclarationError);
  });
});
