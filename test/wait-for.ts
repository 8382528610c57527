import { setTimeout } from 'node:timers/promises';

/** Repeats an assertion until it passes. Throws its last error after `timeout` milliseconds. */
export async function waitFor(assertion, { timeout = 10_000 } = {}) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
