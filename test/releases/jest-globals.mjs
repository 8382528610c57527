// What the specs of 0.1.0 import from `@jest/globals`, on Vitest, which the specs of 0.2.0 were written for.
import { vi } from 'vitest';

export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';

export const jest = {
  spyOn: vi.spyOn,
  replaceProperty(object, key, value) {
    const original = object[key];
    object[key] = value;
    return { restore: () => Object.assign(object, { [key]: original }) };
  },
};
