import { describe, expect, it } from '@jest/globals';
import {
  Absent,
  Assert,
  AssertTrue,
  CompareFields,
  Conventions,
  Convert,
  describeDto,
  eitherOf,
  EmptyAsAbsent,
  EmptyAsNull,
  FieldMatch,
  GroupSequence,
  IntersectionType,
  JsonAlias,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  recordOf,
  serialize,
  Size,
  toJsonSchema,
  Trim,
  Unbound,
  UniqueElements,
  Valid,
  validate,
  validateAsync,
} from 'nestjs-constraints/core';
import { dtoWith, lines, problemsOf, report } from '../../../test/checking.js';
import { isDto } from './recorded.js';

const TEXT = { source: 'text' } as const;

function classWith(conventions, ...properties) {
  class Subject {}
  for (const property of properties) Valid(() => String)(Subject.prototype, property);
  Conventions(conventions)(Subject);
  return Subject;
}

describe('the convention naming', () => {
  const PROPERTIES = ['userID', 'userIDs', 'parseHTMLPage', 'line2', 'line2Text', '_id', 'due_on', 'größeInCm'];

  it.each([
    ['snake_case', 'user_id user_ids parse_html_page line2 line2_text _id due_on größe_in_cm'],
    ['kebab-case', 'user-id user-ids parse-html-page line2 line2-text _id due-on größe-in-cm'],
    ['PascalCase', 'UserID UserIDs ParseHTMLPage Line2 Line2Text _id DueOn GrößeInCm'],
    ['SCREAMING_SNAKE_CASE', 'USER_ID USER_IDS PARSE_HTML_PAGE LINE2 LINE2_TEXT _ID DUE_ON GRÖSSE_IN_CM'],
    [(name) => `x${name.length}${name.at(-1)}`, 'x6D x7s x13e x52 x9t x3d x6n x9m'],
  ])('%s names each field', (naming, names) => {
    const { fields } = describeDto(classWith({ naming }, ...PROPERTIES));
    expect(fields.map(({ wireName }) => wireName).join(' ')).toBe(names);
  });

  class Address {
    @NotBlank() zipCode!: string;
  }
  class Person {
    @NotBlank() firstName!: string;
  }
  @Conventions({ naming: 'snake_case' })
  @FieldMatch('firstName', 'nickName')
  class Customer extends Person {
    @Valid() nickName?: string;
    @JsonProperty('VAT') @Valid() vatNumber?: string;
    @Valid() homeAddress?: Address;
    @AssertTrue() get isListed(): boolean {
      return this.firstName !== 'nobody';
    }
  }

  it("names inherited fields, and leaves a field's own name and nested classes alone", () => {
    const input = { first_name: 'a', nick_name: 'a', VAT: 'b', home_address: { zipCode: 'c' } };
    const customer = parse(Customer, { ...input, firstName: 'ignored' });
    expect(customer).toEqual({ firstName: 'a', nickName: 'a', vatNumber: 'b', homeAddress: { zipCode: 'c' } });
    expect(serialize(Customer, customer)).toEqual(input);
    expect(Object.keys(toJsonSchema(Customer).properties)).toEqual(Object.keys(input));
    expect(parse(Person, { firstName: 'a' })).toEqual({ firstName: 'a' });
  });

  it('is in paths and messages', () => {
    expect(report(Customer, { first_name: 'nobody', nick_name: 'b' })).toEqual([
      'is_listed: must be true',
      'nick_name: must match first_name',
    ]);
  });
});

describe('@Conventions', () => {
  @Conventions({ naming: 'snake_case', trim: true })
  class Base {}
  @Conventions({ naming: 'kebab-case' })
  class Child extends Base {
    @Valid() firstName?: string;
  }

  it('is inherited option by option, and false switches an option off', () => {
    @Conventions({ naming: false, trim: false })
    class Plain extends Child {}
    expect(parse(Child, { 'first-name': ' a ' })).toEqual({ firstName: 'a' });
    expect(parse(Plain, { firstName: ' a ' })).toEqual({ firstName: ' a ' });
  });

  it('is carried by mapped types', () => {
    class Other extends Base {
      @Valid() lastName?: string;
    }
    expect(parse(PartialType(Child), { 'first-name': ' a ' })).toEqual({ firstName: 'a' });
    expect(parse(IntersectionType(Child, Other), { 'last-name': ' b ' })).toEqual({ lastName: 'b' });
  });

  it('does not make a DTO of a class by itself', () => {
    expect([Base, class extends Base {}, Child].map(isDto)).toEqual([false, false, true]);
  });

  it.each([
    [{ naming: 'camel' }, "Subject: @Conventions: naming must be 'snake_case', "],
    [{ trim: 'yes' }, 'Subject: @Conventions: trim must be true or false.'],
    [{ trimm: true }, "Subject: @Conventions has no option 'trimm'."],
    [undefined, 'Subject: @Conventions takes an object'],
    [{ naming: () => '' }, 'Subject.a: @Conventions: naming must return a string that is not empty.'],
    [{ naming: (name) => name.missing() }, "Subject.a: @Conventions: naming threw for 'a'"],
    [{ naming: () => '__proto__' }, 'Subject.a: __proto__ is never read'],
  ])('refuses %j', (options, problem) => {
    expect(problemsOf(classWith(options, 'a'))).toEqual([expect.stringContaining(problem)]);
  });

  it('refuses two that are equally near and differ, and one on a field', () => {
    const both = IntersectionType(classWith({ trim: true }, 'a'), classWith({ trim: false }, 'b'));
    expect(problemsOf(both)).toEqual([expect.stringContaining('two @Conventions that differ on trim')]);
    expect(problemsOf(dtoWith(String, Conventions({})))).toEqual([
      'Subject.value: @Conventions goes on a class. Move it there.',
    ]);
  });
});

describe('the conventions trim and emptyAsAbsent', () => {
  @Conventions({ trim: true, emptyAsAbsent: true })
  class Form {
    @Valid() name = 'guest';
    @Trim(false) password?: string;
    @EmptyAsAbsent(false) note?: string;
    @EmptyAsNull() @Valid(() => String) nickname?: string | null;
    @Valid(() => [String]) tags?: string[];
    @Min(1) age?: number;
    @Valid(() => Object) extra?: unknown;
  }

  it("apply to each field that they fit, and give way to a field's own decorator", () => {
    const input = { name: ' ', password: ' a ', note: ' ', nickname: ' ', tags: [' a '], age: '', extra: ' a ' };
    expect({ ...parse(Form, input) }).toStrictEqual({
      name: 'guest',
      password: ' a ',
      note: '',
      nickname: null,
      tags: ['a'],
      extra: ' a ',
    });
  });

  it('do not excuse a misplaced @Trim', () => {
    const dto = dtoWith(Number, Trim());
    Conventions({ trim: true })(dto);
    expect(problemsOf(dto)).toEqual([expect.stringContaining('@Trim goes on a string')]);
  });

  it("let a subclass take back a parent's @Trim", () => {
    class Parent {
      @Trim() code?: string;
    }
    class Child extends Parent {
      @Trim(false) override code?: string = undefined;
    }
    expect(parse(Child, { code: ' a ' }).code).toBe(' a ');
  });
});

describe('the convention nullAsAbsent', () => {
  class Inner {
    @Valid() note?: string;
  }
  @Conventions({ nullAsAbsent: true })
  class Settings {
    @Min(1) size = 20;
    @Valid() theme?: string;
    @EmptyAsNull() @Valid(() => String) nickname?: string | null;
    @Absent({ groups: ['create'] }) id?: number;
    @Valid() inner?: Inner;
    @Valid(() => [eitherOf(Number, null)]) marks?: (number | null)[];
  }

  it('makes null count as not sent, on the fields of this class alone', () => {
    const input = { size: null, theme: null, nickname: null, inner: { note: null }, marks: [null] };
    expect({ ...parse(Settings, input) }).toEqual({ size: 20, nickname: null, inner: { note: null }, marks: [null] });
    expect('theme' in parse(Settings, input)).toBe(false);
  });

  it('is in the JSON Schema, which takes null for a field with a default', () => {
    expect(toJsonSchema(Settings).properties.size.type).toEqual(['number', 'null']);
  });

  it('lets @Absent see a null', () => {
    expect(report(Settings, { id: null }, { groups: ['create'] })).toEqual(['id: must be absent']);
  });

  it('skips a partial class, where null clears a field', () => {
    class Update extends PartialType(Settings) {
      @Valid() reason?: string;
    }
    class Holder {
      @Valid() settings?: Settings;
    }
    expect({ ...parse(Update, { theme: null, reason: null }) }).toStrictEqual({ theme: null, reason: null });
    expect(parse(PartialType(Holder, { deep: true }), { settings: { theme: null } }).settings.theme).toBeNull();
  });
});

describe('the convention plainText', () => {
  const MESSAGE = 'must not contain a NUL character or an incomplete Unicode character';
  const seen = [];
  @Conventions({ plainText: true })
  @Assert((note) => seen.push(note) > 0)
  class Note {
    @Size({ max: 3 }) title?: string;
    @Valid(() => [eitherOf(Number, String)]) tags?: unknown[];
    @Valid(() => recordOf(String)) labels?: Record<string, string>;
    @Valid(() => Object) extra?: unknown;
    @Convert((text) => text.length, { from: () => String }) length?: number;
  }

  it.each([
    [{ title: 'long\0' }, 'title'],
    [{ title: '\ud83d' }, 'title'],
    [{ title: '\ude00\ud83d' }, 'title'],
    [{ tags: [1, '\0'] }, 'tags[1]'],
    [{ labels: { a: '\0' } }, 'labels.a'],
    [{ labels: { '\0': 'a' } }, 'labels["\\u0000"]'],
    [{ extra: { a: [{ b: '\0' }] } }, 'extra'],
    [{ extra: [{ '\ud800': 1 }] }, 'extra'],
    [{ length: '\0' }, 'length'],
    [{ kept: { a: '\0' } }, 'kept'],
    [{ 'kept\0': 1 }, '["kept\\u0000"]'],
  ])("refuses %j, and keeps it from the user's rules", (input, path) => {
    const { violations } = validate(Note, input, { unknownProperties: 'keep' });
    expect(violations.map((each) => [each.path, each.code, each.message])).toEqual([[path, 'PlainText', MESSAGE]]);
    expect(seen.splice(0)).toEqual([]);
  });

  it('takes whole characters and control characters that can be stored', () => {
    expect(report(Note, { title: '😀\n', extra: { '😀': ['\u0001'] } })).toEqual([]);
    expect(seen.splice(0)).toHaveLength(1);
  });

  it('leaves a value of any depth to the limit on depth', () => {
    const extra = JSON.parse('['.repeat(100_000) + ']'.repeat(100_000));
    expect(validate(Note, { extra }).violations.map(({ code }) => code)).toEqual(['Depth']);
  });
});

describe('@JsonAlias and ignoreKeyCase', () => {
  @Conventions({ ignoreKeyCase: true })
  class Line {
    @JsonAlias('code') @NotBlank() sku!: string;
    @Min(1) amount = 1;
  }
  @Conventions({ ignoreKeyCase: true })
  @CompareFields('limit', '>=', 'first.amount', { reportOn: ['limit', 'first.amount'] })
  class Order {
    @JsonProperty('vat_id') @JsonAlias('vatNumber', 'ust') @Size({ max: 3 }) vatId?: string;
    @Valid() limit?: number;
    @Valid() first?: Line;
    @Valid(() => [Line]) lines?: Line[];
    @UniqueElements({ reportEach: true }) @Valid(() => [Number]) marks?: number[];
    @Unbound() isPaid = false;
  }

  it('take each spelling, and send the main name', () => {
    const order = parse(Order, { VATNUMBER: 'a', Lines: [{ Code: 'b', AMOUNT: 2 }] });
    expect(serialize(Order, order)).toEqual({ vat_id: 'a', lines: [{ sku: 'b', amount: 2 }] });
  });

  it('fold ASCII letters only', () => {
    expect(report(Line, { 's\u212Au': 'a', ſku: 'a', 'É\u212A': 1 })).toEqual(['sku: must not be blank']);
    expect(parse(classWith({ ignoreKeyCase: true }, 'émail'), { éMAIL: 'a', ÉMAIL: 'b' })).toEqual({ émail: 'a' });
  });

  it('name the key that was sent, at each level', () => {
    expect(report(Order, { Ust: 'long', LINES: [{ CODE: ' ' }, {}] })).toEqual([
      'Ust: size must be at most 3',
      'LINES[0].CODE: must not be blank',
      'LINES[1].sku: must not be blank',
    ]);
    const { violations } = validate(Order, { LIMIT: 1, First: { sku: 'a', Amount: 2 } });
    expect(violations.map(({ segments }) => segments)).toEqual([['LIMIT'], ['First', 'Amount']]);
  });

  it('name the key and the index that were sent in text', () => {
    const input = { 'LINES[4].Code': ' ', 'Marks[2]': '1', 'Marks[5]': '1' };
    expect(validate(Order, input, TEXT).violations.map(({ path }) => path)).toEqual(['LINES[4].Code', 'Marks[5]']);
  });

  it("name it in a later stage and for a rule of the user's", async () => {
    @Conventions({ ignoreKeyCase: true })
    class Row {
      @Size({ max: 1, groups: ['later'] }) name?: string;
    }
    @Conventions({ ignoreKeyCase: true })
    @GroupSequence(['later'])
    class Staged {
      @Assert(async (_, context) => context.addViolation({ message: context.path })) code?: string;
    }
    @GroupSequence(['first', 'later'])
    class Sheet {
      @JsonAlias('old') @Valid(() => [Row]) rows?: Row[];
    }
    expect(lines(await validateAsync(Staged, { CODE: 'a' }))).toEqual(['CODE: CODE']);
    expect(report(Sheet, { 'old[3][NAME]': 'long' }, TEXT)).toEqual(['old[3].NAME: size must be at most 1']);
  });

  it.each([
    [{ vat_id: 'a', ust: 'a' }, 'ust'],
    [{ ust: null, vat_id: 'a' }, 'ust'],
    [{ VAT_ID: 'long', Vat_Id: 1 }, 'Vat_Id'],
    [{ first: { sku: 'a', SKU: 'b' } }, 'first.SKU'],
  ])('refuse the two spellings in %j', (input, path) => {
    const { violations } = validate(Order, input);
    expect(violations.map((each) => [each.path, each.code, each.message])).toEqual([
      [path, 'DuplicateKey', 'must not be sent under two names'],
    ]);
  });

  it('work with only', () => {
    expect(report(Order, { UST: 'long', Limit: 'x' }, { only: ['vatId'] })).toEqual(['UST: size must be at most 3']);
  });

  it("leave no spelling of a declared field to 'keep', after OmitType either", () => {
    @Conventions({ naming: 'snake_case' })
    class Renamed extends OmitType(Order, ['isPaid']) {}
    const input = { UST: 'a', VATID: 'b', ISPAID: true, Other: 1 };
    const keep = { unknownProperties: 'keep' } as const;
    expect({ ...parse(Order, input, keep) }).toEqual({ vatId: 'a', isPaid: false, Other: 1 });
    expect({ ...parse(Renamed, { ...input, Is_Paid: true }, keep) }).toEqual({ vatId: 'a', Other: 1 });
  });

  it('are refused where two fields could take one key', () => {
    class Twins {
      @Valid() a?: string;
      @JsonAlias('a') b?: string;
    }
    expect(problemsOf(Twins)).toEqual(["Twins.b: its name on the wire, 'a', is also that of a. Change one of them."]);
    expect(problemsOf(classWith({ ignoreKeyCase: true }, 'id', 'ID'))).toEqual([
      "Subject.ID: its name on the wire, 'ID', is also that of id, as ignoreKeyCase reads it. Change one of them.",
    ]);
  });

  it.each([[[]], [['']], [[1]], [['__proto__']]])('refuses the aliases %j', (names) => {
    expect(problemsOf(dtoWith(String, JsonAlias(...names)))).toEqual([expect.stringMatching(/@JsonAlias|__proto__/)]);
  });

  it('refuses an alias on a getter', () => {
    class Derived {
      @JsonAlias('b') @NotNull() get a(): string {
        return '';
      }
    }
    expect(problemsOf(Derived)).toEqual(['Derived.a: a getter is never bound, so @JsonAlias cannot apply. Remove it.']);
  });
});
