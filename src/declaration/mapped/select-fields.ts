// What `PickType` and `OmitType` share.
import { type Class, nameOf } from '../class.js';
import { demand } from '../problems.js';
import { sampleIfConstructible } from '../read/construction.js';
import { inheritedRecord } from '../record/recorded.js';
import { mapType } from './map-type.js';
import type { MappedTypeOptions } from './mapping.js';
import { demandSource, readMappedOptions } from './read-call.js';

/** Below target ES2022 a field with no decorator and no default leaves no trace, so it looks like a typo. */
function lookUp(source: Class, key: string): 'found' | 'missing' | 'unsure' {
  const prototype = source.prototype as object;
  if (key in prototype || Reflect.hasMetadata('design:type', prototype, key)) return 'found';
  const sample = sampleIfConstructible(source);
  if (Object.hasOwn(sample, key)) return 'found';
  return Object.values(sample).includes(undefined) ? 'missing' : 'unsure';
}

/** `EmailAndName`. */
function spell(keys: readonly string[]): string {
  const words = keys.map((key) =>
    key.replaceAll(/(?:^|[^\p{L}\p{N}])(.?)/gu, (_all, first: string) => first.toUpperCase()),
  );
  return words.join('And') || 'Nothing';
}

export function selectFields<Instance, Result>(
  maker: 'PickType' | 'OmitType',
  source: Class<Instance>,
  keys: readonly (keyof Instance & string)[],
  options: MappedTypeOptions<(source: new () => Instance, keys: readonly (keyof Instance)[]) => Class> | undefined,
): new () => Result {
  demandSource(maker, source);
  const call = `${maker}(${nameOf(source)})`;
  const isList: boolean = Array.isArray(keys) && keys.every((key) => typeof key === 'string');
  demand(isList, `${call} takes a list of the names of fields, as in ['id'].`);
  const { objectRules, via } = readMappedOptions(maker, options);
  const picks = maker === 'PickType';
  const listed = new Set<string>(keys);
  const { members } = inheritedRecord(source);
  const isUnknown = (key: string): boolean => {
    const found = members.has(key) ? 'found' : lookUp(source, key);
    return found === 'missing' || (picks && found === 'unsure');
  };
  return mapType(
    {
      maker,
      name: `${source.name}${picks ? 'With' : 'Without'}${spell([...listed])}`,
      sources: [source],
      partial: false,
      objectRules,
      foreign: via?.(source as new () => Instance, keys),
      has: (key) => listed.has(key) === picks,
      omits: (key) => !picks && listed.has(key),
    },
    [...listed]
      .filter(isUnknown)
      .map(
        (key) =>
          `${call}: names '${key}', which is not a decorated member of ${nameOf(source)}. ` +
          `Give it a decorator, such as @Valid(), or name one of: ${[...members.keys()].join(', ')}.`,
      ),
  );
}
