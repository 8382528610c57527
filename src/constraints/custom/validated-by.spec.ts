import { describe, expect, it, jest } from '@jest/globals';
import { Each, Email, JsonProperty, Label, Valid, validate, ValidatedBy, Validator } from 'nestjs-constraints/core';
import { dtoWith, lines, messagesFor, problemsOf, report } from '../../../test/checking.js';

class Even {
  isValid(count) {
    return count % 2 === 0;
  }
}

class FreeEmail {
  constructor(private readonly taken: Set<string>) {}

  async isValid(email) {
    return !this.taken.has(email);
  }
}

/** A validator class that does this with its context, and then says that all is well. */
function doing(act) {
  return class {
    isValid(_value, context) {
      act(context);
      return true;
    }
  };
}

describe('ValidatedBy', () => {
  it.each([
    [2, []],
    [null, []],
    [undefined, []],
    [1, ['is not valid']],
    ['2', ['must be a number']],
  ])('judges %j with an instance that it makes itself', (value, messages) => {
    expect(messagesFor(Number, ValidatedBy(Even))(value)).toEqual(messages);
  });

  it.each([
    ['at once', () => new FreeEmail(new Set(['a@example.com']))],
    ['in a promise', async () => new FreeEmail(new Set(['a@example.com']))],
  ])('takes the instance that resolve gives %s', async (_when, make) => {
    const resolve = jest.fn(make);
    const validator = new Validator({ resolve });
    const Mails = dtoWith([String], Each([Email(), ValidatedBy(FreeEmail, { message: 'is taken' })]));
    expect(lines(await validator.validateAsync(Mails, { value: ['a'] }))).toEqual([
      'value[0]: must be a well-formed email address',
    ]);
    expect(resolve).not.toHaveBeenCalled();
    expect(lines(await validator.validateAsync(Mails, { value: ['b@example.com', 'a@example.com'] }))).toEqual([
      'value[1]: is taken',
    ]);
    expect(resolve.mock.calls).toEqual([[FreeEmail]]);
  });

  it('lets an error of resolve go on up unchanged', async () => {
    const outage = new Error('outage');
    const validator = new Validator({ resolve: () => Promise.reject(outage) });
    await expect(validator.validateAsync(dtoWith(Number, ValidatedBy(Even)), { value: 1 })).rejects.toBe(outage);
  });

  it('says so when the instance has no isValid', () => {
    expect(() => messagesFor(Number, ValidatedBy(Even), { resolve: () => undefined })(1)).toThrow(
      'The instance of Even has no isValid method.',
    );
  });

  it.each([undefined, new Even(), () => true])('refuses what is not a class (%#)', (given) => {
    expect(problemsOf(dtoWith(Number, ValidatedBy(given)))).toEqual([
      expect.stringContaining('@ValidatedBy takes a class.'),
    ]);
  });
});

describe('ConstraintContext', () => {
  it('tells where the value stands, without the siblings of a wrong type', () => {
    let seen;
    class Line {
      @JsonProperty('SKU') @ValidatedBy(doing((context) => (seen = { ...context })), { shelf: 3 }) sku!: string;
      @Valid() count?: number;
      @Valid() note?: string;
    }
    class Order {
      @Valid(() => [Line]) lines!: Line[];
    }
    new Validator({ messages: { de: {} } }).validate(
      Order,
      { lines: [{ SKU: 'a', count: 'x', note: 'b' }] },
      { locale: 'de-AT' },
    );
    expect(seen).toMatchObject({ path: 'lines[0].SKU', locale: 'de', params: { shelf: 3 }, request: undefined });
    expect(seen.root).toBeInstanceOf(Order);
    expect(seen.owner).toBeInstanceOf(Line);
    expect({ ...seen.owner }).toStrictEqual({ sku: 'a', note: 'b' });
  });

  it('has the object itself as the owner for a rule on a class', () => {
    let seen;
    @ValidatedBy(doing((context) => (seen = context)))
    class Order {
      @Valid() id?: number;
    }
    const { value } = validate(Order, { id: 1 });
    expect(seen.owner).toBe(value);
    expect(seen.path).toBe('');
  });
});

describe('addViolation', () => {
  const adding = (...violations) =>
    doing(({ addViolation }) => violations.forEach((violation) => addViolation(violation)));

  class Address {
    @JsonProperty('ZIP') @Label('Postcode') zip?: string;
  }

  it("fails the rule with the rule's own message when it is given nothing", () => {
    expect(messagesFor(String, ValidatedBy(adding(undefined), { message: 'is taken' }))('a')).toEqual(['is taken']);
  });

  it('replaces the default violation, as often as it is called', () => {
    class Refusing {
      isValid(_value, context) {
        context.addViolation({ message: 'is short' });
        context.addViolation({ message: 'is common' });
        return false;
      }
    }
    expect(messagesFor(String, ValidatedBy(Refusing))('a')).toEqual(['is short', 'is common']);
  });

  it('never reads its message as a template', () => {
    expect(messagesFor(String, ValidatedBy(adding({ message: '{value} and {n}', params: { n: 1 } })))('a')).toEqual([
      '{value} and {n}',
    ]);
  });

  it.each(['stock.low', '{stock.low}'])('takes %s for a bundle key, and fills in its params', (message) => {
    const messages = { en: { 'stock.low': 'only {left} left' }, de: { 'stock.low': 'nur noch {left}' } };
    const check = messagesFor(Number, ValidatedBy(adding({ message, params: { left: 2 } })), { messages });
    expect([check(3), check(3, { locale: 'de' })]).toEqual([['only 2 left'], ['nur noch 2']]);
  });

  it("adds its params to the rule's, for the rule's message too", () => {
    const rule = ValidatedBy(adding({ params: { left: 2 } }), {
      shelf: 3,
      message: '{left} on shelf {shelf}',
      code: 'Stock',
    });
    expect(validate(dtoWith(Number, rule), { value: 1 }).violations).toMatchObject([
      { code: 'Stock', message: '2 on shelf 3', params: { left: 2, shelf: 3 } },
    ]);
  });

  it('marks fields of the class that it stands on, by their names on the wire', () => {
    @ValidatedBy(adding({ on: ['name', 'address.zip'] }, {}), { message: '{label} is off' })
    class Customer {
      @Valid() name?: string;
      @Valid() address?: Address;
    }
    expect(report(Customer, { address: {} })).toEqual([
      'name: name is off',
      'address.ZIP: Postcode is off',
      ': Customer is off',
    ]);
  });

  it('marks what is inside an object or a list, and what is beside anything else', () => {
    class Customer {
      @ValidatedBy(adding({ on: 'nickname' })) name?: string;
      @JsonProperty('nick') nickname?: string;
      @ValidatedBy(adding({ on: 'zip' })) home?: Address;
      @ValidatedBy(adding({ on: ['[0].zip', '1'] })) @Valid(() => [Address]) others?: Address[];
    }
    expect(
      validate([Customer], [{ name: 'a', home: {}, others: [{}, {}] }]).violations.map(({ path }) => path),
    ).toEqual(['[0].nick', '[0].home.ZIP', '[0].others[0].ZIP', '[0].others[1]']);
  });

  it('overrides reportOn only when it says where', () => {
    @ValidatedBy(adding({}, { on: 'b' }), { reportOn: 'a' })
    class Pair {
      @Valid() a?: string;
      @Valid() b?: string;
    }
    expect(report(Pair, {})).toEqual(['a: is not valid', 'b: is not valid']);
  });
});
