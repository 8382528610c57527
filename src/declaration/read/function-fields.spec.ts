import { describe, expect, it } from '@jest/globals';
import { AssertTrue, NotNull, parse, Unbound, Valid } from 'nestjs-constraints/core';
import { problemsOf } from '../../../test/checking.js';

describe('a field that holds a function', () => {
  const PROBLEM =
    'Dto.isComplete: it holds a function, which no input can supply. For a rule on its result, write a getter or a method in place of the arrow function; otherwise remove its decorators.';

  it('is named as such when its type is inferred', () => {
    class Dto {
      @AssertTrue() isComplete = () => true;
    }
    expect(problemsOf(Dto)).toEqual([PROBLEM]);
  });

  it('is named as such when the compiler emits no types', () => {
    class Dto {
      isComplete = async () => true;
    }
    NotNull()(Dto.prototype, 'isComplete');
    expect(problemsOf(Dto)).toEqual([PROBLEM]);
  });

  it('is allowed where nothing checks it, or any value will do', () => {
    class Dto {
      @Unbound() onDone = () => 1;
      @Valid(() => Object) anything = () => 2;
    }
    const dto = parse(Dto, { onDone: 3 });
    expect([dto.onDone(), dto.anything()]).toEqual([1, 2]);
  });
});
