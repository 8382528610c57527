import type { Class } from '../class.js';
import { demand } from '../problems.js';
import { mapType } from './map-type.js';
import type { MappedTypeOptions } from './mapping.js';
import { demandSource, readMappedOptions } from './read-call.js';

type Sources = readonly [Class, Class, ...Class[]];

type Together<Classes> = Classes extends readonly [Class<infer First>, ...infer Rest]
  ? First & Together<Rest>
  : unknown;

type Options = MappedTypeOptions<(first: new () => object, second: new () => object) => Class>;

/**
 * A class with the fields, defaults and rules of all of these. A field that several declare has the rules of each, and
 * the first default. Only the first class brings its `#private` members along.
 */
export function IntersectionType<Classes extends Sources>(...sources: Classes): new () => Together<Classes>;
/** The same, with options after the classes. */
export function IntersectionType<Classes extends Sources>(
  ...args: [...sources: Classes, options: Options]
): new () => Together<Classes>;
export function IntersectionType(...args: unknown[]): new () => unknown {
  const maker = 'IntersectionType';
  const hasOptions = typeof args.at(-1) === 'object';
  const given = hasOptions ? args.slice(0, -1) : args;
  for (const source of given) demandSource(maker, source);
  demand(given.length >= 2, `${maker} takes at least two classes.`);
  const sources = given as unknown as Sources;
  const { objectRules, via } = readMappedOptions(maker, hasOptions ? (args.at(-1) as Options) : undefined);
  return mapType({
    maker,
    name: sources.map(({ name }) => name).join('And'),
    sources,
    partial: false,
    objectRules,
    // Two at a time, as GraphQL's takes no more.
    foreign: via && sources.reduce((first, second) => via(first as new () => object, second as new () => object)),
    has: () => true,
    omits: () => false,
  });
}
