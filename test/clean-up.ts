import { afterEach } from '@jest/globals';

/** Returns a function that takes clean-up work, which runs when the current test ends. */
export function cleanUpAfterEach() {
  const tasks = [];
  afterEach(async () => {
    for (const task of tasks.splice(0)) await task();
  });
  return (task) => void tasks.push(task);
}
