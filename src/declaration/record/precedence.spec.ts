import { describe, expect, it } from '@jest/globals';
import {
  constrained,
  DateTimeFormat,
  eitherOf,
  Email,
  EmptyAsAbsent,
  EmptyAsNull,
  EnumSubset,
  GroupSequence,
  IntersectionType,
  JsonProperty,
  Label,
  Min,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  Size,
  Split,
  ToLowerCase,
  ToUpperCase,
  Unbound,
  unionOf,
  Valid,
  validate,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, problemsOf, report, warningsOf } from '../../../test/checking.js';

class Order {
  @Min(1) quantity?: number;
  @NotNull({ groups: ['paid'] }) total?: number;
}
class RushOrder extends Order {
  @NotNull() due!: string;
}

/** A subclass that gives the field these decorators. */
function heirOf(parent, ...decorators) {
  class Heir extends parent {}
  for (const decorate of decorators.toReversed()) decorate(Heir.prototype, 'value');
  return Heir;
}

describe("a field's type", () => {
  const bad = { data: { quantity: -1 } };
  const refused = ['data.quantity: must be greater than or equal to 1'];
  class Envelope {
    @Valid(() => Object) data?: unknown;
  }

  it('is the one that a subclass declares anew, through mapped types too', () => {
    for (const Parent of [Envelope, PartialType(Envelope), OmitType(Envelope, [])]) {
      class Child extends Parent {
        @Valid() declare data: Order;
      }
      expect([Child, PartialType(Child), class extends Child {}].map((dto) => report(dto, bad))).toEqual([
        refused,
        refused,
        refused,
      ]);
    }
    expect(report(Envelope, bad)).toEqual([]);
  });

  it('is the nearest that @Valid names', () => {
    const child = heirOf(
      dtoWith(Order),
      Valid(() => RushOrder),
    );
    expect(report(child, { value: {} })).toEqual(['value.due: must not be null']);
    expect(
      report(
        heirOf(
          child,
          Valid(() => Object),
        ),
        { value: {} },
      ),
    ).toEqual([]);
  });

  it("stays the parent's where the subclass's says less", () => {
    class Parent {
      @Valid(() => [Order]) list?: Order[];
      @Valid(() => RushOrder) order?: Order;
      @Valid(() => unionOf('kind', { rush: RushOrder })) union?: object;
      @Valid(() => constrained(String, Email())) email?: string | null;
      @Valid() count?: number;
    }
    class Child extends Parent {
      @NotNull() declare list: Order[];
      @NotNull() declare order: Order;
      @NotNull() declare union: Order;
      @NotNull() declare email: string;
      @NotNull() declare count: number | undefined;
    }
    const input = { list: [{ quantity: 0 }], order: {}, union: {}, email: 'a', count: 'a' };
    expect(validate(Child, input).violations.map(({ path }) => path)).toEqual([
      'list[0].quantity',
      'order.due',
      'union.kind',
      'email',
      'count',
    ]);
  });

  it('narrows to a subclass, and to a branch with its rules', () => {
    class Parent {
      @Valid(() => Order) order?: Order;
      @Valid(() => eitherOf(constrained(String, Email()), Order)) contact?: string | Order;
    }
    class Child extends Parent {
      @Valid() declare order: RushOrder;
      @Valid() declare contact: string;
    }
    expect(report(Child, { order: {}, contact: 'a' })).toEqual([
      'order.due: must not be null',
      'contact: must be a well-formed email address',
    ]);
    expect(report(Child, { contact: {} })).toEqual(['contact: must be a string']);
  });

  it("draws a warning where the subclass's class has no rules", () => {
    class Bare {}
    class Child extends Envelope {
      @Valid() declare data: Bare;
    }
    expect(warningsOf(Child)).toEqual([expect.stringContaining('Child.data: Bare has no rules')]);
  });

  it('is the more exact one of an intersection, with the rules of both', () => {
    const both = (first, second) => IntersectionType(dtoWith(first), dtoWith(second));
    expect(
      [both([Object], [Order]), both([Order], Object)].map((dto) => report(dto, { value: [{ quantity: 0 }] }).length),
    ).toEqual([1, 1]);
    expect(
      report(both(constrained(String, Email()), constrained(String, Size({ min: 2 }))), { value: 'a' }),
    ).toHaveLength(2);
    expect(problemsOf(both([Order], [RushOrder]))[0]).toContain('two @Valid with different types');
  });

  it("keeps the parent's groups under a bare @Valid, and gives way to the subclass's own", () => {
    class Parent {
      @Valid(() => Order, { groups: ['paid'] }) value?: Order;
    }
    const inputs = [Valid(), Valid(() => Order), Valid(undefined, { groups: [] })];
    expect(inputs.map((valid) => report(heirOf(Parent, valid), { value: {} }).length)).toEqual([1, 1, 0]);
  });
});

describe('two settings that exclude each other', () => {
  const pairs = [
    [String, JsonProperty('a'), JsonProperty('b'), "both @JsonProperty('a') and @JsonProperty('b')"],
    [[String], Split(','), Split(';'), "both @Split(',') and @Split(';')"],
    [String, ToLowerCase(), ToUpperCase(), 'both @ToLowerCase and @ToUpperCase'],
    [String, EmptyAsAbsent(), EmptyAsNull(), 'both @EmptyAsAbsent and @EmptyAsNull'],
    [
      Date,
      DateTimeFormat('yyyy-MM-dd'),
      DateTimeFormat('dd/MM/yyyy'),
      '@DateTimeFormat and @DateTimeFormat both parse this field',
    ],
    [Date, DateTimeFormat('MM/dd/yyyy'), DateTimeFormat('dd/MM/yyyy'), 'both parse this field'],
  ];

  it.each(pairs)('are refused on one field and in an intersection (%#)', (type, first, second, problem) => {
    const intersection = IntersectionType(dtoWith(type, first), dtoWith(type, second));
    for (const dto of [dtoWith(type, first, second), intersection])
      expect(problemsOf(dto)).toEqual([expect.stringContaining(problem)]);
    expect(problemsOf(heirOf(intersection, second))).toEqual([]);
  });

  it.each(pairs)('are no mistake if they say the same, or if one is nearer (%#)', (type, first, second) => {
    const parent = dtoWith(type, first);
    const intersections = [dtoWith(type, first), heirOf(parent, second)].map((other) =>
      IntersectionType(parent, other),
    );
    for (const dto of [dtoWith(type, first, first), heirOf(parent, second), ...intersections])
      expect(problemsOf(dto)).toEqual([]);
  });

  it('are refused on a class, and only warned of if they are labels', () => {
    @GroupSequence(['a'])
    @GroupSequence(['b'])
    class Twice {}
    expect(problemsOf(Twice)[0]).toContain('both @GroupSequence and another');
    expect(warningsOf(dtoWith(String, Label('a'), Label('b')))[0]).toContain("both @Label('a') and @Label('b')");
  });
});

describe("a subclass's parser", () => {
  it("replaces its parent's for a date", () => {
    const child = heirOf(dtoWith(Date, DateTimeFormat('yyyy-MM-dd')), DateTimeFormat('dd/MM/yyyy'));
    expect(parse(PartialType(child), { value: '02/01/2030' }).value).toEqual(new Date('2030-01-02'));
    expect(report(child, { value: '2030-01-02' })).toHaveLength(1);
  });

  it("reads an enum's names, and leaves its parent's rule in force", () => {
    const Level = { LOW: 1, HIGH: 2 };
    const child = heirOf(dtoWith(Number, EnumSubset(Level, [1])), ValueOfEnum(Level, { by: 'name' }));
    expect([parse(child, { value: 'LOW' }).value, report(child, { value: 'HIGH' }).length]).toEqual([1, 1]);
    const narrowing = heirOf(dtoWith(Number, ValueOfEnum(Level, { by: 'name' })), ValueOfEnum([1]));
    expect([parse(narrowing, { value: 'LOW' }).value, report(narrowing, { value: 'HIGH' }).length]).toEqual([1, 1]);
  });
});

describe('a declaration that would be lost', () => {
  it('is refused once its class, or a subclass, is in use', () => {
    const parent = dtoWith(String);
    const child = heirOf(parent);
    validate(child, {});
    for (const dto of [parent, child])
      expect(() => NotBlank()(dto.prototype, 'value')).toThrow('@NotBlank comes after the first use of the class');
    expect(() => GroupSequence([])(child)).toThrow('Heir: @GroupSequence comes after');
  });

  it('is warned of on a getter with a setter, once for all heirs', () => {
    class Dto {
      @Email() accessor email = 'a@b.c';
      @Email() @Unbound() accessor meant = 'a@b.c';
      @Email() get other() {
        return 'a@b.c';
      }
      set other(_value) {}
    }
    expect(parse(Dto, { email: 'x@y.z' }).email).toBe('a@b.c');
    expect(warningsOf(class extends Dto {})).toEqual([
      expect.stringMatching(/^Dto\.email: it has a getter and a setter.*plain field.*@Unbound/),
      expect.stringMatching(/^Dto\.other: /),
    ]);
  });

  it('names the fix for a function, and for a class that a circular import left undefined', () => {
    class Dto {
      @NotBlank() label: () => string = () => 'a';
      @NotNull() other!: undefined;
    }
    expect(problemsOf(Dto)).toEqual([
      expect.stringContaining('Dto.label: it holds a function'),
      expect.stringMatching(/^Dto\.other: .*circular import\. Name it in @Valid/),
    ]);
  });
});

describe('a type that is made when it is named', () => {
  it('is made once, so that a class may hold a mapped type of itself', () => {
    class Category {
      @NotBlank() name!: string;
      @Valid(() => PartialType(Category)) parent?: Partial<Category>;
    }
    expect(report(Category, { name: 'a', parent: { parent: { name: '' } } })).toEqual([
      'parent.parent.name: must not be blank',
    ]);
  });

  it('is refused if that has no end', () => {
    const tree = () => {
      class Tree {
        @Valid(() => tree()) next?: object;
      }
      return Tree;
    };
    expect(problemsOf(tree())).toEqual([expect.stringContaining('makes a new class of this name each time')]);
  });
});
