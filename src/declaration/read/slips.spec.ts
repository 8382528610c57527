import { describe, expect, it } from '@jest/globals';
import { Min } from 'class-validator';
import { Convert, Email, Length, NotNull, PartialType, Split, Trim, Valid } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('a decorator without its parentheses', () => {
  it.each([
    ['Email', Email],
    ['NotNull', NotNull],
    ['Valid', Valid],
    ['Trim', Trim],
    ['Split', Split],
    ['Convert', Convert],
  ])('is an error for %s', (name, Uncalled) => {
    class Dto {
      @Uncalled value!: string;
    }
    expect(problemsOf(Dto)).toEqual([`Dto.value: @${name} lacks its parentheses. Write @${name}().`]);
  });

  it('leaves a getter as it was', () => {
    class Dto {
      @NotNull get total() {
        return 3;
      }
    }
    expect(new Dto().total).toBe(3);
    expect(problemsOf(Dto)).toEqual(['Dto.total: @NotNull lacks its parentheses. Write @NotNull().']);
  });
});

describe("class-validator's habits", () => {
  it.each([
    ['bounds as arguments', Length(2, 30), 'Name each, as in { min, max, message }.'],
    ['each', Email({ each: true }), "@Email has no option 'each'. For the elements of a list, wrap it in @Each()."],
    ['$property', Email({ message: '$property is wrong' }), "@Email has class-validator's $property in its message"],
    ['$constraint1', Length({ max: 3, message: 'at most $constraint1' }), "class-validator's $constraint1 in"],
  ])('are told what to write in place of %s', (_habit, decorator, advice) => {
    expect(problemsOf(dtoWith(String, decorator))).toEqual([expect.stringContaining(advice)]);
  });

  it('leave a dollar sign in a message alone', () => {
    expect(messagesFor(String, Length({ max: 1, message: 'costs ${max} or $5' }))('ab')).toEqual(['costs $1 or $5']);
  });

  it('are named as the reason why a nested class or a source has no rules', () => {
    class Old {
      @Min(1) count!: number;
    }
    const advice =
      "Old has only the rules of class-validator, which would not run here. Import its decorators from 'nestjs-constraints'.";
    expect(problemsOf(dtoWith(Old))).toEqual([`Subject.value: ${advice}`]);
    expect(problemsOf(PartialType(Old))).toEqual([`PartialType(Old): ${advice}`]);
  });
});

describe("a field's class that came from 'import type'", () => {
  it('is an error that says so', () => {
    class Dto {
      @NotNull() address!: Function;
    }
    expect(problemsOf(Dto)).toEqual([
      "Dto.address: its class is gone at run time, as after 'import type'. Import the class without 'type'.",
    ]);
  });
});

describe('groups that @Valid would not see', () => {
  it.each([[{ group: ['create'] }], [['create']], ['create']])('are refused: %j', (options) => {
    const inner = dtoWith(String, NotNull({ groups: ['create'] }));
    class Outer {
      @Valid(() => inner, options) value?: object;
    }
    expect(problemsOf(Outer)).toEqual([expect.stringContaining("@Valid's one option is groups")]);
  });
});
