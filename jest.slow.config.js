// For `npm run test:slow`: the tests that run the compiler or the built command. They need `npm run build`.
import config from './jest.config.js';

export default {
  ...config,
  setupFiles: ['<rootDir>/test/runner/slow-setup.mjs'],
  roots: ['test/bundles', 'test/migrate', 'test/releases'],
  testMatch: ['**/*.test.mjs'],
};
