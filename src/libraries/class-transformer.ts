// What class-transformer's decorators say, in the copies of the package that are loaded.
import {
  applies,
  ClassDecorators,
  type Entry,
  findStorages,
  type Storage,
  TABLES,
} from './class-transformer-storage.js';

function originOf(entry: Entry | undefined): unknown {
  return entry?.origin ?? entry?.target;
}

export interface ReplyDecorators {
  readonly of: (target: unknown) => ClassDecorators;
  /** Whether an `@Exclude`, on the field or on its class, keeps it out of replies. */
  readonly hides: (target: unknown, key: string) => boolean;
  /** Whether a `@Transform` is meant to change this field in replies. */
  readonly transformsReplies: (target: unknown, key: string) => boolean;
}

/** It looks for the package anew for each class, as a lazy module may be the first to load it. */
export function replyDecorators(): ReplyDecorators {
  const known = new WeakMap<object, ClassDecorators>();
  const of = (target: unknown): ClassDecorators => {
    if (typeof target !== 'function') return new ClassDecorators(target, []);
    if (!known.has(target)) known.set(target, new ClassDecorators(target, findStorages()));
    return known.get(target) as ClassDecorators;
  };
  return {
    of,
    hides: (target, key) => of(target).excludes(key, 'toPlainOnly'),
    transformsReplies: (target, key) => of(target).transforms(key, 'toPlainOnly').length > 0,
  };
}

/** Copies the sources' decorators to the fields that `target` has, where it has none yet. The first source wins. */
export function copyEntries(
  storage: Storage,
  sources: readonly unknown[],
  target: unknown,
  has: (key: string) => boolean,
): void {
  const copied = (entry: Entry): Entry => ({ ...entry, target, origin: originOf(entry) });
  for (const table of Object.values(TABLES).map((name) => storage[name])) {
    const entries = sources.flatMap((source) => [...(table.get(source) ?? [])]);
    if (entries.length > 0 && !table.has(target)) table.set(target, new Map());
    const own = table.get(target);
    const isAdded = new Set<string | undefined>();
    for (const [key, entry] of entries.filter(([each]) => each === undefined || has(each))) {
      const earlier = own?.get(key);
      // A parent's transforms run as well as its child's.
      if (Array.isArray(entry) && Array.isArray(earlier) && isAdded.has(key)) earlier.push(...entry.map(copied));
      if (earlier) continue;
      own?.set(key, Array.isArray(entry) ? entry.map(copied) : copied(entry));
      isAdded.add(key);
    }
  }
}

type Copy = (storage: Storage) => void;

/** Each copy lives as long as its mapped type. */
const copyByTarget = new WeakMap<object, Copy>();

/** The mapped types' copies, oldest first. A bundled storage is found only at start-up, and gets them then. */
export const earlierCopies: WeakRef<Copy>[] = [];

/** The decorators of class-transformer, as they bear on requests and mapped types. */
export class ClassTransformer {
  readonly #storages = findStorages();

  #of(target: unknown): ClassDecorators {
    return new ClassDecorators(target, this.#storages);
  }

  /** The class on which a `@Transform` is meant to change this field's input. */
  transformedIn(target: unknown, key: string): unknown {
    return originOf(this.#of(target).transforms(key, 'toClassOnly').at(-1));
  }

  /** The class on which an `@Exclude` is meant to keep this field from being read. */
  excludedIn(target: unknown, key: string): unknown {
    const [entry] = this.#of(target).on(key, 'Exclude');
    return entry && applies(entry, 'toClassOnly') ? originOf(entry) : undefined;
  }

  /** This field's name in the input according to `@Expose`, and the class on which that is declared. */
  exposedAs(target: unknown, key: string): { name: string; origin: unknown } | undefined {
    const [entry] = this.#of(target).on(key, 'Expose');
    const name = entry?.options?.toPlainOnly ? undefined : entry?.options?.name;
    return name === undefined ? undefined : { name, origin: originOf(entry) };
  }

  /** The classes that `@Type` names for this field. */
  typesOf(target: unknown, key: string): unknown[] {
    const { typeFunction, options } = this.#of(target).on(key, 'Type')[0] ?? {};
    const variants = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
    // One that takes an argument picks its class by the input.
    return typeFunction?.length === 0 ? [typeFunction(), ...variants] : variants;
  }

  forgetTransforms(target: unknown): void {
    for (const storage of this.#storages) storage[TABLES.Transform].delete(target);
  }

  copy(sources: readonly unknown[], target: object, has: (key: string) => boolean): void {
    const copy: Copy = (storage) => copyEntries(storage, sources, target, has);
    for (const storage of this.#storages) copy(storage);
    copyByTarget.set(target, copy);
    earlierCopies.push(new WeakRef(copy));
  }
}
