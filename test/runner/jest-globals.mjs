// What a spec gets from `@jest/globals`: the globals of jest-light-runner, with the timeouts and the
// `jest.replaceProperty` that it lacks. A test returns a promise; it gets no `done` callback.
import { ModuleMocker } from 'jest-mock';

const DEFAULT_TIMEOUT = process.env.PROPERTY_RUNS ? 3_600_000 : 60_000;
const timeoutsByFile = new Map();
// Fake timers replace the global ones.
const { setTimeout, clearTimeout } = globalThis;

export const { describe, expect } = globalThis;

function withTimeout(work, timeout) {
  return async (...args) => {
    const limit = timeout ?? timeoutsByFile.get(expect.getState().testPath) ?? DEFAULT_TIMEOUT;
    let timer;
    const expiry = new Promise((_resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`Exceeded the timeout of ${limit} ms.`)), limit);
    });
    try {
      await Promise.race([work(...args), expiry]);
    } finally {
      clearTimeout(timer);
    }
  };
}

function timedTest(declare) {
  const timed = (inner) => (name, work, timeout) => inner(name, withTimeout(work, timeout));
  return Object.assign(timed(declare), { each: (...table) => timed(declare.each(...table)) });
}

const timedHook = (declare) => (work, timeout) => declare(withTimeout(work, timeout));

export const it = Object.assign(timedTest(globalThis.it), {
  only: timedTest(globalThis.it.only),
  skip: globalThis.it.skip,
});
export const test = it;
export const beforeAll = timedHook(globalThis.beforeAll);
export const beforeEach = timedHook(globalThis.beforeEach);
export const afterEach = timedHook(globalThis.afterEach);
export const afterAll = timedHook(globalThis.afterAll);

const mocker = new ModuleMocker(globalThis);
const MOCKING = ['fn', 'spyOn', 'replaceProperty', 'clearAllMocks', 'resetAllMocks', 'restoreAllMocks'];

export const jest = {
  ...globalThis.jest,
  ...Object.fromEntries(MOCKING.map((name) => [name, mocker[name].bind(mocker)])),
  setTimeout: (timeout) => void timeoutsByFile.set(expect.getState().testPath, timeout),
};
