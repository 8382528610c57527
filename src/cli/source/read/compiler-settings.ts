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

/** Looks for swc's configuration from this folder up to the nearest package.json. */
function buildsWithSwc(folder: string): boolean {
  const has = (file: string): boolean => existsSync(join(folder, file));
  if (has('.swcrc') || (has('nest-cli.json') && readFileSync(join(folder, 'nest-cli.json'), 'utf8').includes('"swc"')))
    return true;
  return !has('package.json') && dirname(folder) !== folder && buildsWithSwc(dirname(folder));
}

/** TypeScript 6 changed the defaults of `strict` and `target`. */
function hasNewDefaults(): boolean {
  return !ts.version.startsWith('5.');
}

export function hasStrictNullChecks({ options }: Tsconfig): boolean {
  return options.strictNullChecks ?? options.strict ?? hasNewDefaults();
}

export function compilerSettingsOf(config: Tsconfig): CompilerSettings {
  const { options, path } = config;
  const { module = 0, target } = options;
  const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isRecent = target === undefined ? hasNewDefaults() || isForNode : target >= ts.ScriptTarget.ES2022;
  const emitsBySyntax = buildsWithSwc(dirname(path));
  return {
    emitsTypes: emitsBySyntax || (options.emitDecoratorMetadata ?? false),
    emitsBySyntax,
    strictNullChecks: hasStrictNullChecks(config),
    definesFields: options.useDefineForClassFields ?? isRecent,
  };
}
