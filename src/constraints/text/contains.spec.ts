import { describe, expect, it } from '@jest/globals';
import { Contains } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { bodyOf, problemWith, schemaTest } from '../../../test/conformance/string-rule.js';

describe.each([
  ['a.b', {}, 'must contain "a.b"', ['a.b', 'x\na.b😀'], ['', 'axb', 'A.B']],
  [['(', '😀'], {}, 'must contain all of [(, 😀]', ['😀('], ['(', '😀']],
  [['a', 'b', 'c'], { min: 1 }, 'must contain at least 1 of [a, b, c]', ['c', 'abc'], ['d']],
  [['a', 'b', 'c'], { min: 2 }, 'must contain at least 2 of [a, b, c]', ['ca', 'abc'], ['aa', 'd']],
  [['É', 'οσ'], { ignoreCase: true }, 'must contain all of [É, οσ]', ['é ΟΔΟΣ', 'É οδος'], ['e οσ']],
])('Contains(%j, %j)', (parts, options, message, good, bad) => {
  const rule = Contains(parts, options);

  it('counts each part once, and passes null and absent', () => {
    const messages = messagesFor(String, rule);
    expect([...good, null, undefined].flatMap((text) => messages(text))).toEqual([]);
    for (const text of bad) expect(messages(text)).toEqual([message]);
  });

  it('has a schema that takes all it takes, and no more if it says it is exact', () => {
    const fits = schemaTest(rule);
    expect(good.filter((text) => !fits(text))).toEqual([]);
    expect(bad.every((text) => !fits(text))).toBe(bodyOf(rule).exactSchema);
  });
});

describe('a wrong declaration of Contains', () => {
  it.each([
    ['', {}, 'takes a string of one or more whole characters'],
    [[], {}, 'takes a string of one or more whole characters'],
    [/a/, {}, 'takes a string of one or more whole characters'],
    ['\ud83d', {}, 'takes a string of one or more whole characters'],
    [['a', 'a'], {}, 'has a part twice'],
    [['a', 'b'], { min: 3 }, 'min must be a whole number from 1 to 2'],
    [['a', 'b'], { min: 0 }, 'min must be a whole number from 1 to 2'],
    ['a', { ignoreCase: 'yes' }, 'ignoreCase must be true or false'],
  ])('says what is wrong with %j and %j', (parts, options, problem) => {
    expect(problemWith(Contains(parts, options))).toContain(`@Contains ${problem}`);
  });
});
