import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  assertValid,
  ConstraintViolationError,
  DeclarationError,
  findViolations,
  findViolationsAsync,
  JsonProperty,
  Keys,
  Min,
  NotBlank,
  NotNull,
  parse,
  recordOf,
  Trim,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, lines, problemsOf } from '../../../test/checking.js';

class Person {
  @JsonProperty('Name') @Trim() @NotBlank() name?: string;
  @Min(0) age?: number;
  @Valid(() => [Person]) friends?: Person[];
}

const person = (fields) => Object.assign(new Person(), { name: 'a' }, fields);
const found = (instance, options?) => lines({ violations: findViolations(instance, options) });

describe('findViolations', () => {
  it('checks an object as it stands, and converts and changes nothing', () => {
    expect(found(Object.freeze(person({ name: ' a ' })))).toEqual([]);
    expect(found(person({ name: '', age: '1' }))).toEqual(['Name: must not be blank', 'age: must be a number']);
    expect(found(Object.assign(new (dtoWith(Date))(), { value: '2026-02-28' }))).toHaveLength(1);
  });

  it('reports each object of a cycle once', () => {
    const [first, second] = [person({ age: -1 }), person({ name: '' })];
    first.friends = [first, second];
    second.friends = [first];
    expect(found(first)).toEqual(['age: must be greater than or equal to 0', 'friends[1].Name: must not be blank']);
  });

  it('reports a shared object at each of its places', () => {
    const shared = person({ name: '' });
    expect(found(person({ friends: [shared, shared] }))).toEqual([
      'friends[0].Name: must not be blank',
      'friends[1].Name: must not be blank',
    ]);
  });

  it("adds a nested subclass's own rules", () => {
    class Member extends Person {
      @NotNull() id?: number;
    }
    expect(found(person({ friends: [new Member()] }))).toEqual([
      'friends[0].Name: must not be blank',
      'friends[0].id: must not be null',
    ]);
  });

  it('checks a nested plain object by the declared class', () => {
    expect(found(person({ friends: [{}] }))).toEqual(['friends[0].Name: must not be blank']);
  });

  it('passes the keys that binding passed', () => {
    const dto = dtoWith(recordOf(Number), Keys(ValueOfEnum(['EUR'], { ignoreCase: true })));
    expect(found(parse(dto, { value: { eur: 1 } }))).toEqual([]);
  });

  it('takes groups, and has an async form', async () => {
    const dto = dtoWith(
      Number,
      Assert(async () => false, { groups: ['costly'] }),
    );
    const instance = Object.assign(new dto(), { value: 1 });
    expect(await findViolationsAsync(instance)).toEqual([]);
    expect(await findViolationsAsync(instance, { groups: ['costly'] })).toMatchObject([{ code: 'Assert' }]);
  });

  it.each([[{}], [[new Person()]], [null], [Object.create(null)]])(
    'refuses %p, of which it would check nothing',
    (value) => {
      expect(() => findViolations(value)).toThrow(DeclarationError);
    },
  );
});

describe('assertValid', () => {
  it('guards a constructor that needs its arguments', () => {
    class Seat {
      @NotBlank() readonly row: string;
      @Min(1) readonly number: number | null;
      constructor(row, number) {
        this.row = row.toUpperCase();
        this.number = number;
        assertValid(this);
        Object.freeze(this);
      }
    }
    expect(new Seat('a', 1).row).toBe('A');
    expect(() => new Seat('', 0)).toThrow('row must not be blank; number must be greater than or equal to 1');
    expect(() => new Seat('a', 0)).toThrow(ConstraintViolationError);
  });

  it('guards a constructor whose field has its type from a default', () => {
    class Switch {
      @NotNull() isOn = false;
      @NotBlank() name: string;
      constructor(name, isOn = true) {
        this.name = name;
        this.isOn = isOn;
        assertValid(this);
      }
    }
    expect(new Switch('a', false).isOn).toBe(false);
    expect(() => new Switch('a', 'yes')).toThrow('isOn must be a boolean');
    expect(problemsOf(Switch)).toEqual([expect.stringContaining('its constructor throws without arguments')]);
  });
});
