import { describe, expect, it } from '@jest/globals';
import { Assert, JsonProperty, Max, Min, NotBlank, NotNull, parse, Size } from 'nestjs-constraints/core';
import { report } from '../../../test/checking.js';

class Parent {
  @NotBlank() name!: string;
  @JsonProperty('n') @Min(1) count: number = 1;
}

describe('a subclass', () => {
  it("has its parent's rules and then its own", () => {
    class Child extends Parent {
      @NotNull() extra!: string;
      @Max(-1) override count: number = -1;
    }
    expect(report(Child, { n: 0 })).toEqual([
      'name: must not be blank',
      'n: must be greater than or equal to 1',
      'n: must be less than or equal to -1',
      'extra: must not be null',
    ]);
  });

  it('leaves its parent and its siblings as they were', () => {
    class Strict extends Parent {
      @Size({ max: 1 }) declare name: string;
    }
    class Lax extends Parent {}
    expect(report(Strict, { name: 'ab' })).toEqual(['name: size must be at most 1']);
    expect(report(Parent, { name: 'ab' })).toEqual([]);
    expect(parse(Lax, { name: 'ab' })).toBeInstanceOf(Lax);
  });

  it("replaces its parent's default and name on the wire", () => {
    class Child extends Parent {
      @JsonProperty('total') override count: number = 7;
    }
    expect(parse(Child, { name: 'a', n: 2 }).count).toBe(7);
    expect(parse(Child, { name: 'a', total: 2 }).count).toBe(2);
  });

  it("has its parent's class rules before its own", () => {
    @Assert(() => false, { message: 'parent' })
    class Base {}
    @Assert(() => false, { message: 'child' })
    class Child extends Base {}
    expect(report(Child, {})).toEqual([': parent', ': child']);
  });
});
