import { type Class, construct, nameOf } from '../class.js';
import type { ClassModel } from '../model/class-model.js';
import type { Partiality } from '../model/value-model.js';
import { demand } from '../problems.js';
import { readClass } from '../read/read-class.js';
import { inheritedRecord } from '../record/recorded.js';
import type { DeepPartial } from '../typing/deep-partial.js';
import { KeptRules } from './kept-rules.js';
import { mapType, objectRulesProblems, partialMember } from './map-type.js';
import { trimmer } from './mapped-class.js';
import type { MappedTypeOptions, Mapping } from './mapping.js';
import { demandSource, readMappedOptions } from './read-call.js';

type Options<Instance> = MappedTypeOptions<
  (source: new () => Instance, options: { omitDefaultValues: true; skipNullProperties: false }) => Class
>;

function partialMapping(source: Class, objectRules: Mapping['objectRules'], partiality?: Partiality): Mapping {
  return {
    maker: 'PartialType',
    name: `Partial${source.name}`,
    sources: [source],
    partial: true,
    partiality,
    objectRules,
    foreign: undefined,
    has: () => true,
    omits: () => false,
  };
}

/** No class is made for a nested one: its instances stay its own, and only its model is another. */
function readPartial(target: Class, mapping: Mapping): ClassModel {
  const kept = new KeptRules(target, mapping);
  const members = new Map([...kept.members].map(([key, member]) => [key, partialMember(member, target, key, mapping)]));
  const call = `PartialType with { deep: true } reaches ${nameOf(target)}`;
  const problems = [...inheritedRecord(target).problems, ...objectRulesProblems(call, kept.objectCode, mapping)];
  const trim = trimmer(target, mapping);
  return readClass(target, { members, declared: kept.declared, problems }, () =>
    trim(construct(target) as Record<string, unknown>),
  );
}

const partialities = new Map<Mapping['objectRules'], Partiality>();

function partialityWith(objectRules: Mapping['objectRules']): Partiality {
  const known = partialities.get(objectRules);
  if (known) return known;
  const models = new WeakMap<Class, ClassModel>();
  const partiality: Partiality = {
    key: objectRules ?? 'none',
    keeps({ name, ask, open }) {
      if (!ask && !open) return true;
      const [problem] = objectRulesProblems('PartialType with { deep: true } reaches it', [`@${name}`], {
        objectRules,
      });
      demand(!problem, problem ?? '');
      return objectRules === 'keep';
    },
    modelOf(target) {
      if (!models.has(target)) models.set(target, readPartial(target, partialMapping(target, objectRules, partiality)));
      return models.get(target);
    },
  };
  partialities.set(objectRules, partiality);
  return partiality;
}

/**
 * A `PartialType` whose nested DTOs are partial too, at any depth. The elements of lists and records, unions and converted values
 * stay whole. `objectRules` holds for every class that is reached.
 */
export function PartialType<Instance>(
  source: Class<Instance>,
  options: Options<Instance> & { deep: true },
): new () => DeepPartial<Instance>;
/**
 * A class with the rules of `source`, in which every field may be absent and has no default. Null still fails `NotNull`,
 * and a nested DTO stays whole. A rule across fields is skipped when none of its fields was sent, and "at least one"
 * is asked only when all were. A rule written on a subclass always runs.
 */
export function PartialType<Instance>(
  source: Class<Instance>,
  options?: Options<Instance> & { deep?: false },
): new () => Partial<Instance>;
export function PartialType(source: Class, options?: Options<object> & { deep?: boolean }): new () => object {
  demandSource('PartialType', source);
  const { objectRules, via } = readMappedOptions('PartialType', options, 'deep');
  const deep = options?.deep ?? false;
  demand(typeof deep === 'boolean', "PartialType's deep must be true or false.");
  return mapType({
    ...partialMapping(source, objectRules, deep ? partialityWith(objectRules) : undefined),
    // GraphQL would otherwise fill the defaults in before any pipe sees the input.
    foreign: via?.(source as new () => object, { omitDefaultValues: true, skipNullProperties: false }),
  });
}
