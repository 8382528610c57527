// Vitest's settings for the compiled specs of a release's sample app.
import { fileURLToPath } from 'node:url';

export default {
  resolve: { alias: { '@jest/globals': fileURLToPath(new URL('jest-globals.mjs', import.meta.url)) } },
  test: {
    include: ['sample-app/**/*.spec.js'],
    // Node loads the build, as it does for a user.
    server: { deps: { external: [/\/dist\/(?:esm|cjs)\//] } },
    // A review is pinned to a failure's message, so that must hold the whole of both values.
    chaiConfig: { truncateThreshold: 0 },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    isolate: false,
    maxWorkers: 1,
    cache: false,
  },
};
