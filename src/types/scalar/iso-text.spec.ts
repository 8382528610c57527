import { describe, expect, it } from '@jest/globals';
import { isoText } from './iso-text.js';

const DAY = 86_400_000;
const differing = (times) => times.filter((time) => isoText(new Date(time)) !== new Date(time).toISOString());

describe('isoText', () => {
  it("is the platform's text on each day of a 400-year cycle, at times all round the clock", () => {
    expect(differing(Array.from({ length: 146_097 }, (_, day) => day * DAY + ((day * 7_654_321) % DAY)))).toEqual([]);
  });

  it('is that at the turn of each year, also before 1970 and after 9999', () => {
    const turns = Array.from({ length: 8200 }, (_, index) => Date.UTC(1900 + index, 0, 1));
    expect(differing([...turns, ...turns.map((time) => time - 1), -8.64e15, 8.64e15])).toEqual([]);
  });
});
