// Runs once in each of Jest's worker processes.
import { register } from 'node:module';

process.setSourceMapsEnabled(true);
register('./typescript-hooks.mjs', import.meta.url);
register('./jest-globals-hooks.mjs', import.meta.url);
