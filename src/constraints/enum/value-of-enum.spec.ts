import { describe, expect, it } from '@jest/globals';
import { Each, validate, ValueOfEnum } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';

enum Board {
  NONE = 'none',
  HALF = 'half',
}
enum Level {
  LOW,
  HIGH,
}

function bound(type, decorator, value, options?) {
  return validate(dtoWith(type, decorator), { value }, options).value?.value;
}

describe('ValueOfEnum', () => {
  const check = messagesFor(String, ValueOfEnum(Board));

  it.each(['none', null, undefined])('passes %p', (value) => expect(check(value)).toEqual([]));

  it.each([['NONE'], [''], ['constructor'], ['__proto__'], [1], [['none']], [{}]])(
    'lists the members for %j',
    (value) => {
      expect(check(value)).toEqual(['must be any of [none, half]']);
    },
  );

  it("skips a numeric enum's reverse entries", () => {
    expect(messagesFor(Number, ValueOfEnum(Level))('LOW')).toEqual(['must be any of [0, 1]']);
    expect(messagesFor(Number, ValueOfEnum(Level, { by: 'name' }))('0')).toEqual(['must be any of [LOW, HIGH]']);
  });

  it("gives the member's value for its name, in any case if asked", () => {
    expect(bound(Number, ValueOfEnum(Level, { by: 'name' }), 'LOW')).toBe(0);
    expect(bound(Number, ValueOfEnum(Level, { by: 'name', ignoreCase: true }), 'hIgH')).toBe(1);
    expect(bound(String, ValueOfEnum(Board, { ignoreCase: true }), 'nOnE')).toBe('none');
  });

  it('finds a number or a boolean in text, and not in a JSON string', () => {
    const mixed = ValueOfEnum([1, false, 'all']);
    expect(['1', 'false', 'all'].map((text) => bound(Object, mixed, text, { source: 'text' }))).toEqual([
      1,
      false,
      'all',
    ]);
    expect(messagesFor(Object, mixed)('1')).toEqual(['must be any of [1, false, all]']);
  });

  it('reads text by the rules of a number or a boolean', () => {
    expect(bound(Number, ValueOfEnum([7]), ' 007', { source: 'text' })).toBe(7);
    expect(bound(Boolean, ValueOfEnum([true]), 'ON', { source: 'text' })).toBe(true);
  });

  it('takes every name of a member, and lists its value once', () => {
    const Colour = { GREY: 'grey', GRAY: 'grey' };
    expect(bound(String, ValueOfEnum(Colour, { by: 'name' }), 'GRAY')).toBe('grey');
    expect(messagesFor(String, ValueOfEnum(Colour))('red')).toEqual(['must be any of [grey]']);
  });

  it('checks a default as a value, not as a name', () => {
    class Task {
      @ValueOfEnum(Level, { by: 'name' }) level: Level = Level.HIGH;
    }
    expect(validate(Task, {}).value).toEqual({ level: 1 });
  });

  it('tells the type of a field that nothing else describes', () => {
    class Search {
      @ValueOfEnum([10, 'all']) limit?: 10 | 'all';
      @Each(ValueOfEnum(Level)) levels?: Level[];
    }
    expect(report(Search, { limit: 10, levels: [1, 2] })).toEqual(['levels[1]: must be any of [0, 1]']);
  });

  it.each([
    [String, undefined, {}, 'circular import'],
    [String, [], {}, 'has no members'],
    [String, 'none', {}, 'has no members'],
    [String, ['a', null], {}, 'has a member that is not a string'],
    [String, ['a', 'A'], { ignoreCase: true }, "has two members that a client would send as 'A'"],
    [String, Board, { by: 'key' }, "by must be 'value' or 'name'"],
    [String, Level, { by: 'name' }, "binds the member's value, a number, which a string cannot hold"],
    [String, [1, 'a'], {}, 'Add @Valid(() => Object)'],
    [[String], Board, {}, 'wrap it in @Each()'],
  ])('refuses a wrong declaration (%#)', (type, members, options, problem) => {
    expect(problemsOf(dtoWith(type, ValueOfEnum(members, options)))).toEqual([expect.stringContaining(problem)]);
  });
});
