const ESM_ONLY = '(?:@fastify/middie/node_modules/path-to-regexp|light-my-request/node_modules/cookie)/';

export default {
  roots: ['<rootDir>/src', '<rootDir>/test', '<rootDir>/sample-app'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 30_000,
  extensionsToTreatAsEsm: ['.ts'],
  moduleFileExtensions: ['ts', 'cts', 'js', 'mjs', 'cjs', 'json'],
  resolver: '<rootDir>/scripts/jest-resolver.cjs',
  transform: {
    '\\.ts$': ['ts-jest', { useESM: true }],
    '\\.cts$': ['ts-jest', { useESM: false }],
    [ESM_ONLY]: '<rootDir>/scripts/jest-to-commonjs.cjs',
  },
  transformIgnorePatterns: [`^(?!.*${ESM_ONLY}).*/node_modules/`],
};
