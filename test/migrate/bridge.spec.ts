import {
  applyDecorators,
  BadRequestException,
  Body,
  Controller,
  Injectable,
  Post,
  UnprocessableEntityException,
} from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { instanceToPlain, Transform, Type } from 'class-transformer';
import {
  IsDefined,
  IsHexColor,
  IsOptional,
  IsString,
  MaxLength,
  registerDecorator,
  Validate,
  ValidateIf,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';
import { DeclarationError, Min, NotNull, parse, PartialType, Valid, validate, validateAsync } from 'nestjs-constraints';
import * as bridge from 'nestjs-constraints/class-validator';
import { describe, expect, it } from '@jest/globals';
import { dtoWith, lines, messagesFor, problemsOf, report } from '../checking.js';
import { starter } from '../nest/app.js';

const { FromClassValidator, fromExceptionFactory } = bridge;

function Matching(other) {
  return (target, propertyName) =>
    registerDecorator({
      target: target.constructor,
      propertyName,
      constraints: [other],
      validator: {
        validate: (value, { object }) => value === object[other],
        defaultMessage: () => '$property must match $constraint1 of $target',
      },
    });
}

describe('@FromClassValidator', () => {
  it("reports each broken rule in the decorator's words, without the field's name", () => {
    const messages = messagesFor(String, FromClassValidator(IsHexColor(), MaxLength(4, { message: 'tooLong' })));
    expect(messages('#fff')).toEqual([]);
    expect(messages('green')).toEqual(['tooLong', 'must be a hexadecimal color']);
  });

  it('is asked about absent and null, unless a condition or an option says otherwise', () => {
    const counts = (...given) =>
      [undefined, null].map((value) => messagesFor(String, FromClassValidator(...given))(value).length);
    expect(counts(IsHexColor())).toEqual([1, 1]);
    expect(counts(IsOptional(), IsHexColor())).toEqual([0, 0]);
    expect(
      counts(
        ValidateIf((_, value) => value !== null),
        IsHexColor(),
      ),
    ).toEqual([1, 0]);
    expect(counts(IsHexColor(), { skipMissingProperties: true })).toEqual([0, 0]);
    expect(counts(IsHexColor(), { skipNullProperties: true })).toEqual([1, 0]);
    expect(counts(IsHexColor(), { skipUndefinedProperties: true })).toEqual([0, 1]);
    expect(counts(IsDefined(), { skipMissingProperties: true })).toEqual([1, 1]);
  });

  it('sees the owner, and is not asked about what a PartialType leaves out', () => {
    class Passwords {
      @Valid() first?: string;
      @FromClassValidator(Matching('first')) second?: string;
    }
    expect(report(Passwords, { first: 'a', second: 'a' })).toEqual([]);
    expect(report(Passwords, { first: 'a' })).toEqual(['second: must match first of Passwords']);
    expect(report(PartialType(Passwords), { first: 'a' })).toEqual([]);
  });

  it('judges each element where the decorator says so', () => {
    const messages = messagesFor([String], FromClassValidator(IsHexColor({ each: true })));
    expect(messages(['#fff', '#000'])).toEqual([]);
    expect(messages(['#fff', 'x'])).toEqual(['each value in value must be a hexadecimal color']);
  });

  it("cuts a client's value in a message, and never reads it as a template", () => {
    const messages = messagesFor(String, FromClassValidator(MaxLength(1, { message: 'got $value' })));
    expect(messages('$target {max}')).toEqual(['got $target {max}']);
    expect(messages('a'.repeat(100_000))[0].length).toBeLessThan(300);
  });

  it('belongs to its own groups, and not to those inside it', () => {
    const messages = messagesFor(String, FromClassValidator(IsHexColor({ groups: ['inner'] }), { groups: ['outer'] }));
    expect([
      messages('x').length,
      messages('x', { groups: ['inner'] }).length,
      messages('x', { groups: ['outer'] }).length,
    ]).toEqual([0, 0, 1]);
  });

  it('waits for an async rule', async () => {
    @ValidatorConstraint({ async: true })
    class IsFree {
      validate = async (name) => name !== 'taken';
    }
    const dto = dtoWith(String, FromClassValidator(Validate(IsFree)));
    expect(lines(await validateAsync(dto, { value: 'free' }))).toEqual([]);
    expect(lines(await validateAsync(dto, { value: 'taken' }))).toEqual(['value: is not valid']);
    expect(() => validate(dto, { value: 'free' })).toThrow(DeclarationError);
  });

  it('transforms input only when told to, and leaves other metadata on the field', () => {
    const Shouted = () =>
      applyDecorators(
        ApiProperty({ example: 'A' }),
        Transform(({ value }) => `${value}!`),
        MaxLength(2),
      );
    class Call {
      @FromClassValidator(Shouted(), { transform: true }) loud?: string;
      @FromClassValidator(Shouted()) quiet?: string;
    }
    const call = parse(Call, { loud: 'a', quiet: 'b' });
    expect({ ...call }).toEqual({ loud: 'a!', quiet: 'b' });
    expect(report(Call, { loud: 'ab', quiet: 'ab' })).toEqual(['loud: must be shorter than or equal to 2 characters']);
    expect(instanceToPlain(call)).toEqual({ loud: 'a!!', quiet: 'b!' });
    expect(Reflect.getMetadata('swagger/apiModelProperties', Call.prototype, 'loud').example).toBe('A');
  });

  it('hands transformOptions to class-transformer', () => {
    const options = { transform: true, transformOptions: { enableImplicitConversion: true } };
    class Page {
      @FromClassValidator(Transform(({ value }) => value + 1), options) number?: number;
    }
    expect(parse(Page, { number: '1' }).number).toBe(2);
  });

  it('refuses what it could not run', () => {
    expect(() => FromClassValidator()).toThrow('takes decorators of class-validator');
    expect(() => FromClassValidator(IsString(), { whitelist: true })).toThrow("has no option 'whitelist'");
    expect(() => dtoWith(String, FromClassValidator(IsString))).toThrow('was given no rule of class-validator');
    expect(() => dtoWith(Number, FromClassValidator(Type(() => Number)))).toThrow('add { transform: true }');
    expect(() => FromClassValidator(IsString())(class {}.prototype, 'handle', 0)).toThrow('goes on a field');
    expect(problemsOf(dtoWith(Object, FromClassValidator(ValidateNested())))[0]).toContain(
      'does not run @ValidateNested',
    );
  });
});

describe('in an app', () => {
  const start = starter('express');

  @Injectable()
  class Names {
    taken = ['ann'];
  }

  @ValidatorConstraint({ name: 'isFree', async: true })
  @Injectable()
  class IsFree {
    constructor(private readonly names: Names) {}
    validate = async (name) => !this.names.taken.includes(name);
    defaultMessage = () => 'That name is taken';
  }

  @ValidatorConstraint()
  @Injectable()
  class IsShort {
    validate = (name) => name.length < 5;
  }

  class Item {
    @Min(1) amount?: number;
  }

  class SignUp {
    @NotNull() @FromClassValidator(Validate(IsFree), Validate(IsShort)) name!: string;
    @Valid(() => [Item]) items?: Item[];
  }

  @Controller()
  class SignUps {
    @Post() add(@Body() body: SignUp) {
      return body;
    }
  }

  const app = (options) => start({ options, controllers: [SignUps], providers: [Names, IsFree] });

  it("takes a validator class from Nest's container, and one that no module provides from class-validator's", async () => {
    const { http, warnings } = await app({ errorFormat: 'nest', strict: true });
    await http.post('/').send({ name: 'bob' }).expect(201, { name: 'bob' });
    expect((await http.post('/').send({ name: 'ann' })).body.message).toEqual(['name That name is taken']);
    expect((await http.post('/').send({ name: 'annabel' })).body.message).toEqual(['name is not valid']);
    expect(warnings).toEqual([]);
  });

  it("gives an exceptionFactory class-validator's tree of errors", async () => {
    const errorFormat = fromExceptionFactory((errors) => new UnprocessableEntityException({ errors }));
    const { http } = await app({ errorFormat, statusCode: 422 });
    const { body } = await http
      .post('/')
      .send({ name: 'ann', items: [{}, { amount: 0 }] })
      .expect(422);
    const amount = {
      property: 'amount',
      value: 0,
      children: [],
      constraints: { Min: 'amount must be greater than or equal to 1' },
    };
    expect(body.errors).toEqual([
      { property: 'name', value: 'ann', children: [], constraints: { isFree: 'That name is taken' } },
      { property: 'items', children: [{ property: '1', children: [amount] }] },
    ]);
  });

  it("wraps an exception's plain text as Nest does", () => {
    const format = fromExceptionFactory(() => Object.assign(new BadRequestException(), { getResponse: () => 'No' }));
    expect(format([], { statusCode: 400 })).toEqual({ statusCode: 400, message: 'No' });
  });
});

describe("class-validator's functions", () => {
  class Moved {
    @Min(1) size = 0;
    @NotNull({ groups: ['saved'] }) id?: number;
  }

  class Unmoved {
    @IsString() name = 5;
  }

  const faults = (errors) => errors.map(({ property, constraints }) => [property, ...Object.keys(constraints)]);

  it('check a class of either library', async () => {
    expect(faults(bridge.validateSync(new Moved()))).toEqual([['size', 'Min']]);
    expect(faults(bridge.validateSync(new Unmoved()))).toEqual([['name', 'isString']]);
    expect(faults(await bridge.validate(new Unmoved()))).toEqual([['name', 'isString']]);
    expect(faults(await bridge.validate(new Moved(), { groups: ['saved'] }))).toEqual([
      ['size', 'Min'],
      ['id', 'NotNull'],
    ]);
  });

  it('reject with the errors in validateOrReject', async () => {
    await expect(bridge.validateOrReject(new Moved())).rejects.toMatchObject([{ property: 'size' }]);
    await expect(bridge.validateOrReject(Object.assign(new Moved(), { size: 1 }))).resolves.toBeUndefined();
  });
});
