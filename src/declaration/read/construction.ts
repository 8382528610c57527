import { type Class, construct, lineageOf, nameOf } from '../class.js';
import { DeclarationError } from '../declaration-error.js';
import type { FieldModel } from '../model/value-model.js';
import { Problems } from '../problems.js';

const samples = new WeakMap<Class, Readonly<Record<string, unknown>>>();
const UNDER_CONSTRUCTION: Readonly<Record<string, unknown>> = Object.freeze(Object.create(null) as object) as never;
const unfinishedSamples = new WeakMap<Class, object>();

/** What `new Dto()` gives: its defaults, and with target ES2022 every declared field. Never hand it out as a value. */
export function sampleOf(target: Class): Readonly<Record<string, unknown>> {
  let sample = samples.get(target);
  if (sample) return sample;
  // A constructor that validates itself comes back here, and must not construct again.
  samples.set(target, UNDER_CONSTRUCTION);
  try {
    sample = construct(target) as Record<string, unknown>;
  } catch (error) {
    samples.delete(target);
    throw new DeclarationError(
      `${nameOf(target)}: its constructor throws without arguments (${String(error)}), so input cannot be bound to it. ` +
        'Make the arguments optional, or bind a plain DTO and build this class from it.',
      { cause: error },
    );
  }
  samples.set(target, sample);
  return sample;
}

export function defaultOf(target: Class, key: string): unknown {
  const sample = sampleOf(target);
  return Object.hasOwn(sample, key) ? sample[key] : undefined;
}

/** A constructor that validates itself needs its fields' types before it returns, and may then throw. */
export function noteIfUnfinished(target: Class, instance: object): void {
  if (samples.get(target) === UNDER_CONSTRUCTION) unfinishedSamples.set(target, instance);
}

/** The default that tells a field's type. If the constructor throws, that is reported only when input is bound to it. */
export function tellingDefaultOf(target: Class, key: string): unknown {
  const value = new Problems().attempt('', () => defaultOf(target, key));
  return value ?? Object.getOwnPropertyDescriptor(unfinishedSamples.get(target) ?? {}, key)?.value;
}

/** Null is refused for a field whose default is not null, even where `PartialType` dropped that default. */
export function defaultRefusesNull(target: Class, { key, defaultDroppedFrom }: FieldModel): boolean {
  const value = defaultOf(target, key);
  const declared = value === undefined && defaultDroppedFrom ? defaultOf(defaultDroppedFrom, key) : value;
  return declared !== undefined && declared !== null;
}

/**
 * Whether the constructor does nothing but give these fields their defaults. An instance can then be made without it,
 * which spares deleting the absent fields afterwards: that alone costs more than checking a small DTO.
 */
export function hasPlainConstructor(target: Class, bound: ReadonlySet<string>): boolean {
  const sample = sampleOf(target);
  const isPlain = (link: Class): boolean => {
    const source = Function.prototype.toString.call(link);
    return source.startsWith('class') && !/\bconstructor\b|#/.test(source);
  };
  const isCovered = (key: string | symbol): boolean =>
    typeof key === 'string' && (bound.has(key) || sample[key] === undefined);
  return lineageOf(target).every(isPlain) && Reflect.ownKeys(sample).every(isCovered);
}
