// What class-transformer's decorators say. The package is never loaded for this: an app that uses it has.
import { loadedModules } from './libraries.cjs';

interface Entry {
  readonly target: unknown;
  /** The class that it was written on, if it is a mapped type's copy. */
  readonly origin?: unknown;
  readonly typeFunction?: () => unknown;
  readonly options?: {
    readonly name?: string;
    readonly toPlainOnly?: boolean;
    readonly toClassOnly?: boolean;
    readonly discriminator?: { readonly subTypes: readonly { readonly value: unknown }[] };
  };
}

/** By class, and then by field. What stands on the class itself is under `undefined`. */
type Table = Map<unknown, Map<string | undefined, Entry | Entry[]>>;

const TABLES = ['_excludeMetadatas', '_exposeMetadatas', '_typeMetadatas', '_transformMetadatas'] as const;

interface Storage extends Record<(typeof TABLES)[number], Table> {
  findTransformMetadatas(target: unknown, key: string, direction: number): Entry[];
  findExcludeMetadata(target: unknown, key: string): Entry | undefined;
  findExposeMetadata(target: unknown, key: string): Entry | undefined;
  findTypeMetadata(target: unknown, key: string): Entry | undefined;
  getStrategy(target: unknown): string;
}

const STORAGE_FILE = /[\\/]class-transformer[\\/]cjs[\\/]storage\.js$/;
const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;

/** Whether it holds in one direction, given the names of the options for that one and for the other. */
function holds({ options = {} }: Entry, only: 'toPlainOnly' | 'toClassOnly', other: typeof only): boolean {
  return options[only] === true || options[other] !== true;
}

function originOf(entry: Entry | undefined): unknown {
  return entry?.origin ?? entry?.target;
}

function findStorages(): Storage[] {
  const modules = loadedModules();
  return Object.keys(modules)
    .filter((file) => STORAGE_FILE.test(file))
    .flatMap(
      (file) =>
        (modules[file]?.exports as { defaultMetadataStorage?: Storage } | undefined)?.defaultMetadataStorage ?? [],
    );
}

/** What class-transformer's decorators say of a class's field in replies. */
type ReplyDecorators = Record<'hides' | 'transformsReplies', (target: unknown, key: string) => boolean>;

/** It looks for the package anew for each class, as a lazy module may be the first to load it. */
export function replyDecorators(): ReplyDecorators {
  const transformers = new WeakMap<object, ClassTransformer>();
  const ask =
    (question: keyof ReplyDecorators) =>
    (target: unknown, key: string): boolean => {
      if (typeof target !== 'function' || !target.prototype) return false;
      if (!transformers.has(target)) transformers.set(target, new ClassTransformer());
      return transformers.get(target)?.[question](target, key) === true;
    };
  return { hides: ask('hides'), transformsReplies: ask('transformsReplies') };
}

/** The decorators of class-transformer in this process. It sees none in an app that has bundled that package. */
export class ClassTransformer {
  readonly #storages = findStorages();

  #find(find: (storage: Storage) => Entry | undefined): Entry | undefined {
    return this.#storages.map(find).find(Boolean);
  }

  /** The class on which a `@Transform` is meant to change this field's input. */
  transformedIn(target: unknown, key: string): unknown {
    return originOf(this.#find((storage) => storage.findTransformMetadatas(target, key, PLAIN_TO_CLASS)[0]));
  }

  /** Whether a `@Transform` is meant to change this field in replies. */
  transformsReplies(target: unknown, key: string): boolean {
    return this.#storages.some((storage) => storage.findTransformMetadatas(target, key, CLASS_TO_PLAIN).length > 0);
  }

  /** The class on which an `@Exclude` is meant to keep this field from being read. */
  excludedIn(target: unknown, key: string): unknown {
    const entry = this.#find((storage) => storage.findExcludeMetadata(target, key));
    return entry && holds(entry, 'toClassOnly', 'toPlainOnly') ? originOf(entry) : undefined;
  }

  /** Whether an `@Exclude`, on the field or on its class, keeps it out of replies. */
  hides(target: unknown, key: string): boolean {
    const isForReplies = (entry: Entry | undefined): boolean =>
      entry !== undefined && holds(entry, 'toPlainOnly', 'toClassOnly');
    return this.#storages.some(
      (storage) =>
        isForReplies(storage.findExcludeMetadata(target, key)) ||
        (storage.getStrategy(target) === 'excludeAll' && !isForReplies(storage.findExposeMetadata(target, key))),
    );
  }

  /** The name that `@Expose` gives this field in the input, and the class on which that stands. */
  exposedAs(target: unknown, key: string): { name: string; origin: unknown } | undefined {
    const entry = this.#find((storage) => storage.findExposeMetadata(target, key));
    const name = entry?.options?.toPlainOnly ? undefined : entry?.options?.name;
    return name === undefined ? undefined : { name, origin: originOf(entry) };
  }

  /** The classes that `@Type` names for this field. */
  typesOf(target: unknown, key: string): unknown[] {
    return this.#storages.flatMap((storage) => {
      const { typeFunction, options } = storage.findTypeMetadata(target, key) ?? {};
      const variants = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
      // One that takes an argument picks its class by the input.
      return typeFunction?.length === 0 ? [typeFunction(), ...variants] : variants;
    });
  }

  forgetTransforms(target: unknown): void {
    for (const storage of this.#storages) storage['_transformMetadatas'].delete(target);
  }

  /** Gives `target` what these classes say of the fields that it has, where it says nothing yet. The first to say wins. */
  copy(sources: readonly unknown[], target: unknown, has: (key: string) => boolean): void {
    const copied = (entry: Entry): Entry => ({ ...entry, target, origin: originOf(entry) });
    for (const table of this.#storages.flatMap((storage) => TABLES.map((name) => storage[name]))) {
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
}
