// What a bundle for the browser gets in place of `default.ts`, by `#backend` in package.json. It never generates code.
import { interpretClass } from '../interpret/interpret-class.js';
import { interpretReplyFields } from '../interpret/interpret-reply-fields.js';
import type { BuildClass } from '../plan/class-linker.js';

export { interpretRoot as buildRoot } from '../interpret/interpret-input.js';
export {
  interpretClassWriter as buildClassWriter,
  interpretWriter as buildRootWriter,
} from '../interpret/interpret-writers.js';

export const buildClass: BuildClass = interpretClass;
export const buildReplyClass: BuildClass = (given) => interpretClass(given, interpretReplyFields);
