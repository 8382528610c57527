import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  AssertTrue,
  Default,
  findViolations,
  GroupSequence,
  Min,
  NotBlank,
  NotNull,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { lines, report } from '../../test/checking.js';

const make = (target, fields = {}) => Object.assign(new target(), fields);
const found = (instance, options?) => lines({ violations: findViolations(instance, options) });

class Student {
  @NotBlank() name = 'a';
  @Valid(() => [Course]) courses: object[] = [];
}
class Course {
  @Min(1) credits = 1;
  @Valid(() => [Student]) students: object[] = [];
}

function school(size) {
  const [students, courses] = [Student, Course].map((target) => Array.from({ length: size }, () => make(target)));
  for (const student of students) student.courses = courses;
  for (const course of courses) course.students = students;
  return { students, courses };
}

describe('objects that name each other', () => {
  it.each([16, 200])('are not too deep, with %d on each side', (size) => {
    expect(found(school(size).students[0])).toEqual([]);
  });

  it('report each violation once, on a shortest way', () => {
    const { students, courses } = school(40);
    students[39].name = '';
    courses[30].credits = 0;
    expect(found(students[0])).toEqual([
      'courses[0].students[39].name: must not be blank',
      'courses[30].credits: must be greater than or equal to 1',
    ]);
  });

  it('are too deep where even the shortest way is', () => {
    class Link {
      @Valid(() => Link) previous?: object;
      @Valid(() => Link) next?: object;
    }
    const links = Array.from({ length: 100 }, () => make(Link));
    for (const [index, link] of links.entries())
      Object.assign(link, { previous: links[index - 1], next: links[index + 1] });
    expect(findViolations(links[50])).toEqual([]);
    expect(findViolations(links[0]).map(({ code }) => code)).toEqual(['Depth']);
  });

  it('are checked under each set of groups that reaches them', () => {
    class Node {
      @NotNull({ groups: ['strict'] }) id?: number;
      @Valid(() => Node) loose?: object;
      @Valid(() => Node, { groups: ['strict'] }) strict?: object;
    }
    const [root, near, far] = [make(Node, { id: 1 }), make(Node), make(Node, { id: 2 })];
    Object.assign(root, { loose: near });
    Object.assign(near, { loose: far });
    Object.assign(far, { loose: root, strict: near });
    expect(found(root)).toEqual(['loose.loose.strict.id: must not be null']);
  });
});

describe.each([
  ['declared', (target) => Valid(() => Object.getPrototypeOf(target).Parent)(target.prototype, 'parent')],
  ['not declared', () => undefined],
])("a child's way to its parent that is %s", (_how, declare) => {
  class Base {
    static Parent;
  }
  class Child extends Base {
    parent;
    @AssertTrue() get hasShortName(): boolean {
      return this.parent.name.length < 3;
    }
  }
  declare(Child);
  class Parent {
    @Valid(() => [Child]) children: Child[] = [make(Child, { parent: this })];
    @NotNull() name!: string;
  }
  Base.Parent = Parent;

  it('is not followed while the parent lacks a required field', () => {
    expect(found(make(Parent))).toEqual(['name: must not be null']);
    expect(found(make(Parent, { name: null, children: [] }))).toEqual(['name: must not be null']);
  });

  it('is followed once the parent is whole', () => {
    expect(found(make(Parent, { name: 'ab' }))).toEqual([]);
    expect(found(make(Parent, { name: 'long' }))).toEqual(['children[0].hasShortName: must be true']);
  });
});

it("keeps a rule on a child's reference from a parent that lacks a required field", () => {
  class Child {
    @Assert((parent) => parent.name.length < 3) @Valid(() => Parent) parent?: object;
  }
  class Parent {
    @Valid(() => Child) child = make(Child, { parent: this });
    @NotNull() name!: string;
  }
  expect(found(make(Parent))).toEqual(['name: must not be null']);
  expect(found(make(Parent, { name: 'long' }))).toEqual(['child.parent: is not valid']);
});

describe.each([
  ['a list', [Default, 'later']],
  ['a provider', () => [Default, 'later']],
  ['a provider that puts it first', () => ['later', Default]],
])('a nested class with a required field in a later stage of %s', (_how, stages) => {
  @GroupSequence(stages)
  class Inner {
    @NotNull({ groups: ['later'] }) code!: string;
  }
  @Assert((outer) => outer.inner.code.length < 3)
  class Outer {
    @Assert((inner) => inner.code.length < 4, { message: 'too long' }) @NotNull() inner!: Inner;
    @AssertTrue() get isKnown(): boolean {
      return this.inner.code.length > 0;
    }
  }

  it('is kept from the user code around it', () => {
    expect(report(Outer, { inner: {} })).toEqual(['inner.code: must not be null']);
    expect(found(make(Outer, { inner: make(Inner) }))).toEqual(['inner.code: must not be null']);
  });

  it('is shown to that code once it has the field', () => {
    expect(report(Outer, { inner: { code: 'ab' } })).toEqual([]);
    expect(report(Outer, { inner: { code: 'abcd' } })).toEqual(['inner: too long', ': is not valid']);
  });
});

describe.each([[['cheap', Default]], [[Default, 'cheap']]])('shared objects under the sequence %s', (stages) => {
  function readsOver(levels, leaf) {
    @GroupSequence(stages)
    class Node {
      @Min(0, { groups: ['cheap'] }) @NotNull() size?: number;
      @Valid(() => Node) left?: object;
      @Valid(() => Node) right?: object;
    }
    let reads = 0;
    const counted = (node) => new Proxy(node, { get: (target, key) => (reads++, Reflect.get(target, key)) });
    let node = counted(make(Node, leaf));
    for (let level = 0; level < levels; level++) node = counted(make(Node, { size: 1, left: node, right: node }));
    const violations = findViolations(node);
    return { reads, violations };
  }

  it('are read a fixed number of times each', () => {
    const [few, many] = [readsOver(20, { size: 1 }), readsOver(40, { size: 1 })];
    expect(many.violations).toEqual([]);
    expect(many.reads).toBeLessThan(few.reads * 2.2);
  });

  it('are not read by each of their paths when the deepest lacks a field', () => {
    const { reads, violations } = readsOver(40, {});
    expect(violations[0]?.code).toBe('NotNull');
    expect(reads).toBeLessThan(100_000);
  });
});

describe('context.owner, beside a sibling of the wrong type', () => {
  class Account {
    #limit = 10;
    @NotNull() name: string = 'a';
    @Assert((amount: number, { owner }) => amount <= owner.limit && owner.allows(amount) && !owner.shownName)
    amount: number = 5;
    get limit() {
      return this.#limit;
    }
    get shownName() {
      return this.name?.toUpperCase();
    }
    allows(amount) {
      return amount !== this.#limit;
    }
  }

  it('has its private members, and lacks that sibling', () => {
    expect(found(make(Account, { name: 1 }))).toEqual(['name: must be a string']);
    expect(found(make(Account, { name: 1, amount: 10 }))).toEqual(['name: must be a string', 'amount: is not valid']);
  });
});

describe('an object whose data is not in its keys', () => {
  class Paging {
    @Min(1) page = 1;
    @Valid(() => Paging) next?: object;
  }
  const opaque = [
    Promise.resolve({ page: 0 }),
    // oxlint-disable-next-line unicorn/no-thenable -- a query builder that was not awaited looks like this.
    { __proto__: { then() {} }, sql: '' },
    new Map([['page', 0]]),
    new Set(),
    new URLSearchParams('page=0'),
    new FormData(),
    new Headers(),
    new Date(),
    Buffer.from('{"page":0}'),
    new ArrayBuffer(1),
    /a/,
    Object('text'),
  ];

  it.each(opaque)('is no DTO: %o', (value) => {
    expect(report(Paging, value)).toEqual([': must be an object']);
    expect(report(Paging, { next: value }, { source: 'text' })).toEqual(['next: must be an object']);
    expect(found(make(Paging, { next: value }))).toEqual(['next: must be an object']);
  });

  it('does not include instances, errors and the environment', () => {
    class Tagged {
      @Valid() declare page?: number;
      get [Symbol.toStringTag]() {
        return 'Tagged';
      }
    }
    for (const value of [new Paging(), new Tagged(), new Error('a'), Object.create(null)])
      expect(validate(Paging, value).valid).toBe(true);
    expect(validate(Paging, process.env, { source: 'text' }).valid).toBe(true);
  });
});
