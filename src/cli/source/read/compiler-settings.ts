import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ts } from '../compiler.js';
import type { Tsconfig } from '../tsconfig.js';

/** The options of a file's build that change what its classes are at run time. */
export interface CompilerSettings {
  readonly emitsTypes: boolean;
  /** The build sees one file at a time and no types, as swc does. */
  readonly emitsBySyntax: boolean;
  readonly strictNullChecks: boolean;
  readonly definesFields: boolean;
}

/** By the files of the nearest package. */
function buildsWithSwc(folder: string): boolean {
  const has = (file: string): boolean => existsSync(join(folder, file));
  if (has('.swcrc') || (has('nest-cli.json') && readFileSync(join(folder, 'nest-cli.json'), 'utf8').includes('"swc"')))
    return true;
  return !has('package.json') && dirname(folder) !== folder && buildsWithSwc(dirname(folder));
}

export function compilerSettingsOf({ options, path }: Tsconfig): CompilerSettings {
  const hasNewDefaults = !ts.version.startsWith('5.');
  const { module = 0, target } = options;
  const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isRecent = target === undefined ? hasNewDefaults || isForNode : target >= ts.ScriptTarget.ES2022;
  const emitsBySyntax = buildsWithSwc(dirname(path));
  return {
    emitsTypes: emitsBySyntax || (options.emitDecoratorMetadata ?? false),
    emitsBySyntax,
    strictNullChecks: options.strictNullChecks ?? options.strict ?? hasNewDefaults,
    definesFields: options.useDefineForClassFields ?? isRecent,
  };
}
