import { describe, expect, it } from '@jest/globals';
import { calendar } from './today.js';

describe('today', () => {
  it('follows the clock across midnight in both directions, for each zone apart', () => {
    const today = calendar();
    const at = (time, timeZone) => today({ now: () => new Date(time), timeZone });
    expect([
      at('1970-01-02T18:29:59.999Z', 'Asia/Kolkata'),
      at('1970-01-02T18:30:00.000Z', 'Asia/Kolkata'),
      at('1970-01-02T18:30:00.000Z', 'UTC'),
      at('1970-01-02T18:29:59.999Z', 'Asia/Kolkata'),
      at('1970-01-02T00:44:29.000Z', 'Africa/Monrovia'),
    ]).toEqual([1, 2, 1, 1, 0]);
  });
});
