// What class-transformer's decorators say of a field. The package is never loaded for this: an app that uses it has.
import { Module } from 'node:module';
import type { Class } from '../../declaration/class.js';

interface TransformerStorage {
  findTransformMetadatas(target: Class, key: string, direction: number): unknown[];
  findExposeMetadata(target: Class, key: string): { options?: { name?: string; toPlainOnly?: boolean } } | undefined;
  findTypeMetadata(target: Class, key: string): TypeEntry | undefined;
}

interface TypeEntry {
  typeFunction?: () => unknown;
  options?: { discriminator?: { subTypes: { value: unknown }[] } };
}

const STORAGE_FILE = /[\\/]class-transformer[\\/]cjs[\\/]storage\.js$/;
const PLAIN_TO_CLASS = 0;

/** The decorators of class-transformer in this process. It sees none in an app that has bundled that package. */
export class ClassTransformer {
  readonly #storages: TransformerStorage[];

  constructor() {
    // Webpack replaces a call of the imported `createRequire` with `undefined`, unless it can tell the path.
    const { cache } = Module.createRequire(process.execPath);
    this.#storages = Object.keys(cache)
      .filter((file) => STORAGE_FILE.test(file))
      .flatMap(
        (file) =>
          (cache[file]?.exports as { defaultMetadataStorage?: TransformerStorage } | undefined)
            ?.defaultMetadataStorage ?? [],
      );
  }

  /** Whether a `@Transform` is meant to change this field's input. */
  transforms(target: Class, key: string): boolean {
    return this.#storages.some((storage) => storage.findTransformMetadatas(target, key, PLAIN_TO_CLASS).length > 0);
  }

  /** The name that `@Expose` gives this field in the input. */
  exposedName(target: Class, key: string): string | undefined {
    const options = this.#storages.map((storage) => storage.findExposeMetadata(target, key)?.options).find(Boolean);
    return options?.toPlainOnly ? undefined : options?.name;
  }

  /** The classes that `@Type` names for this field. */
  typesOf(target: Class, key: string): unknown[] {
    return this.#storages.flatMap((storage) => {
      const { typeFunction, options } = storage.findTypeMetadata(target, key) ?? {};
      const variants = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
      // One that takes an argument picks its class by the input.
      return typeFunction?.length === 0 ? [typeFunction(), ...variants] : variants;
    });
  }
}
