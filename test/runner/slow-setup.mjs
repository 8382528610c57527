// Runs once in each worker process of `npm run test:slow`. It leaves out the TypeScript hooks, which would resolve the
// package's name to the sources and not to the build.
import { register } from 'node:module';

register('./jest-globals-hooks.mjs', import.meta.url);
