import { mayInitialise, mayUseInstance } from '../class-source.js';
import { type Class, construct, lineageOf, nameOf } from '../class.js';
import { DeclarationError } from '../declaration-error.js';
import type { FieldModel } from '../model/value-model.js';
import { asSent, namesNull } from '../model/walk.js';
import { unlessMisdeclared } from '../problems.js';

const samples = new WeakMap<Class, Readonly<Record<string, unknown>>>();
const UNDER_CONSTRUCTION: Readonly<Record<string, unknown>> = Object.freeze(Object.create(null) as object) as never;
const unfinishedSamples = new WeakMap<Class, object>();

/** What `new Dto()` returns: its defaults, and with target ES2022 every declared field. Never hand it out as a value. */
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

/** Empty if the constructor throws, which is a mistake only once input is bound to the class, and is reported then. */
export function sampleIfConstructible(target: Class): Readonly<Record<string, unknown>> {
  return unlessMisdeclared(() => sampleOf(target)) ?? {};
}

function ownValue(instance: Readonly<Record<string, unknown>>, key: string): unknown {
  return Object.hasOwn(instance, key) ? instance[key] : undefined;
}

/**
 * A new instance that input can be bound to, for a class that is meant to be made by a `@Convert` function and whose
 * constructor needs arguments or freezes it. `undefined` for any other class, which `new` serves.
 */
export function standInConstructor(target: Class): (() => object) | undefined {
  const sample = unlessMisdeclared(() => sampleOf(target));
  if (sample && Object.isExtensible(sample)) return undefined;
  return () => Object.assign(Object.create(target.prototype as object) as object, sample && construct(target));
}

export function defaultOf(target: Class, key: string): unknown {
  return ownValue(sampleOf(target), key);
}

/** A field's default, unless a deep `PartialType` has dropped that. */
export function fieldDefault(target: Class, { key, defaultDroppedFrom }: FieldModel): unknown {
  return defaultDroppedFrom === target ? undefined : defaultIfConstructible(target, key);
}

export function defaultIfConstructible(target: Class, key: string): unknown {
  return ownValue(sampleIfConstructible(target), key);
}

/** A constructor that calls `assertValid(this)` needs the class's model before `sampleOf` has an instance to read defaults
 * from. This lends it the one under construction. */
export function noteIfUnfinished(target: Class, instance: object): void {
  if (samples.get(target) === UNDER_CONSTRUCTION) unfinishedSamples.set(target, instance);
}

/** A field's default, from which its type can be inferred. */
export function defaultForInference(target: Class, key: string): unknown {
  const value = defaultIfConstructible(target, key);
  return value ?? Object.getOwnPropertyDescriptor(unfinishedSamples.get(target) ?? {}, key)?.value;
}

/** Null is refused for a field whose default is not null, even where `PartialType` dropped that default, unless its type names null. */
export function defaultRefusesNull(target: Class, field: FieldModel): boolean {
  const { key, defaultDroppedFrom } = field;
  if ([field, asSent(field)].some(({ type }) => namesNull(type))) return false;
  const value = defaultIfConstructible(target, key);
  const declared = value === undefined && defaultDroppedFrom ? defaultIfConstructible(defaultDroppedFrom, key) : value;
  return declared !== undefined && declared !== null;
}

/** Whether a new instance may have a value here. The sample does not show that, as a default may be computed. */
export function mayHaveDefault(target: Class, key: string): boolean {
  const maySet = (link: Class): boolean => mayUseInstance(link) || mayInitialise(link, key);
  return defaultIfConstructible(target, key) !== undefined || lineageOf(target).some(maySet);
}

/**
 * Whether the constructor only sets the defaults of these fields. An instance can then be made without it,
 * which spares deleting the absent fields afterwards: that alone costs more than checking a small DTO.
 */
export function hasPlainConstructor(target: Class, bound: ReadonlySet<string>): boolean {
  const isCovered = (key: string | symbol): boolean =>
    typeof key === 'string' && (bound.has(key) || !mayHaveDefault(target, key));
  return !lineageOf(target).some(mayUseInstance) && Reflect.ownKeys(sampleOf(target)).every(isCovered);
}
