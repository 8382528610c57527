import { expect, it } from '@jest/globals';
import { runs } from './runs.js';
import { compareWithSerializer } from './serializer-cases.mjs';

it('adding @Returns sends nothing that ClassSerializerInterceptor hid, masked or renamed', async () => {
  const { numRuns, seed = Date.now() % 1000 } = runs(300);
  const totals = await compareWithSerializer(seed, numRuns);
  expect(totals.compared).toBeGreaterThan(numRuns);
  expect(totals.sent).toBeGreaterThan(numRuns * 3);
  expect(Math.min(totals.refusedAtStart, totals.refusedReplies)).toBeGreaterThan(0);
}, 3_600_000);
