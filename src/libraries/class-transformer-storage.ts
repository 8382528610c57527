// Where class-transformer keeps what its decorators say. It does not export this, so `loadClassTransformer` tests it.
import { loadedModules } from './libraries.cjs';

/** The options of any of its decorators. */
export interface EntryOptions {
  readonly name?: string;
  readonly since?: number;
  readonly until?: number;
  readonly groups?: readonly string[];
  readonly toPlainOnly?: boolean;
  readonly toClassOnly?: boolean;
  readonly discriminator?: { readonly subTypes: readonly { readonly value: unknown }[] };
}

/** One use of a decorator. */
export interface Entry {
  readonly target: unknown;
  /** `undefined` for a decorator on the class itself. */
  readonly propertyName: string | undefined;
  /** The class that it was written on, if it is a mapped type's copy. */
  readonly origin?: unknown;
  readonly typeFunction?: (help?: object) => unknown;
  readonly reflectedType?: unknown;
  readonly options?: EntryOptions;
}

/** By class, and then by field. A decorator on the class itself is under `undefined`. */
type Table = Map<unknown, Map<string | undefined, Entry | Entry[]>>;

export const TABLES = {
  Exclude: '_excludeMetadatas',
  Expose: '_exposeMetadatas',
  Type: '_typeMetadatas',
  Transform: '_transformMetadatas',
} as const;

export type DecoratorName = keyof typeof TABLES;
export type Storage = Record<(typeof TABLES)[DecoratorName], Table>;
export type Direction = 'toPlainOnly' | 'toClassOnly';

const STORAGE_FILE = /[\\/]class-transformer[\\/]cjs[\\/]storage\.js$/;

/** The storages that `loadClassTransformer` has found. One inside a bundle is in no module cache. */
export const importedStorages: Set<Storage> = new Set();

/** Why the installed package cannot be read, where start-up has found that out and did not need it. */
export const loadErrors: unknown[] = [];

/** The storage of each copy of the package that the process has loaded. */
export function findStorages(): Storage[] {
  const modules = loadedModules();
  const cached = Object.keys(modules)
    .filter((file) => STORAGE_FILE.test(file))
    .flatMap(
      (file) =>
        (modules[file]?.exports as { defaultMetadataStorage?: Storage } | undefined)?.defaultMetadataStorage ?? [],
    );
  return [...new Set([...cached, ...importedStorages])];
}

/** Whether the decorator applies in this direction. With both options it applies in both. */
export function applies({ options }: Entry, direction: Direction): boolean {
  return (
    options?.[direction] === true || options?.[direction === 'toPlainOnly' ? 'toClassOnly' : 'toPlainOnly'] !== true
  );
}

/** The decorators of one class, with those that it inherits. */
export class ClassDecorators {
  constructor(
    readonly target: unknown,
    private readonly storages: readonly Storage[],
  ) {}

  /** The class's own come first. A decorator on a class itself is not inherited. */
  all(name: DecoratorName): Entry[] {
    const entries: Entry[] = [];
    for (let link = this.target; typeof link === 'function'; link = Object.getPrototypeOf(link)) {
      const own = this.storages.flatMap((storage) => [...(storage[TABLES[name]].get(link)?.values() ?? [])].flat());
      entries.push(...own.filter(({ propertyName }) => link === this.target || propertyName !== undefined));
    }
    return entries;
  }

  /** The decorators on a field, or with `undefined` those on the class. */
  on(key: string | undefined, name: DecoratorName): Entry[] {
    return this.all(name).filter(({ propertyName }) => propertyName === key);
  }

  /** A class with both decorators has neither strategy. */
  strategy(): 'exposeAll' | 'excludeAll' | undefined {
    const [excludes, exposes] = [this.on(undefined, 'Exclude').length > 0, this.on(undefined, 'Expose').length > 0];
    return excludes === exposes ? undefined : excludes ? 'excludeAll' : 'exposeAll';
  }

  exposes(key: string, direction: Direction): boolean {
    const [nearest] = this.on(key, 'Expose');
    return nearest !== undefined && applies(nearest, direction);
  }

  /** Whether an `@Exclude`, on the field or on its class, drops it. A subclass cannot undo one on a field. */
  excludes(key: string, direction: Direction): boolean {
    return (
      this.on(key, 'Exclude').some((entry) => applies(entry, direction)) ||
      (this.strategy() === 'excludeAll' && !this.exposes(key, direction))
    );
  }

  transforms(key: string, direction: Direction): Entry[] {
    return this.on(key, 'Transform').filter((entry) => applies(entry, direction));
  }
}
