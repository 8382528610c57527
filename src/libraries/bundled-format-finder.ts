// Apart from `bundled-libraries.ts`, since this library does not say that it has no effects on import. A bundler
// can then drop it only along with a whole file of ours.
import { filetypename } from 'magic-bytes.js';
import type * as lazy from './libraries.cjs';

export const loadFormatFinder: typeof lazy.loadFormatFinder = () => filetypename;
