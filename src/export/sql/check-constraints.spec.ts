import { afterAll, describe, expect, it } from '@jest/globals';
import {
  Absent,
  AllOf,
  AnyOf,
  Assert,
  AssertTrue,
  AtLeastOneGroupValidated,
  AtLeastOneNotNull,
  DeclarationError,
  Default,
  defineConstraint,
  Each,
  Email,
  ExactlyOneOf,
  FieldMatch,
  GroupSequence,
  JsonProperty,
  Match,
  Max,
  Min,
  Not,
  NotBlank,
  NotNull,
  Null,
  OnlyInGroups,
  PartialType,
  Past,
  Positive,
  Present,
  Size,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { toCheckConstraints } from 'nestjs-constraints/sql';
import { dtoWith } from '../../../test/checking.js';
import { Postgres } from '../../../test/postgres.js';

const postgres = new Postgres();
afterAll(() => postgres.close());

const expressions = (dto, options?) => toCheckConstraints(dto, options).checks.map(({ expression }) => expression);
const names = (dto, options?) => toCheckConstraints(dto, options).checks.map(({ name }) => name);
const skips = (dto, options?) =>
  toCheckConstraints(dto, options).skipped.map(({ field = '', rule, reason }) => `${field} ${rule}: ${reason}`.trim());

describe('toCheckConstraints', () => {
  @ExactlyOneOf(['productId', 'productCode'])
  class Product {
    @JsonProperty('ID') @Positive() productId?: number;
    @Size({ max: 8 }) productCode?: string;
    @NotNull() title!: string;
  }

  it('gives one check for each rule, on columns named as the properties', () => {
    expect(toCheckConstraints(Product)).toEqual({
      checks: [
        { name: 'chk_product_id_positive', expression: '"productId" IS NULL OR ("productId" > 0)' },
        { name: 'chk_product_code_size', expression: '"productCode" IS NULL OR (char_length("productCode") <= 8)' },
        { name: 'chk_title_not_null', expression: '"title" IS NOT NULL' },
        {
          name: 'chk_exactly_one_of_product_id_product_code',
          expression: 'num_nonnulls("productId", "productCode") = 1',
        },
      ],
      skipped: [],
    });
  });

  it('lets PostgreSQL name the check that a row breaks', async () => {
    const insert = await postgres.table(
      { productId: 'integer', productCode: 'text', title: 'text' },
      toCheckConstraints(Product).checks,
    );
    expect(await insert({ productId: 1, title: 'Lamp' })).toBeUndefined();
    expect(await insert({ productId: 0, title: 'Lamp' })).toBe('chk_product_id_positive');
    expect(await insert({ title: 'Lamp' })).toBe('chk_exactly_one_of_product_id_product_code');
  });

  it('takes column names from columnName, and skips the rules of a field that has none', () => {
    const columnName = (field) => ({ productId: 'id', title: 'heading' })[field];
    expect(expressions(Product, { columnName })).toEqual(['"id" IS NULL OR ("id" > 0)', '"heading" IS NOT NULL']);
    expect(skips(Product, { columnName })).toEqual([
      "productCode Size: 'productCode' has no column",
      "ExactlyOneOf: 'productCode' has no column",
    ]);
  });

  it.each([
    ['a class without rules', () => toCheckConstraints(class Plain {}), /takes a class with rules/],
    ['an unknown option', () => toCheckConstraints(Product, { columnNames: String }), /'columnNames' is not an option/],
    ['a columnName that is no function', () => toCheckConstraints(Product, { columnName: {} }), /must be a function/],
    ['an empty column name', () => toCheckConstraints(Product, { columnName: () => '' }), /PostgreSQL can hold/],
    ['a column name with NUL', () => toCheckConstraints(Product, { columnName: () => 'a\0' }), /PostgreSQL can hold/],
    ['one column for two fields', () => toCheckConstraints(Product, { columnName: () => 'a' }), /another field too/],
    ['a rule that cannot run', () => toCheckConstraints(dtoWith(Number, Email())), /goes on a string/],
  ])('refuses %s', (_name, call, message) => {
    expect(call).toThrow(DeclarationError);
    expect(call).toThrow(message);
  });
});

describe('NULL in a check', () => {
  const AMBIGUOUS = 'it distinguishes null from absent, and NULL stands for both';

  it('is refused where a default fills an absent field and null fails', () => {
    class Page {
      @Min(1) number: number = 1;
    }
    expect(expressions(Page)).toEqual(['"number" IS NOT NULL', '"number" IS NULL OR ("number" >= 1)']);
  });

  it('passes where the default is null', () => {
    class Note {
      @Size({ max: 3 }) @Valid(() => String) text: string | null = null;
    }
    expect(expressions(Note)).toEqual(['"text" IS NULL OR (char_length("text") <= 3)']);
  });

  it.each([
    ['Present', Present()],
    ['NotNull', NotNull({ ifPresent: true })],
  ])('passes a %s that takes one of null and absent, which is then listed', (name, decorator) => {
    const dto = dtoWith(String, decorator);
    expect(expressions(dto)).toEqual([]);
    expect(skips(dto)).toEqual([`value ${name}: ${AMBIGUOUS}`]);
  });

  it('passes NotBlank with ifPresent, whose text is still checked', async () => {
    const dto = dtoWith(String, NotBlank({ ifPresent: true }));
    const insert = await postgres.table({ value: 'text' }, toCheckConstraints(dto).checks);
    expect([await insert({}), await insert({ value: ' ' })]).toEqual([undefined, 'chk_value_not_blank']);
    expect(skips(dto)).toEqual([`value NotBlank: ${AMBIGUOUS}`]);
  });

  it('is refused by Present and ifPresent together', () => {
    expect(expressions(dtoWith(String, Present(), NotNull({ ifPresent: true })))).toEqual(['"value" IS NOT NULL']);
  });

  it('is all that Null takes', () => {
    expect(expressions(dtoWith(String, Null()))).toEqual(['"value" IS NULL']);
  });
});

describe('groups in checks', () => {
  class Stock {
    @Min(0) @Max(9, { groups: ['small'] }) @Max(99, { groups: ['late'] }) count?: number;
  }

  it('run when they are given, besides Default', () => {
    expect(expressions(Stock)).toEqual(['"count" IS NULL OR ("count" >= 0)']);
    expect(expressions(Stock, { groups: ['small'] })).toEqual([
      '"count" IS NULL OR ("count" >= 0)',
      '"count" IS NULL OR ("count" <= 9)',
    ]);
  });

  it('run when a sequence lists them', () => {
    @GroupSequence([Default, 'late'])
    class Staged extends Stock {}
    expect(expressions(Staged)).toEqual(['"count" IS NULL OR ("count" >= 0)', '"count" IS NULL OR ("count" <= 99)']);
  });

  it('are listed as skipped when a function may pick them', () => {
    @GroupSequence(() => ['late'])
    class Picked extends Stock {}
    expect(names(Picked, { groups: ['small'] })).toEqual(['chk_count_min', 'chk_count_max']);
    expect(skips(Picked, { groups: ['small'] })).toEqual([
      'count Max: the function in @GroupSequence decides whether it runs',
    ]);
  });
});

describe('a rule that SQL cannot say exactly', () => {
  class Address {
    @NotBlank({ groups: ['posted'] }) street?: string;
  }

  it('is listed with its reason, and gives no check', () => {
    @Assert(() => true)
    @AtLeastOneNotNull(['nickname', 'address.street'])
    class Member {
      @Size({ min: 2, applyIf: () => true }) nickname?: string;
      @Assert(() => true) @Email() email?: string;
      @Past() born?: Date;
      @Size({ max: 3 }) @Each(NotBlank()) tags: string[] = [];
      @NotNull() address!: Address;
      @AssertTrue() get isAdult(): boolean {
        return true;
      }
    }
    expect(expressions(Member)).toEqual([]);
    expect(skips(Member)).toEqual([
      'nickname Size: its applyIf is a function',
      'email Assert: it runs your own code',
      'email Email: SQL has no exact form of it',
      'born Past: SQL has no exact form of it',
      "tags NotNull: 'tags' is not a string, number, bigint, boolean or date",
      "tags Size: 'tags' is not a string, number, bigint, boolean or date",
      "tags NotBlank: 'tags' is not a string, number, bigint, boolean or date",
      "address NotNull: 'address' is not a string, number, bigint, boolean or date",
      'address Valid: the rules of a nested class belong to its own table',
      "isAdult AssertTrue: 'isAdult' is a getter, not a column",
      'Assert: it runs your own code',
      "AtLeastOneNotNull: 'address' is not a string, number, bigint, boolean or date",
    ]);
  });

  it('takes a composed rule with it', () => {
    expect(skips(dtoWith(String, AnyOf([Size({ max: 2 }), Email()])))).toEqual([
      'value AnyOf: SQL has no exact form of it',
    ]);
    expect(skips(dtoWith(String, AllOf([NotNull(), Assert(() => true)], { message: 'no' })))).toEqual([
      'value AllOf: it runs your own code',
    ]);
  });

  it.each([
    ['in any case', ValueOfEnum(['NONE'], { ignoreCase: true })],
    ['by name', ValueOfEnum({ NONE: 'none' }, { by: 'name' })],
  ])('includes a look-up %s that only judges, since the column keeps the spelling', (_name, lookUp) => {
    expect(skips(dtoWith(String, Not(lookUp)))).toEqual(['value Not: SQL has no exact form of it']);
    expect(skips(dtoWith(String, AnyOf([lookUp, Size({ max: 1 })])))).toEqual([
      'value AnyOf: SQL has no exact form of it',
    ]);
  });

  it('includes an alternative with a rule in a nested class, in user code or on itself', () => {
    @AtLeastOneGroupValidated(['named', 'posted'])
    @AtLeastOneGroupValidated(['named', 'asked'])
    @AtLeastOneGroupValidated(['named', 'looped'])
    @AtLeastOneGroupValidated(['looped'], { groups: ['looped'] })
    class Letter {
      @NotNull({ groups: ['named'] }) @Assert(() => true, { groups: ['asked'] }) name?: string;
      @Valid() address?: Address;
    }
    expect(expressions(Letter)).toEqual([]);
    expect(skips(Letter).slice(1)).toEqual(Array(3).fill('AtLeastOneGroupValidated: SQL has no exact form of it'));
  });

  it('includes a rule across fields that came through PartialType', () => {
    @FieldMatch('first', 'second')
    class Pair {
      @Valid() first?: string;
      @Valid() second?: string;
    }
    expect(skips(PartialType(Pair))).toEqual(['FieldMatch: through PartialType it depends on which fields were sent']);
  });
});

describe('a constraint of your own', () => {
  const definition = { name: 'StartsWithA', accepts: ['string'], message: 'no', test: (text) => text[0] === 'a' };

  it('is skipped without an sql hook', () => {
    expect(skips(dtoWith(String, defineConstraint(definition)()))).toEqual([
      'value StartsWithA: SQL has no exact form of it',
    ]);
  });

  it('refuses a row for which its SQL is not true, even if that is null', async () => {
    const StartsWithA = defineConstraint({ ...definition, sql: (column) => `substring(${column} from '^a') = 'a'` });
    const insert = await postgres.table({ value: 'text' }, toCheckConstraints(dtoWith(String, StartsWithA())).checks);
    expect([await insert({ value: 'ab' }), await insert({ value: 'b' })]).toEqual([
      undefined,
      'chk_value_starts_with_a',
    ]);
  });
});

describe('names and literals', () => {
  it('stay text, whatever quotes and backslashes they hold', async () => {
    const column = `a "b"); -- c'`;
    const members = ["o'clock", 'back\\slash', "\\'); --", '$1'];
    const { checks } = toCheckConstraints(dtoWith(String, ValueOfEnum(members)), { columnName: () => column });
    const insert = await postgres.table({ [column]: 'text' }, checks);
    for (const member of members) expect(await insert({ [column]: member })).toBeUndefined();
    expect(await insert({ [column]: 'backslash' })).toBe('chk_a_b_c_value_of_enum');
  });

  it('number a repeated check, and use the code of a rule that has one', () => {
    expect(names(dtoWith(Number, Min(1), Min(2), Min(3, { code: 'tooFew' })))).toEqual([
      'chk_value_min',
      'chk_value_min_2',
      'chk_value_too_few',
    ]);
  });

  it('fit 63 bytes without splitting a character, and still differ', async () => {
    const column = '数'.repeat(21);
    const { checks } = toCheckConstraints(dtoWith(Number, Min(1), Max(5)), { columnName: () => column });
    const expected = [`chk_${'数'.repeat(19)}`, `chk_${'数'.repeat(19)}_2`];
    expect(checks.map(({ name }) => name)).toEqual(expected);
    const insert = await postgres.table({ [column]: 'integer' }, checks);
    expect([await insert({ [column]: 0 }), await insert({ [column]: 6 })]).toEqual(expected);
  });
});

describe('an entity whose constructor needs an argument', () => {
  it('is exported, as nothing is bound to it', () => {
    class Stock {
      @Min(0) count?: number;
      constructor(values) {
        this.count = values.count;
      }
    }
    expect(toCheckConstraints(Stock).checks.map(({ name }) => name)).toEqual(['chk_count_min']);
  });
});

describe('toCheckConstraints, for fields that depend on the caller', () => {
  it('checks a field with OnlyInGroups whatever the groups are', () => {
    const Limited = dtoWith(Number, OnlyInGroups('admin'), NotNull(), Min(0));
    expect(expressions(Limited)).toEqual(['"value" IS NOT NULL', '"value" IS NULL OR ("value" >= 0)']);
  });

  it("skips Absent, and keeps a default's own check", () => {
    class Order {
      @Absent() id?: number;
      @Absent() @Present({ groups: ['update'] }) owner?: string;
      @Absent() status: string = 'draft';
    }
    const reason = 'Absent: it checks whether a client sent the key, and the app may fill the column';
    expect(expressions(Order)).toEqual(['"status" IS NOT NULL']);
    expect(expressions(Order, { groups: ['update'] })).toEqual(['"status" IS NOT NULL']);
    expect(skips(Order)).toEqual([`id ${reason}`, `owner ${reason}`, `status ${reason}`]);
  });

  it('makes no check of a composed rule with Absent in it', () => {
    const rules = [AnyOf([Absent(), Min(1)]), AllOf([Absent(), Min(1)], { message: 'no' })];
    expect(rules.map((rule) => expressions(dtoWith(Number, rule)))).toEqual([[], []]);
  });

  it('compares the columns of Match', () => {
    class Contact {
      @Valid() email?: string;
      @Match('email') again?: string;
    }
    expect(toCheckConstraints(Contact)).toEqual({
      checks: [{ name: 'chk_again_match', expression: '"email" IS NOT DISTINCT FROM "again"' }],
      skipped: [],
    });
  });
});
