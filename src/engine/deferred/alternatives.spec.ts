import { describe, expect, it } from '@jest/globals';
import { Assert, AtLeastOneGroupValidated, Default, Valid, validateAsync } from 'nestjs-constraints/core';
import { dtoWith, lines, problemsOf } from '../../../test/checking.js';

describe('groups tried as alternatives', () => {
  it('await their async rules in turn, and stop at the first that holds', async () => {
    const calls = [];
    const rule = (name) => Assert(async (value) => calls.push(name) > 0 && value === name, { groups: [name] });
    const dto = dtoWith(String, rule('a'), rule('b'));
    AtLeastOneGroupValidated(['a', 'b'])(dto);
    expect(lines(await validateAsync([dto], [{ value: 'a' }]))).toEqual([]);
    expect(calls).toEqual(['a']);
    expect(lines(await validateAsync([dto], [{ value: 'b' }, { value: 'c' }]))).toEqual([
      '[1]: must meet the rules of at least one of [a, b]',
    ]);
  });

  it('are a DeclarationError when they lead back to their own rule through another class', () => {
    @AtLeastOneGroupValidated(['a', 'b'], { groups: [Default, 'c', 'd'] })
    class Ping {
      @Valid(() => Pong) next?: object;
    }
    @AtLeastOneGroupValidated(['c', 'd'], { groups: ['a', 'b'] })
    class Pong {
      @Valid(() => Ping) next?: object;
    }
    expect(problemsOf(Ping)).toEqual([
      expect.stringMatching(/^Ping: .* names the group a, .* Move that rule to another group/),
      expect.stringMatching(/^Pong: .* names the group c, /),
    ]);
  });
});
