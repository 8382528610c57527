import type { Class } from '../class.js';
import type { MappedTypeOptions } from './mapping.js';
import { selectFields } from './select-fields.js';

/** A class with all fields of `source` but these, their defaults, and the rules whose fields all remain. */
export function OmitType<Instance, const Key extends keyof Instance & string>(
  source: Class<Instance>,
  keys: readonly Key[],
  options?: MappedTypeOptions<(source: new () => Instance, keys: readonly (keyof Instance)[]) => Class>,
): new () => Omit<Instance, Key> {
  return selectFields('OmitType', source, keys, options);
}
