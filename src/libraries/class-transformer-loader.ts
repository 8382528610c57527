// Finds class-transformer's storage in any app, bundled or not, and proves by its own decorators that we can read it.
// Each `import` is right inside a `try`, so that a bundler treats the package as optional.
import type * as Package from 'class-transformer';
import { ClassDecorators, findStorages, importedStorages, type Storage, TABLES } from './class-transformer-storage.js';
import { copyEntries, earlierCopies } from './class-transformer.js';

/** A field that is not listed could hold a decorator that we do not know. */
const STORAGE_FIELDS: readonly string[] = [...Object.values(TABLES), '_ancestorsMap'];

/** The package has each module three times. Node runs the first, and a bundler may have chosen any. */
const BUILDS = ['cjs', 'esm5', 'esm2015'] as const;

async function importStorage(build: (typeof BUILDS)[number]): Promise<Storage | undefined> {
  try {
    if (build === 'cjs') return (await import('class-transformer/cjs/storage.js' as string)).defaultMetadataStorage;
    if (build === 'esm5') return (await import('class-transformer/esm5/storage.js' as string)).defaultMetadataStorage;
    return (await import('class-transformer/esm2015/storage.js' as string)).defaultMetadataStorage;
  } catch {
    return undefined;
  }
}

async function importPackage(): Promise<typeof Package | undefined> {
  try {
    return await import('class-transformer');
  } catch {
    return undefined;
  }
}

export function unsupportedTransformerError(reason: string): Error {
  return new Error(
    `nestjs-constraints does not fit this class-transformer: ${reason}, so a field that it hides could be sent. ` +
      'Use one copy of class-transformer 0.5, or update nestjs-constraints.',
  );
}

/** Whether we read back from this storage what the package's decorators declare, and the package reads our copy of that. */
function isReadable(storage: Storage, { Exclude, Expose, Transform, Type, instanceToPlain }: typeof Package): boolean {
  const isListed = Object.keys(storage).every((field) => STORAGE_FIELDS.includes(field));
  if (!isListed || !Object.values(TABLES).every((name) => storage[name] instanceof Map)) return false;
  class Probe {}
  class Mapped {}
  Exclude()(Probe);
  Exclude({ toPlainOnly: true })(Probe.prototype, 'hidden');
  Expose()(Probe.prototype, 'hidden');
  Expose({ name: 'renamed' })(Probe.prototype, 'shown');
  Transform(() => 1)(Probe.prototype, 'shown');
  Type(() => String)(Probe.prototype, 'shown');
  copyEntries(storage, [Probe], Mapped, () => true);
  const read = new ClassDecorators(Mapped, [storage]);
  return (
    read.strategy() === 'excludeAll' &&
    read.excludes('hidden', 'toPlainOnly') &&
    !read.excludes('hidden', 'toClassOnly') &&
    read.on('shown', 'Expose')[0]?.options?.name === 'renamed' &&
    read.transforms('shown', 'toPlainOnly').length === 1 &&
    read.on('shown', 'Type')[0]?.typeFunction?.() === String &&
    JSON.stringify(instanceToPlain(Object.assign(new Mapped(), { hidden: 0, shown: 0, other: 0 }))) ===
      '{"renamed":"1"}'
  );
}

/** Whether a mapped type has been made, whose decorators may be in a storage that has not been found yet. */
export function hasMappedTypes(): boolean {
  return earlierCopies.length > 0;
}

/** Does nothing if the package is not installed. Throws if it is, and its decorators cannot be read. */
export async function loadClassTransformer(): Promise<void> {
  const transformer = await importPackage();
  if (!transformer) return;
  for (const build of BUILDS) {
    const storage = await importStorage(build);
    if (!storage || !isReadable(storage, transformer)) continue;
    if (!findStorages().includes(storage)) for (const copy of earlierCopies) copy.deref()?.(storage);
    importedStorages.add(storage);
    return;
  }
  throw unsupportedTransformerError('its decorators cannot be read');
}
