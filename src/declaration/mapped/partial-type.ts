import type { Class } from '../class.js';
import { mapType } from './map-type.js';
import type { MappedTypeOptions } from './mapping.js';
import { demandSource, readMappedOptions } from './read-call.js';

/**
 * A class with the rules of `source`, in which every field may be absent and has no default. Null still fails `NotNull`,
 * and a nested DTO stays whole. A rule across fields is skipped when none of its fields was sent, and "at least one"
 * is asked only when all were. A rule written on a subclass always runs.
 */
export function PartialType<Instance>(
  source: Class<Instance>,
  options?: MappedTypeOptions<
    (source: new () => Instance, options: { omitDefaultValues: true; skipNullProperties: false }) => Class
  >,
): new () => Partial<Instance> {
  const maker = 'PartialType';
  demandSource(maker, source);
  const { objectRules, via } = readMappedOptions(maker, options);
  return mapType({
    maker,
    name: `Partial${source.name}`,
    sources: [source],
    partial: true,
    objectRules,
    // GraphQL would otherwise fill the defaults in before any pipe sees the input.
    foreign: via?.(source as new () => Instance, { omitDefaultValues: true, skipNullProperties: false }),
    has: () => true,
    omits: () => false,
  });
}
