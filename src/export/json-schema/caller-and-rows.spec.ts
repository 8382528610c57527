import { describe, expect, it } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as c from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

const ADMIN = { groups: ['admin'] };

const compile = (schema) => new Ajv2020({ strict: false }).compile(schema);
const outputOf = (type, options?) =>
  c.toStandardSchema(type, options)['~standard'].jsonSchema.output({ target: 'draft-2020-12' });

/** The schema's verdicts, which must be those of `validate` too. */
function verdicts(type, inputs, options?) {
  const check = compile(c.toJsonSchema(type, options));
  const found = inputs.map((input) => check(input));
  expect(inputs.map((input) => c.validate(type, input, options).valid)).toEqual(found);
  return found;
}

class Staff {}
class Manager extends Staff {}

class Account {
  @c.Valid() name?: string;
  @c.OnlyInGroups('admin', Staff) @c.NotNull() @c.Min(0) limit?: number;
}

describe('a field with OnlyInGroups in a JSON Schema', () => {
  const inputs = [{}, { limit: 1 }, { limit: -1 }, { limit: 'x' }];

  it('is left out while it is closed', () => {
    expect(c.toJsonSchema(Account).properties).toEqual({ name: { type: ['string', 'null'] } });
    expect(verdicts(Account, inputs, { groups: ['member'] })).toEqual([true, true, true, true]);
  });

  it.each(['admin', Manager])('has its rules in the group %p', (group) => {
    expect(verdicts(Account, inputs, { groups: [group] })).toEqual([false, true, false, false]);
  });

  it('is an unknown key under reject', () => {
    @c.UnknownProperties('reject')
    class Strict extends Account {}
    expect(verdicts(Strict, inputs)).toEqual([true, false, false, false]);
    expect(verdicts(Strict, inputs, ADMIN)).toEqual([false, true, false, false]);
  });

  it('is not opened by a sequence or by the groups of Valid', () => {
    @c.GroupSequence(['admin', c.Default])
    class Sequenced extends Account {}
    class Outer {
      @c.Valid(() => Account, ADMIN) account;
    }
    expect(verdicts(Sequenced, [{}, { limit: -1 }])).toEqual([true, true]);
    expect(verdicts(Outer, [{ account: { limit: -1 } }])).toEqual([true]);
    expect(verdicts(Outer, [{ account: { limit: -1 } }], ADMIN)).toEqual([false]);
    expect(Object.keys(c.toJsonSchema(Outer).$defs)).toEqual(['Account']);
    expect(Object.keys(c.toJsonSchema(Outer, ADMIN).$defs)).toEqual(['AccountAdmin']);
  });

  it('counts as absent in a rule across fields, whatever is sent', () => {
    @c.ExactlyOneOf(['name', 'limit'])
    class Either extends Account {}
    @c.AtLeastOneNotEmpty(['note', 'account.limit'])
    class Outer {
      @c.Valid() note?: string;
      @c.Valid() account?: Account;
    }
    const sent = [{ name: 'a', limit: 1 }, { limit: 1 }];
    expect(verdicts(Either, sent)).toEqual([true, false]);
    expect(verdicts(Either, sent, ADMIN)).toEqual([false, true]);
    expect(verdicts(Outer, [{ account: { limit: 1 } }, { note: 'a' }])).toEqual([false, true]);
    expect(verdicts(Outer, [{ account: { limit: 1 } }], ADMIN)).toEqual([true]);
  });

  it('counts as its default in a rule across fields, and its own such rules do not run', () => {
    class Order {
      @c.OnlyInGroups('admin') channel: string = 'web';
      @c.RequiredIf('channel', 'web') email?: string;
      @c.RequiredIf('channel', 'phone') phone?: string;
      @c.OnlyInGroups('admin') @c.RequiredIf('email', 'a') agent?: string;
    }
    const sent = [{ channel: 'phone', email: 'a' }, { channel: 'phone', phone: '1' }, { email: 'a' }];
    expect(verdicts(Order, sent)).toEqual([true, false, true]);
    expect(verdicts(Order, sent, ADMIN)).toEqual([false, true, false]);
  });

  it('is not judged in an alternative group while it is closed', () => {
    @c.AtLeastOneGroupValidated(['admin', 'named'])
    class Choice {
      @c.NotNull({ groups: ['named'] }) name?: string;
      @c.OnlyInGroups('admin') @c.Min(0, ADMIN) limit?: number;
    }
    expect(verdicts(Choice, [{ limit: -1 }])).toEqual([true]);
  });

  it("is in the output's schema only where it is open", () => {
    expect(Object.keys(outputOf(Account).properties)).toEqual(['name']);
    expect(outputOf(Account, ADMIN).required).toEqual(['limit']);
  });
});

describe('Absent in a JSON Schema', () => {
  class Order {
    @c.Absent({ groups: ['create'] }) id?: number;
    @c.Absent({ groups: ['create'] }) status: string = 'draft';
    @c.Absent({ groups: ['create'] }) @c.Valid(() => String) note: string | null = null;
  }
  const create = { groups: ['create'] };

  it('refuses the key, and neither requires nor shows a default', () => {
    const sent = [{}, { id: 1 }, { id: null }, { status: 'draft' }, { note: null }];
    expect(verdicts(Order, sent, create)).toEqual([true, false, false, false, false]);
    expect(verdicts(Order, sent)).toEqual([true, true, true, true, true]);
    expect(c.toJsonSchema(Order, create).properties.status).toEqual({ not: {} });
  });

  it('lets the output have the default', () => {
    expect(compile(outputOf(Order, create))(c.parse(Order, {}, create))).toBe(true);
  });
});

describe('resultOf in a JSON Schema', () => {
  class Row {
    @c.JsonProperty('sku_code') @c.NotBlank() sku!: string;
  }
  const nullable = c.eitherOf(Number, null);

  it.each([
    [c.resultOf(Row), Row],
    [[c.resultOf(Row)], [Row]],
    [c.resultOf(nullable), nullable],
    [[c.resultOf(nullable)], [nullable]],
    [c.recordOf(c.resultOf(Object)), c.recordOf(Object)],
    [dtoWith(c.resultOf(Row), c.NotNull()), dtoWith(Row, c.NotNull())],
  ])('shows its type (%#)', (type, plain) => {
    expect(c.toJsonSchema(type)).toEqual(c.toJsonSchema(plain));
  });

  it("is a BindingResult in the output's schema", () => {
    const type = [c.resultOf(c.eitherOf(Row, null))];
    const check = compile(outputOf(type));
    expect(check(JSON.parse(JSON.stringify(c.parse(type, [{ sku_code: 'a' }, {}, null, 7]))))).toBe(true);
    const wrong = [null, { sku: 'a' }, { valid: true, value: { sku_code: 'a' }, violations: [] }];
    expect(wrong.map((each) => check([each]))).toEqual([false, false, false]);
    expect(compile(outputOf(c.resultOf(Row)))({ sku: 'a' })).toBe(false);
  });
});

describe('Match in a JSON Schema', () => {
  it('asks for both fields or neither', () => {
    class SignUp {
      @c.Valid() password?: string;
      @c.Match('password') again?: string;
    }
    expect(verdicts(SignUp, [{}, { password: 'a', again: 'a' }, { password: 'a' }])).toEqual([true, true, false]);
  });
});
