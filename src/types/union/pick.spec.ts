import { describe, expect, it } from '@jest/globals';
import {
  Conventions,
  Convert,
  eitherOf,
  findViolations,
  JsonAlias,
  Min,
  NotBlank,
  NotNull,
  parse,
  recordOf,
  serialize,
  toJsonSchema,
  ToLowerCase,
  Trim,
  unionOf,
  Valid,
  validate,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { dtoWith, problemsOf, report } from '../../../test/checking.js';

const TEXT = { source: 'text' } as const;

describe("a union's tag", () => {
  class Add {
    @JsonAlias('operation') @Trim() @NotNull() @ValueOfEnum(['add'], { ignoreCase: true }) op!: 'add';
    @NotNull() value!: number;
  }
  class Remove {
    @Trim() @ToLowerCase() @NotNull() op!: string;
  }
  const patch = unionOf('op', { add: Add, remove: Remove });

  it.each([
    [{ op: 'Add', value: 1 }, Add, 'add'],
    [{ operation: ' ADD ', value: 1 }, Add, 'add'],
    [{ op: ' Remove' }, Remove, 'remove'],
  ])('is read from %j as its variant declares it', (input, variant, op) => {
    const value = parse(patch, input);
    expect([value.constructor, value.op]).toEqual([variant, op]);
  });

  it.each([
    [{ operation: 'remove' }, 'operation: must be any of [add, remove]'],
    [{ op: 'add', operation: 'add', value: 1 }, 'operation: must not be sent under two names'],
    [{ op: ['add'] }, 'op: must be any of [add, remove]'],
    [{}, 'op: must be any of [add, remove]'],
  ])('is refused in %j', (input, violation) => {
    expect(report(patch, input)).toEqual([violation]);
  });

  it('is not required by the schema to have one spelling', () => {
    expect(new Ajv2020({ strict: false }).validate(toJsonSchema(patch), { op: 'Add', value: 1 })).toBe(true);
  });

  it('follows the conventions of variants that do not declare it', () => {
    @Conventions({ naming: 'snake_case', ignoreKeyCase: true })
    class Cat {
      @Min(1) livesLeft?: number;
    }
    const pet = unionOf('petKind', { cat: Cat });
    const cat = parse(pet, { PET_KIND: 'cat', Lives_Left: 2 }, { unknownProperties: 'reject' });
    expect({ ...cat }).toEqual({ petKind: 'cat', livesLeft: 2 });
    expect(serialize(pet, cat)).toEqual({ pet_kind: 'cat', lives_left: 2 });
  });

  class Plain {
    @Valid() gift = false;
  }
  class Gift extends Plain {
    @NotBlank() message!: string;
  }
  const wrapping = unionOf('gift', { true: Gift, false: Plain });

  it('follows the text rules, and has the default that all variants have', () => {
    expect(parse(wrapping, { gift: 'on', message: 'a' }, TEXT)).toEqual({ gift: true, message: 'a' });
    expect([{}, { gift: '' }, { gift: '0' }].map((input) => parse(wrapping, input, TEXT).constructor)).toEqual([
      Plain,
      Plain,
      Plain,
    ]);
    expect(report(wrapping, { gift: 'on' })).toEqual(['gift: must be any of [true, false]']);
    const accepts = new Ajv2020({ strict: false }).compile(toJsonSchema(wrapping));
    expect([{}, { gift: true }, { gift: true, message: 'a' }].map((body) => accepts(body))).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('has no default if the variants differ on it', () => {
    class Always {
      @Valid() gift = true;
    }
    expect(report(unionOf('gift', { true: Always, false: Plain }), {})).toEqual(['gift: must be any of [true, false]']);
  });

  describe('with otherwise', () => {
    class Paid {
      @NotNull() cents!: number;
    }
    @Conventions({ plainText: true })
    class Other {
      @Valid() id?: number;
    }
    @Conventions({ trim: true })
    class Tidied {
      @Valid() kind?: string;
    }
    class Counted {
      @Valid() kind?: number;
    }

    it('goes there if it is an unknown number', () => {
      expect({ ...parse(unionOf('kind', { 1: Paid }, { otherwise: Other }), { kind: 7 }) }).toEqual({ kind: 7 });
    });

    it("never becomes a variant's name on an object of the other class", () => {
      const tidied = unionOf('kind', { paid: Paid }, { otherwise: Tidied });
      expect(parse(tidied, { kind: ' new' })).toEqual({ kind: 'new' });
      expect(report(tidied, { kind: ' paid' })).toEqual(['kind: must be any of [paid]']);
      expect(report(unionOf('kind', { 1: Paid }, { otherwise: Counted }), { kind: '01' }, TEXT)).toEqual([
        'kind: must be any of [1]',
      ]);
    });

    it('may be changed there as it is in all variants', () => {
      class Event {
        @ToLowerCase() kind?: string;
      }
      class Opened extends Event {}
      const events = [unionOf('kind', { opened: Opened }, { otherwise: Event })];
      const bound = parse(events, [{ kind: 'OPENED' }, { kind: 'New' }]);
      expect(bound.map(({ constructor, kind }) => [constructor, kind])).toEqual([
        [Opened, 'opened'],
        [Event, 'new'],
      ]);
    });

    it('must be plain text if that class asks for it', () => {
      expect(report(unionOf('kind', { paid: Paid }, { otherwise: Other }), { kind: 'a\0' })).toEqual([
        'kind: must be any of [paid]',
      ]);
    });
  });
});

describe('unionOf with a function', () => {
  class Card {
    @NotBlank() number!: string;
  }
  class Account {
    @NotBlank() iban!: string;
  }
  class Bank {
    @NotNull() account!: Account;
  }
  const payment = unionOf((input) => ('number' in input ? 'card' : input.account.iban && 'bank'), {
    card: Card,
    bank: Bank,
  });
  class Checkout {
    @Valid(() => payment) payment?: Card | Bank;
  }

  it('binds the variant that the function names', () => {
    expect(parse(payment, { number: '1' })).toStrictEqual(Object.assign(new Card(), { number: '1' }));
    expect(report([payment], [{ number: ' ' }])).toEqual(['[0].number: must not be blank']);
  });

  it('shows the function the nested keys of text', () => {
    expect(parse(payment, { 'account[iban]': 'a' }, TEXT)).toBeInstanceOf(Bank);
    expect(parse(Checkout, { 'payment.account.iban': 'a' }, TEXT).payment).toBeInstanceOf(Bank);
  });

  it.each([
    ['throws', {}],
    ['returns no name', { account: {} }],
    ['returns an unknown name', { account: { iban: '' } }],
  ])('reports one Type violation if the function %s', (_name, input) => {
    const { violations } = validate(Checkout, { payment: input });
    expect(violations.map(({ path, code }) => [path, code])).toEqual([['payment', 'Type']]);
  });

  it.each(['constructor', '__proto__', 'toString'])('has no variant named %s', (name) => {
    expect(
      report(
        unionOf(() => name, { card: Card }),
        { number: '1' },
      ),
    ).toEqual([': is not in the expected format']);
  });

  it("goes by an instance's class in a reply and in findViolations, and refuses a plain object", () => {
    class Prepaid extends Card {}
    const checkout = (value) => Object.assign(new Checkout(), { payment: value });
    const card = Object.assign(new Prepaid(), { number: '1', secret: 'a' });
    expect(serialize(Checkout, checkout(card))).toEqual({ payment: { number: '1' } });
    expect(findViolations(checkout(new Bank())).map(({ path }) => path)).toEqual(['payment.account']);
    expect(findViolations(checkout({ number: '1' })).map(({ code }) => code)).toEqual(['Type']);
    expect(() => serialize(payment, { number: '1' })).toThrow('is not in the expected format');
  });

  it('picks for the plain object that a conversion returns', () => {
    const dto = dtoWith(
      payment,
      Convert((number) => ({ number }), { from: () => String }),
    );
    expect(parse(dto, { value: '1' }).value).toBeInstanceOf(Card);
  });

  it('is anyOf in a schema', () => {
    expect(toJsonSchema(payment).anyOf).toEqual([{ $ref: '#/$defs/Card' }, { $ref: '#/$defs/Bank' }]);
  });

  it('takes no options and no async function', () => {
    expect(problemsOf(unionOf(() => 'card', { card: Card }, { tagOn: 'owner' }))).toEqual([
      expect.stringContaining('unionOf takes no options when a function picks the variant'),
    ]);
    expect(problemsOf(unionOf(async () => 'card', { card: Card }))).toEqual([
      "unionOf's function returned a promise. Make it synchronous.",
    ]);
  });
});

describe('a record of scalars or objects in text', () => {
  class Range {
    @Min(0) from?: number;
    @Valid() unit?: string;
  }
  const dto = dtoWith(recordOf(eitherOf(Number, Range)));

  it.each([
    [{ 'value.k.unit': 'm', 'value.k.from': '1' }, { k: { unit: 'm', from: 1 } }],
    [{ 'value.example.com': '1' }, { 'example.com': 1 }],
    [{ 'value.example.com.from': '1' }, { 'example.com': { from: 1 } }],
    [{ 'value[k.from]': '1' }, { 'k.from': 1 }],
  ])('is read from %j', (input, value) => {
    expect(parse(dto, input, TEXT)).toEqual({ value });
  });
});
