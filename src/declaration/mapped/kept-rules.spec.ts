import { describe, expect, it } from '@jest/globals';
import {
  AllOf,
  Assert,
  AssertTrue,
  CompareFields,
  Conforms,
  defineConstraint,
  Each,
  Email,
  GroupSequence,
  Max,
  Min,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  PickType,
  Size,
  Valid,
  ValidatedBy,
} from 'nestjs-constraints/core';
import { z } from 'zod';
import { problemsOf, report } from '../../../test/checking.js';

const KEEP = { objectRules: 'keep' } as const;
const DROP = { objectRules: 'drop' } as const;

class Refusing {
  isValid() {
    return false;
  }
}

const Never = defineConstraint({ name: 'Never', accepts: ['object'], message: 'is not valid', test: () => false });

describe('objectRules', () => {
  it.each([
    ['Assert', Assert(() => false)],
    ['ValidatedBy', ValidatedBy(Refusing)],
    ['Conforms', Conforms(z.never('is not valid'))],
    ['Never', Never()],
    ['Assert', AllOf([Assert(() => false)])],
  ])('decides about @%s on the class (%#)', (name, rule) => {
    @rule
    class Source {
      @Min(1) size!: number;
    }
    expect(problemsOf(PartialType(Source))).toEqual([
      `PartialType(Source): code of yours sees the whole object, which is now another: @${name} on Source. ` +
        "Add { objectRules: 'keep' } if it can handle that, or { objectRules: 'drop' }.",
    ]);
    expect(report(PartialType(Source, KEEP), {})).toEqual([': is not valid']);
    expect(report(PartialType(Source, DROP), { size: 0 })).toEqual(['size: must be greater than or equal to 1']);
  });

  @CompareFields('total', '<=', 'limit')
  class Basket {
    @NotNull() count!: number;
    @Valid() limit?: number;
    @Valid() note?: string;
    #price = 2;
    private readonly fee = 1;

    @Max(10) get total(): number {
      return this.net() + this.fee;
    }

    @AssertTrue({ reportOn: 'count' }) isEven(): boolean {
      return this.count % 2 === 0;
    }

    private net() {
      return this.count * this.#price;
    }
  }

  it('names each getter and method that it must decide about', () => {
    expect(problemsOf(PickType(Basket, ['count']))).toEqual([
      expect.stringContaining('the getter Basket.total, the method Basket.isEven.'),
    ]);
  });

  it('keeps getters and methods with all that they use, which stays out of the data', () => {
    const Count = PickType(Basket, ['count'], KEEP);
    expect(report(Count, { count: 5 })).toEqual(['total: must be less than or equal to 10', 'count: must be true']);
    expect(parse(Count, { count: 4 })).toEqual({ count: 4 });
    expect(report(PartialType(Count, KEEP), { count: 6 })).toEqual(['total: must be less than or equal to 10']);
  });

  it('drops getters and methods, and the rules across fields that name them', () => {
    expect(report(OmitType(Basket, ['note'], DROP), { count: 5, limit: 1 })).toEqual([]);
  });

  it('drops the rules of a getter that is omitted by name, whatever it says', () => {
    expect(report(OmitType(Basket, ['total'], KEEP), { count: 5, limit: 1 })).toEqual(['count: must be true']);
  });

  class Contact {
    @Valid() strict?: boolean;
    @Email({ applyIf: (owner) => owner.strict === true }) mail?: string | null;
    @Each([NotBlank(), AllOf([Size({ max: 1, applyIf: (owner) => owner.strict === true })])]) tags?: string[];
  }
  const input = { strict: true, mail: 'a', tags: [' ', 'ab'] };

  it('decides about applyIf, also inside composed constraints', () => {
    expect(problemsOf(PartialType(Contact))).toEqual([
      expect.stringContaining('the applyIf of @Email on Contact.mail, the applyIf of @Size on Contact.tags.'),
    ]);
    expect(report(PartialType(Contact, KEEP), { ...input, tags: ['ab'] })).toEqual([
      'mail: must be a well-formed email address',
      'tags[0]: size must be at most 1',
    ]);
    expect(report(PartialType(Contact, DROP), input)).toEqual(['tags[0]: must not be blank']);
  });

  it('leaves a field the type that its dropped rule implied', () => {
    expect(report(PartialType(Contact, DROP), { mail: 1 })).toEqual(['mail: must be a string']);
  });

  it('is not needed where no such code would carry over', () => {
    expect(problemsOf(PickType(Contact, ['strict']))).toEqual([]);
    expect(problemsOf(PartialType(OmitType(Contact, ['strict'], DROP)))).toEqual([]);
  });

  it('is needed again to map a class that kept such code', () => {
    expect(problemsOf(PartialType(PickType(Contact, ['mail'], KEEP)))).toEqual([
      expect.stringContaining('the applyIf of @Email on ContactWithMail.mail.'),
    ]);
  });

  it('decides about a group provider', () => {
    @GroupSequence((dto) => (dto.size === 1 ? ['one'] : []))
    class Source {
      @Min(2, { groups: ['one'] }) size!: number;
    }
    expect(problemsOf(PartialType(Source))).toEqual([expect.stringContaining('the group provider of Source.')]);
    expect(report(PartialType(Source, KEEP), { size: 1 })).toEqual(['size: must be greater than or equal to 2']);
    expect(report(PartialType(Source, DROP), { size: 1 })).toEqual([]);
  });

  it("leaves a subclass's own code, and a field's own Assert, alone", () => {
    class Source {
      @Assert((size) => size > 0) size!: number;
    }
    @Assert(() => false, { message: 'is refused' })
    class Patch extends PartialType(Source, DROP) {}
    expect(problemsOf(PartialType(Source))).toEqual([]);
    expect(report(Patch, { size: 0 })).toEqual(['size: is not valid', ': is refused']);
  });
});
