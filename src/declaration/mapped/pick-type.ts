import type { Class } from '../class.js';
import type { MappedTypeOptions } from './mapping.js';
import { selectFields } from './select-fields.js';

/** A class with just these fields of `source`, their defaults, and the rules whose fields are all among them. */
export function PickType<Instance, const Key extends keyof Instance & string>(
  source: Class<Instance>,
  keys: readonly Key[],
  options?: MappedTypeOptions<(source: new () => Instance, keys: readonly (keyof Instance)[]) => Class>,
): new () => Pick<Instance, Key> {
  return selectFields('PickType', source, keys, options);
}
