import { describe, expect, it, jest } from '@jest/globals';
import {
  Absent,
  Assert,
  AssertTrue,
  Convert,
  DatesMatch,
  Default,
  defineConstraint,
  Email,
  FieldMatch,
  findViolations,
  GroupSequence,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  Null,
  OnlyInGroups,
  parse,
  RequiredIf,
  Size,
  Trim,
  Unbound,
  unionOf,
  Valid,
  validate,
  Validator,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { lines, report } from '../../../test/checking.js';

class Address {
  @NotBlank() city!: string;
  @JsonProperty('zip_code') @Size({ min: 5 }) @NotNull() zip!: string;
}

@DatesMatch('from', 'to')
class Booking {
  @Trim() @NotBlank() name!: string;
  @Email() @NotNull() email!: string;
  @NotNull() address!: Address;
  @NotNull() from!: Date;
  @NotNull() to!: Date;
  @Min(1) guests: number = 2;
  @Unbound() status = 'draft';
}

describe('only', () => {
  it('reports on the named fields alone, and binds no other', () => {
    expect(report(Booking, { name: ' ', email: 'x', guests: 'many' }, { only: ['name'] })).toEqual([
      'name: must not be blank',
    ]);
    const value = parse(Booking, { name: ' Ada ', email: 'x', guests: 3 }, { only: ['name'] });
    expect(value).toBeInstanceOf(Booking);
    expect({ ...value }).toStrictEqual({ name: 'Ada' });
  });

  it('gives a named field its default', () => {
    expect({ ...parse(Booking, {}, { only: ['guests'] }) }).toStrictEqual({ guests: 2 });
  });

  it('goes into a nested DTO by property names, and reports by names on the wire', () => {
    const only = ['address.zip'];
    expect(report(Booking, { address: { zip_code: '1' } }, { only })).toEqual([
      'address.zip_code: size must be at least 5',
    ]);
    expect(parse(Booking, { address: { city: 'Bonn', zip_code: '53111' } }, { only })).toEqual({
      address: { zip: '53111' },
    });
  });

  it.each([
    [{}, 'address: must not be null'],
    [{ address: 5 }, 'address: must be an object'],
    [[], ': must be an object'],
  ])('reports what is wrong on the way in %j', (input, line) => {
    expect(report(Booking, input, { only: ['address.city'] })).toEqual([line]);
  });

  it('reports an input that is too deep on the way', () => {
    const shallow = new Validator({ limits: { maxDepth: 2 } });
    class Trip {
      @Valid(() => [Address]) stops: Address[] = [];
    }
    expect(lines(shallow.validate(Trip, { stops: [{}] }, { only: ['stops'] }))).toEqual([
      'stops[0]: must not be nested more than 2 levels deep',
    ]);
  });

  it('takes all of an object that is named both whole and in part', () => {
    expect(report(Booking, { address: {} }, { only: ['address.city', 'address'] })).toEqual([
      'address.city: must not be blank',
      'address.zip_code: must not be null',
    ]);
  });

  it('runs a rule across fields only if it reports on a named one', () => {
    const input = { from: '2030-02-02', to: '2030-01-01' };
    expect(validate(Booking, input, { only: ['to'] }).violations.map(({ code }) => code)).toEqual(['DatesMatch']);
    expect(report(Booking, input, { only: ['from'] })).toEqual([]);
    expect(report(Booking, { ...input, from: 'soon' }, { only: ['to'] })).toEqual([]);
  });

  it('keeps only the named places of a rule that reports on several', () => {
    @Assert(() => false, { reportOn: ['first', 'second'] })
    class Pair {
      @Valid() first?: string;
      @Valid() second?: string;
    }
    expect(report(Pair, {}, { only: ['second'] })).toEqual(['second: is not valid']);
  });

  it('runs no code of the user for another field', () => {
    const spy = jest.fn(() => true);
    const Spied = defineConstraint({ name: 'Spied', accepts: ['string'], message: 'no', test: spy });
    @FieldMatch('password', 'repeated')
    @Assert(spy)
    class Account {
      @Assert(spy) @Spied() @Size({ min: 1, applyIf: spy }) password?: string;
      @Valid() repeated?: string;
      @Convert(spy) @Valid(() => Boolean) news?: boolean;
      @AssertTrue() get isFine(): boolean {
        return spy();
      }
    }
    expect(report(Account, { password: 'a', repeated: 'b', news: 'x' }, { only: ['repeated'] })).toEqual([
      'repeated: must match password',
    ]);
    expect(spy).not.toHaveBeenCalled();
  });

  it('runs only the presence rules of an object on the way', () => {
    const spy = jest.fn(() => false);
    class Order {
      @Assert(spy) @Valid() address?: Address;
    }
    expect(report(Order, { address: { city: 'Bonn' } }, { only: ['address.city'] })).toEqual([]);
    expect(spy).not.toHaveBeenCalled();
  });

  it('reports an object on the way that must not be there', () => {
    class Order {
      @Absent() @Valid() billing?: Address;
      @Null() @Valid() shipping?: Address;
    }
    const input = { billing: { city: 'Bonn' }, shipping: { city: 'Bonn' } };
    expect(report(Order, input, { only: ['billing.city', 'shipping.city'] })).toEqual([
      'billing: must be absent',
      'shipping: must be null',
    ]);
  });

  it('rejects the key of a named field that the caller may not set', () => {
    class Account {
      @OnlyInGroups('admin') @JsonProperty('credit_limit') @Valid() limit?: number;
    }
    expect(report(Account, { credit_limit: 5, extra: 1 }, { only: ['limit'], unknownProperties: 'reject' })).toEqual([
      'credit_limit: is not allowed',
    ]);
  });

  describe('with code that sees the whole object', () => {
    @Assert((firm) => firm.name.length + firm.owner.length < 9, { reportOn: 'name' })
    class Firm {
      @ValueOfEnum(['firm', 'person']) @NotNull() kind!: string;
      @NotBlank({ applyIf: (firm) => firm.kind.startsWith('f') }) vat?: string;
      @RequiredIf('kind', 'person') born?: Date;
      @NotNull() name!: string;
      @NotNull() owner!: string;
      @Assert((nickname, { owner }) => nickname !== owner.owner && owner.name === undefined) nickname?: string;
      @AssertTrue({ reportOn: 'owner' }) get hasLongOwner(): boolean {
        return this.owner.length > this.kind.length;
      }
    }

    it('runs it while fields that it does not read are still missing', () => {
      expect(report(Firm, { kind: 'firm' }, { only: ['vat', 'born'] })).toEqual(['vat: must not be blank']);
      expect(report(Firm, { kind: 'person' }, { only: ['vat', 'born'] })).toEqual([
        'born: must not be null when kind is person',
      ]);
      expect(report(Firm, { name: 'Lovelace', owner: 'Ada' }, { only: ['name'] })).toEqual(['name: is not valid']);
      expect(report(Firm, { kind: 'firm', owner: 'Ada' }, { only: ['owner'] })).toEqual(['owner: must be true']);
    });

    it.each([{}, { kind: 5, owner: 5 }, { kind: 'fraud' }])(
      'skips it when a field that it reads is not fit, in %j',
      (rest) => {
        expect(report(Firm, { name: 'Lovelace', ...rest }, { only: ['vat', 'name'] })).toEqual([]);
      },
    );

    it('shows a field that is not fit as absent in context.owner', () => {
      expect(report(Firm, { nickname: 'Ada', owner: 'Ada' }, { only: ['nickname'] })).toEqual([
        'nickname: is not valid',
      ]);
      expect(report(Firm, { nickname: 'Ada', name: 5 }, { only: ['nickname'] })).toEqual([]);
    });

    it('does the same for an instance as it stands', () => {
      const firm = Object.assign(new Firm(), { kind: 'firm', name: 'Lovelace' });
      expect(lines({ violations: findViolations(firm, { only: ['vat', 'name'] }) })).toEqual([
        'vat: must not be blank',
      ]);
      expect(firm.name).toBe('Lovelace');
    });
  });

  it('works with groups and sequences', () => {
    @GroupSequence([Default, 'costly'])
    class Login {
      @NotBlank() @Assert(() => false, { groups: ['costly'] }) @Size({ min: 3, groups: ['strict'] }) user!: string;
      @NotBlank() @Assert(() => false, { groups: ['costly'] }) password!: string;
    }
    expect(report(Login, { user: 'ab' }, { only: ['user'] })).toEqual(['user: is not valid']);
    expect(report(Login, { user: 'ab' }, { only: ['user'], groups: ['strict'] })).toEqual([
      'user: size must be at least 3',
    ]);
  });

  it('judges one object by each path that leads to it', () => {
    class Order {
      @Valid() billing?: Address;
      @Valid() shipping?: Address;
    }
    const address = Object.assign(new Address(), { city: 'Bonn' });
    const order = Object.assign(new Order(), { billing: address, shipping: address });
    expect(findViolations(order, { only: ['billing.city', 'shipping.zip'] }).map(({ path }) => path)).toEqual([
      'shipping.zip_code',
    ]);
  });

  it('takes the tag along with a union that needs it', () => {
    class Delivery {
      @NotNull() kind!: string;
      @Valid(() => unionOf('kind', { home: Address }, { tagOn: 'owner' })) to?: Address;
    }
    expect(report(Delivery, { to: {} }, { only: ['to'] })).toEqual(['kind: must not be null']);
  });

  it.each(['reject', 'keep'])('leaves unknown keys alone under %s', (unknownProperties) => {
    expect(validate(Booking, { name: 'Ada', extra: 1 }, { only: ['name'], unknownProperties })).toEqual({
      valid: true,
      value: { name: 'Ada' },
      violations: [],
    });
  });

  it.each([
    [[], /at least one property path/],
    ['name', /at least one property path/],
    [['nmae'], /names 'nmae', which is not a decorated member of Booking/],
    [['address.zip_code'], /names 'zip_code', which is not a decorated member of Address/],
    [['name.length'], /looks inside Booking.name, which is not a nested DTO/],
    [['__proto__'], /names '__proto__'/],
  ])('refuses %j', (only, problem) => {
    expect(() => validate(Booking, {}, { only })).toThrow(problem);
  });

  it('refuses a type that is no DTO, and a path without end', () => {
    class Node {
      @Valid(() => Node) next?: Node;
    }
    expect(() => validate([Booking], [], { only: ['name'] })).toThrow(/fields of a DTO class/);
    expect(() => validate(Node, {}, { only: ['next.'.repeat(1e5) + 'next'] })).toThrow(/longer than limits.maxDepth/);
  });
});
