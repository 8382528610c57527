import { describe, expect, it } from '@jest/globals';
import {
  AnyOf,
  Assert,
  AssertTrue,
  Convert,
  DateTimeFormat,
  DeclarationError,
  defineConstraint,
  Each,
  Email,
  ExactlyOneOf,
  FieldMatch,
  GroupSequence,
  JsonProperty,
  Label,
  Min,
  NotNull,
  Split,
  Trim,
  unionOf,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { problemsOf } from '../../test/checking.js';

/** A class named `Dto` with these decorators on its field `value`, and no emitted type. */
function withField(...decorators) {
  class Dto {}
  for (const decorate of decorators.toReversed()) decorate(Dto.prototype, 'value');
  return Dto;
}

/** A class named `Dto` with a string field `value`, and this decorator on the class. */
function withClassDecorator(decorate) {
  const target = withField(text());
  decorate(target);
  return target;
}

const text = () => Valid(() => String);

class Plain {}
class Card {
  @Valid() kind?: string;
}
class Bank {
  @JsonProperty('type') kind?: string;
}

describe('a DeclarationError', () => {
  it.each([
    ['no emitted type', [NotNull()], 'no type was emitted for it. Add @Valid(() => String)'],
    ['a class in place of a function', [Valid(Card)], 'write @Valid(() => Type)'],
    ['String in place of a function', [Valid(String)], 'write @Valid(() => Type)'],
    ['an undefined type', [Valid(() => undefined)], 'circular import'],
    ['a type function that throws', [Valid(() => JSON.parse('{'))], 'It should only name a type'],
    ['something that is no type', [Valid(() => 'string')], 'the type must be String, Number'],
    ['a list type of two', [Valid(() => [String, Number])], 'exactly one element'],
    ['a class without rules', [Valid(() => Plain)], 'Plain has no rules'],
    ['a union without a tag', [Valid(() => unionOf('', { card: Card }))], 'needs the name of its tag'],
    ['a union tagged __proto__', [Valid(() => unionOf('__proto__', { card: Card }))], 'needs the name of its tag'],
    ['a union without variants', [Valid(() => unionOf('kind', {}))], 'Give it at least one'],
    ['a variant without rules', [Valid(() => unionOf('kind', { plain: Plain }))], "variant 'plain' is not a class"],
    ['an unknown tagOn', [Valid(() => unionOf('kind', { card: Card }, { tagOn: 'x' }))], "'value' or 'owner'"],
    ['a missing sibling tag', [Valid(() => unionOf('kind', { card: Card }, { tagOn: 'owner' }))], 'Declare that field'],
    ['a tag with two names', [Valid(() => unionOf('kind', { card: Card, bank: Bank }))], 'the same @JsonProperty'],
    ['groups on a scalar', [Valid(() => String, { groups: ['a'] })], 'apply inside a nested DTO'],
    ['a constraint on the wrong type', [Email(), Valid(() => Number)], '@Email goes on a string, not on a number'],
    ['an element constraint on a list', [Email(), Valid(() => [String])], 'wrap it in @Each()'],
    ['@Each on a scalar', [Each(Email()), text()], '@Each goes on a list or a record'],
    ['a part that is not called', [Each(Email), Valid(() => [String])], 'Email(), not Email'],
    ['@Trim on a number', [Trim(), Valid(() => Number)], '@Trim goes on a string'],
    ['@Split on a string', [Split(','), text()], '@Split goes on a list'],
    ['an empty label', [Label(''), text()], '@Label takes a string that is not empty'],
    ['the wire name __proto__', [JsonProperty('__proto__'), text()], 'Use another name on the wire'],
    ['@Convert without a function', [Convert('x')], '@Convert takes a function'],
    ['@GroupSequence on a field', [GroupSequence(['a']), text()], 'goes on a class'],
    ['a class rule on a field', [ExactlyOneOf(['a', 'b']), text()], 'goes on a class'],
    ['an unknown option', [Email({ mesage: 'x' })], "has no option 'mesage'"],
    ['options that are no object', [Email('x')], 'which must be an object'],
    ['a message that is a number', [Email({ message: 1 })], 'message must be a string or a function'],
    ['an applyIf that is no function', [Email({ applyIf: true })], 'applyIf must be a function'],
    ['an empty code', [Email({ code: '' })], 'code must be a string'],
    ['an undefined group', [Email({ groups: [undefined] })], 'circular import'],
    ['reportOn on a field', [Email({ reportOn: 'value' })], 'Remove reportOn'],
    ['groups on a part of one rule', [AnyOf([Email({ groups: ['a'] })])], 'go on it and not on its parts'],
    ['a parser in a group', [DateTimeFormat('yyyy', { groups: ['a'] }), Valid(() => Date)], 'Remove them'],
  ])('names the class, the field and the fix for %s', (_name, decorators, fix) => {
    const problems = problemsOf(withField(...decorators));
    expect(problems).toEqual([expect.stringContaining(fix)]);
    expect(problems[0]).toMatch(/^Dto\.value: /);
  });

  it.each([
    ['a field constraint', Email(), 'goes on a field, not on a class'],
    ['a binding decorator', Trim(), '@Trim goes on a field, not on a class'],
    ['a field that the class lacks', FieldMatch('value', 'other'), "names 'other', which is not a decorated member"],
    ['a path into a string', FieldMatch('value', 'value.x'), "looks inside 'value'"],
    ['a reportOn that the class lacks', Assert(() => true, { reportOn: 'other' }), 'name one of: value'],
    ['an empty reportOn', Assert(() => true, { reportOn: [] }), 'reportOn names no field'],
    ['a sequence that is no list', GroupSequence('a'), 'groups must be a list'],
  ])('names the class and the fix for %s on a class', (_name, decorator, fix) => {
    const problems = problemsOf(withClassDecorator(decorator));
    expect(problems).toEqual([expect.stringContaining(fix)]);
    expect(problems[0]).toMatch(/^Dto: /);
  });

  it('is raised for each type that nothing tells', () => {
    class Dto {
      @NotNull() either!: string | null;
      @NotNull() list!: string[];
      @NotNull() set!: Set<string>;
      @NotNull() map!: Map<string, string>;
    }
    expect(problemsOf(Dto)).toEqual([
      'Dto.either: its type is unknown, as that of a union, an interface or a class from a circular import is. Add @Valid(() => String) with the right type, or @Valid(() => TheClass).',
      'Dto.list: the type of its elements is unknown. Add @Valid(() => [ItemDto]) with their class, or with String, Number or the like.',
      'Dto.set: Set has no rules, so nothing says how to bind it. Decorate its fields, add @Convert to make one, or add @Valid(() => Object) if any value will do.',
      'Dto.map: Map has no rules, so nothing says how to bind it. Decorate its fields, add @Convert to make one, or add @Valid(() => Object) if any value will do.',
    ]);
  });

  it('is raised for each member that cannot be read', () => {
    const key = Symbol('key');
    class Dto {
      constructor(@NotNull() public given?: string) {}
      @NotNull() static shared: string;
      @NotNull() [key]?: string;
      @NotNull() set only(_value: string) {}
      @AssertTrue() takes(_value: string): boolean {
        return true;
      }
    }
    expect(problemsOf(Dto).toSorted()).toEqual([
      expect.stringMatching(/^Dto\.Symbol\(key\): @NotNull .* Give it a plain name/),
      expect.stringMatching(/^Dto\.only: @NotNull is on a setter/),
      expect.stringMatching(/^Dto\.shared: @NotNull is on a static member/),
      expect.stringMatching(/^Dto\.takes: @AssertTrue is on a method that takes arguments/),
      expect.stringMatching(/^Dto: @NotNull is on a constructor's parameter/),
    ]);
  });

  it('is raised for a binding decorator on a getter, and for two fields with one name on the wire', () => {
    class Dto {
      @Valid() first?: string;
      @JsonProperty('first') second?: string;
      @Trim() get third(): string {
        return '';
      }
    }
    expect(problemsOf(Dto)).toEqual([
      "Dto.second: its name on the wire, 'first', is also that of first. Change one of them.",
      expect.stringMatching(/^Dto\.third: a getter is never bound/),
    ]);
  });

  it('is raised for a constructor that throws without arguments, or freezes', () => {
    class Needy {
      @Valid() name: string;
      constructor(name: string) {
        this.name = name.trim();
      }
    }
    class Frozen {
      @Valid() name?: string;
      constructor() {
        Object.freeze(this);
      }
    }
    expect(problemsOf(Needy)).toEqual([expect.stringMatching(/^Needy: its constructor throws without arguments/)]);
    expect(problemsOf(Frozen)).toEqual([expect.stringMatching(/^Frozen: its constructor freezes/)]);
  });

  it('lists the mistakes of all reachable classes together, though the input reaches none', () => {
    class Inner {
      @Email() age?: number;
    }
    class Outer {
      @Min(1) @AssertTrue() when?: Date;
      @Valid(() => [Inner]) inner?: Inner[];
    }
    expect(problemsOf(Outer)).toEqual([
      expect.stringMatching(/^Outer\.when: @Min /),
      expect.stringMatching(/^Outer\.when: @AssertTrue /),
      expect.stringMatching(/^Inner\.age: @Email /),
    ]);
    expect(() => validate(Outer, {})).toThrow(/^3 declarations cannot run:\n {2}- Outer\.when/);
  });

  it('is raised for a root type that is none, or that needs an owner', () => {
    expect(problemsOf(Plain)).toEqual([expect.stringMatching(/^The type to validate: Plain has no rules/)]);
    expect(problemsOf(undefined)).toEqual([expect.stringContaining('the type is undefined')]);
    expect(problemsOf(unionOf('kind', { card: Card }, { tagOn: 'owner' }))).toEqual([
      expect.stringContaining('needs an owner'),
    ]);
  });

  it('is raised for a field called constructor', () => {
    class Dto {}
    text()(Dto.prototype, 'constructor');
    expect(problemsOf(Dto)).toEqual([expect.stringContaining("@JsonProperty('constructor')")]);
  });

  it('is raised at once for a standard decorator', () => {
    expect(() => NotNull()(undefined, { kind: 'field', name: 'value' })).toThrow(
      new DeclarationError('@NotNull needs "experimentalDecorators": true in tsconfig.json, as Nest does.'),
    );
  });
});

it("checks the message keys of the app's own rule, though the app has no bundles", () => {
  const Even = defineConstraint({ name: 'Even', accepts: ['number'], message: '{number.even}', test: () => true });
  expect(problemsOf(withField(Even()))).toEqual([
    "Dto.value: @Even has the message key 'number.even', which is not in messages.en. Add it there.",
  ]);
});
