// The versions of other packages that the migrated source can run with.
import { UsageError } from '../source/usage-error.js';
import type { Project } from '../source/workspace.js';
import { manifestOf } from './read/names.js';

const SUPPORTED = {
  'class-validator': { pattern: /^0\.1[45]\./, versions: '0.14 or 0.15', install: '0.15' },
  'class-transformer': { pattern: /^0\.5\./, versions: '0.5', install: '0.5' },
  '@nestjs/common': { pattern: /^[1-9]\d\./, versions: '10 or later', install: '10' },
};

/** Throws a `UsageError` for a version that is not supported, and for a missing package if `isNeeded` is set. */
export function demandPackage({ config }: Project, name: keyof typeof SUPPORTED, isNeeded: boolean): void {
  const { pattern, versions, install } = SUPPORTED[name];
  const version = manifestOf(name, config.fileNames[0] ?? config.path)?.version;
  if (version ? pattern.test(version) : !isNeeded) return;
  throw new UsageError(
    `The move needs ${name} ${versions}, and the app has ${version ?? 'none'}. No file was changed: npm install ${name}@${install}`,
  );
}
