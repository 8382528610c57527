import { describe, expect, it, jest } from '@jest/globals';
import {
  Absent,
  Assert,
  AssertTrue,
  AtLeastOneGroupValidated,
  AtLeastOneNotNull,
  DatesMatch,
  DeclarationError,
  Default,
  Each,
  Email,
  FieldMatch,
  GroupSequence,
  JsonProperty,
  Match,
  Max,
  Min,
  NotBlank,
  NotNull,
  OnlyInGroups,
  parse,
  PartialType,
  RequiredIf,
  resultOf,
  Size,
  unionOf,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { lines, report } from '../../../test/checking.js';

const keep = { objectRules: 'keep' } as const;
const day = (text) => new Date(`${text}T00:00:00Z`);
const codes = ({ violations }) => violations.map(({ path, code }) => `${path} ${code}`);

@DatesMatch('issuedOn', 'dueOn')
class Invoice {
  @JsonProperty('issued_on') @NotNull() issuedOn!: Date;
  @JsonProperty('due_on') @NotNull() dueOn!: Date;
  @Size({ max: 3 }) note?: string;
}
class UpdateInvoice extends PartialType(Invoice) {}
const stored = Object.freeze({ issuedOn: day('2030-02-01'), dueOn: day('2030-03-01'), note: 'too long' });

describe('base', () => {
  it('judges a rule across fields on the stored row with the patch over it', () => {
    expect(codes(validate(UpdateInvoice, { due_on: '2030-01-01' }, { base: stored }))).toEqual(['due_on DatesMatch']);
    expect(codes(validate(UpdateInvoice, { issued_on: '2030-04-01' }, { base: stored }))).toEqual([
      'due_on DatesMatch',
    ]);
  });

  it('judges no stored field by itself, and returns only the patch', () => {
    expect({ ...parse(UpdateInvoice, { due_on: '2030-05-01' }, { base: stored }) }).toStrictEqual({
      dueOn: day('2030-05-01'),
    });
  });

  it('leaves a rule alone that names no field of the patch', () => {
    expect(report(UpdateInvoice, { note: 'a' }, { base: { ...stored, dueOn: day('2000-01-01') } })).toEqual([]);
  });

  it('does not put the stored value in place of one of the wrong type', () => {
    const base = { ...stored, dueOn: day('2000-01-01') };
    expect(codes(validate(UpdateInvoice, { issued_on: '2030-01-01', due_on: 5 }, { base }))).toEqual(['due_on Type']);
  });

  it('throws for a stored value of the wrong type only if a rule needs it', () => {
    const base = { issuedOn: '2030-02-01', note: 5 };
    expect(report(UpdateInvoice, { note: 'a' }, { base })).toEqual([]);
    expect(report(UpdateInvoice, { issued_on: '2030-01-01', due_on: '2030-01-02' }, { base })).toEqual([]);
    expect(() => validate(UpdateInvoice, { due_on: '2030-01-01' }, { base })).toThrow(
      /Invoice.issuedOn: a rule needs its stored value, which does not have the field's type/,
    );
  });

  it('reads a row whose fields are getters of its class', () => {
    class Row {
      get issuedOn() {
        return day('2030-02-01');
      }
    }
    expect(codes(validate(UpdateInvoice, { due_on: '2030-01-01' }, { base: new Row() }))).toEqual([
      'due_on DatesMatch',
    ]);
  });

  it('knows what is stored as absent, and takes a sent null as clearing', () => {
    @AtLeastOneNotNull(['phone', 'email'])
    class Contact {
      @Valid() phone?: string;
      @Valid() email?: string;
      @Valid() channel?: string;
      @RequiredIf('channel', 'post') street?: string;
    }
    const Update = PartialType(Contact);
    expect(report(Update, { phone: null }, { base: { phone: '1', email: 'a' } })).toEqual([]);
    expect(codes(validate(Update, { phone: null }, { base: { phone: '1' } }))).toEqual([' AtLeastOneNotNull']);
    expect(report(Update, { channel: 'post' }, { base: { street: 'Main' } })).toEqual([]);
    expect(codes(validate(Update, { channel: 'post' }, { base: {} }))).toEqual(['street RequiredIf']);
    expect(codes(validate(Update, { street: null }, { base: { channel: 'post' } }))).toEqual(['street RequiredIf']);
  });

  it('never lets FieldMatch or Match tell a stored secret', () => {
    @FieldMatch('password', 'repeated')
    class Account {
      @Valid() password?: string;
      @Valid() repeated?: string;
      @Valid() pin?: string;
      @Match('pin') pinAgain?: string;
    }
    const base = { password: 'secret', pin: '1234' };
    for (const guess of [
      { repeated: 'secret', pinAgain: '1234' },
      { repeated: 'wrong', pinAgain: '0000' },
    ]) {
      expect(codes(validate(PartialType(Account), guess, { base }))).toEqual(['pinAgain Match', 'repeated FieldMatch']);
    }
  });

  describe('with applyIf', () => {
    const isFirm = (customer) => customer.kind === 'firm';
    class Customer {
      @NotNull() kind!: string;
      @Valid() name?: string;
      @NotBlank({ applyIf: isFirm }) vat?: string;
      @Each(Email({ applyIf: isFirm })) @Valid(() => [String]) contacts?: string[];
      @Absent({ applyIf: isFirm }) born?: Date;
      @OnlyInGroups('admin') @Min(1, { applyIf: isFirm }) limit?: number;
    }
    const Update = PartialType(Customer, keep);

    it('judges the stored value by a rule that the patch switches on', () => {
      const base = { kind: 'person', contacts: ['a@example.com', 'b'], born: day('2000-01-01'), limit: 0 };
      expect(codes(validate(Update, { kind: 'firm' }, { base }))).toEqual(['vat NotBlank', 'contacts[1] Email']);
      expect(report(Update, { kind: 'firm', contacts: [] }, { base: { ...base, vat: 'DE1' } })).toEqual([]);
      expect(codes(validate(Update, { kind: 'firm', vat: 'a', contacts: [] }, { base, groups: ['admin'] }))).toEqual([
        'limit Min',
      ]);
    });

    it('judges only what was sent by a rule that was on already', () => {
      const base = { kind: 'firm', vat: '' };
      expect(report(Update, { name: 'Ada', kind: 'firm' }, { base })).toEqual([]);
      expect(codes(validate(Update, { vat: ' ', born: null }, { base }))).toEqual(['vat NotBlank', 'born Absent']);
      expect(report(Update, { kind: 'person', vat: ' ' }, { base })).toEqual([]);
    });

    it("lets a stored value meet a subclass's conditional presence rule", () => {
      class Strict extends Update {
        @NotNull({ applyIf: isFirm }) seat?: string;
      }
      expect(report(Strict, {}, { base: { kind: 'firm', seat: 'Bonn' } })).toEqual([]);
      expect(codes(validate(Strict, {}, { base: { kind: 'firm' } }))).toEqual(['seat NotNull']);
    });

    it('runs a rule across fields that the patch switches on', () => {
      @DatesMatch('from', 'to', { applyIf: (period) => period.isFinal })
      class Period {
        @Valid() from?: Date;
        @Valid() to?: Date;
        @Valid() isFinal?: boolean;
      }
      const base = { from: day('2030-02-01'), to: day('2030-01-01') };
      expect(codes(validate(PartialType(Period, keep), { isFinal: true }, { base }))).toEqual(['to DatesMatch']);
      expect(report(PartialType(Period, keep), { isFinal: true }, { base: { ...base, isFinal: true } })).toEqual([]);
    });
  });

  it('shows the merged object to getters, a rule on the class, a group provider and context.owner', () => {
    const seen = [];
    @Assert((order, { base }) => seen.push(['class', order.price, order.count, order.tenant, base.count]) > 0)
    @GroupSequence((order) => (order.price > 5 ? [Default, 'dear'] : [Default]))
    class Order {
      readonly #factor = 1;
      @NotNull() price!: number;
      @Max(2, { groups: ['dear'] })
      @Assert((count, { owner }) => seen.push(['field', owner.price, owner.count, owner instanceof Update]) > 0)
      count!: number;
      @Max(40) get total(): number {
        return this.price * this.count * this.#factor;
      }
    }
    class Update extends PartialType(Order, keep) {}
    const base = { price: 10, count: 1, tenant: 'acme' };
    expect(codes(validate(Update, { count: 5 }, { base }))).toEqual(['total Max']);
    seen.length = 0;
    expect(codes(validate(Update, { count: 3 }, { base }))).toEqual(['count Max']);
    expect(seen).toEqual([
      ['field', 10, 3, true],
      ['class', 10, 3, 'acme', 1],
    ]);
  });

  it('shows the stored value of a field that the caller may not send', () => {
    class Account {
      @OnlyInGroups('admin') @Valid() limit?: number;
      @Assert((debt, { owner }) => debt <= owner.limit) debt?: number;
    }
    const options = { base: { limit: 5 } };
    expect(codes(validate(PartialType(Account), { debt: 9, limit: 10 }, options))).toEqual(['debt Assert']);
    expect(report(PartialType(Account), { debt: 9, limit: 10 }, { ...options, groups: ['admin'] })).toEqual([]);
  });

  describe('in a nested DTO', () => {
    const onBase = jest.fn(() => true);
    @DatesMatch('from', 'to')
    class Period {
      @JsonProperty('starts') @Valid() from?: Date;
      @Assert((_, { base }) => onBase(base)) to?: Date;
    }
    @DatesMatch('signedOn', 'period.from')
    class Contract {
      @Valid() signedOn?: Date;
      @JsonProperty('valid') @Valid() period?: Period;
    }
    const base = { signedOn: day('2030-01-01'), period: { from: day('2030-02-01'), to: day('2030-03-01') } };
    const Deep = PartialType(Contract, { deep: true });

    it('lays a deep partial over the row level by level', () => {
      expect(codes(validate(Deep, { valid: { to: '2030-01-15' } }, { base }))).toEqual(['valid.to DatesMatch']);
      expect(onBase).toHaveBeenLastCalledWith(base.period);
      expect(codes(validate(Deep, { valid: { starts: '2029-01-01' } }, { base }))).toEqual(['valid.starts DatesMatch']);
      expect(codes(validate(Deep, { signedOn: '2030-02-15', valid: {} }, { base }))).toEqual([
        'valid.starts DatesMatch',
      ]);
      expect(codes(validate(Deep, { signedOn: '2030-02-15' }, { base }))).toEqual(['valid.starts DatesMatch']);
    });

    it('takes a nested object that is not stored as empty', () => {
      expect(report(Deep, { valid: { to: '2030-01-15' } }, { base: { period: null } })).toEqual([]);
      expect(onBase).toHaveBeenLastCalledWith(undefined);
    });

    it('skips code that reads a required field which is neither sent nor stored', () => {
      @Assert((span: Span) => span.from.getTime() < span.to.getTime() && span.label.length > 0)
      class Span {
        @NotNull() from!: Date;
        @NotNull() to!: Date;
        @Valid() label: string = 'span';
      }
      class Booking {
        @Valid() span?: Span;
      }
      const Patch = PartialType(Booking, { deep: true, ...keep });
      const check = (span) => codes(validate(Patch, { span }, { base: { span: null } }));
      expect(check({ to: '2030-01-15' })).toEqual([]);
      expect(check({ from: '2030-01-01', to: '2030-01-15' })).toEqual([]);
      expect(check({ from: '2030-02-01', to: '2030-01-15' })).toEqual(['span Assert']);
    });

    it('throws for a stored object of the wrong type', () => {
      expect(() => validate(Deep, { valid: { to: '2030-01-15' } }, { base: { period: 'x' } })).toThrow(
        DeclarationError,
      );
    });

    it('replaces it whole in a shallow partial', () => {
      expect(report(PartialType(Contract), { valid: { to: '2030-01-15' } }, { base })).toEqual([]);
    });

    it('works together with only', () => {
      const patch = { signedOn: 'never', valid: { to: '2030-01-15' } };
      expect(codes(validate(Deep, patch, { base, only: ['period.to'] }))).toEqual(['valid.to DatesMatch']);
      const earlier = { valid: { starts: '2030-01-02', to: '2030-01-15' } };
      expect(report(Deep, earlier, { base, only: ['period.to'] })).toEqual([]);
    });
  });

  it('tries alternative groups on the merged object', () => {
    @AtLeastOneGroupValidated(['card', 'bank'])
    class Payment {
      @NotBlank({ groups: ['card'] }) card?: string;
      @NotBlank({ groups: ['bank'] }) iban?: string;
      @Valid() note?: string;
    }
    const Update = PartialType(Payment);
    expect(report(Update, { card: null }, { base: { card: '1', iban: 'DE1' } })).toEqual([]);
    expect(codes(validate(Update, { card: null }, { base: { card: '1' } }))).toEqual([' AtLeastOneGroupValidated']);
    expect(report(Update, { note: 'a' }, { base: {} })).toEqual([]);
  });

  it('picks the variant of a union by the stored tag', () => {
    class Card {
      @NotBlank() number!: string;
    }
    class Payment {
      @NotNull() kind!: string;
      @Valid(() => unionOf('kind', { card: Card }, { tagOn: 'owner' })) details?: Card;
    }
    const base = { kind: 'card' };
    expect(report(PartialType(Payment), { details: {} }, { base })).toEqual(['details.number: must not be blank']);
    expect(parse(PartialType(Payment), { details: { number: '1' } }, { base })).toEqual({ details: { number: '1' } });
  });

  it('reaches the class inside a resultOf', () => {
    expect(lines(parse(resultOf(UpdateInvoice), { due_on: '2030-01-01' }, { base: stored }))).toHaveLength(1);
  });

  it('runs a getter with a rule whatever was sent', () => {
    class Flag {
      @Valid() on?: boolean;
      @AssertTrue() get isOn(): boolean {
        return this.on === true;
      }
    }
    expect(report(PartialType(Flag, keep), {}, { base: { on: true } })).toEqual([]);
    expect(report(PartialType(Flag, keep), {}, { base: { on: false } })).toEqual(['isOn: must be true']);
  });

  it('needs a partial class and a row', () => {
    expect(() => validate(Invoice, {}, { base: stored })).toThrow(
      /base needs a class made by PartialType, and Invoice is not/,
    );
    expect(() => validate([UpdateInvoice], [], { base: stored })).toThrow(/base needs a class made by PartialType/);
    for (const base of [null, 5, [stored], Promise.resolve(stored)])
      expect(() => validate(UpdateInvoice, {}, { base })).toThrow(/base must be the stored row/);
  });
});
