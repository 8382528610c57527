export default {
  // Jest's own runner loads Nest and the library anew for each file, which takes longer than all the tests.
  runner: 'jest-light-runner/child-process',
  setupFiles: ['<rootDir>/test/runner/setup.mjs'],
  roots: ['src', 'test', 'sample-app'],
  testMatch: ['**/*.spec.ts'],
  maxWorkers: '100%',
};
