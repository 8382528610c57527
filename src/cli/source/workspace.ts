// The source that a command was pointed at.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { CompilerOptions, Program, SourceFile, TypeChecker } from 'typescript';
import { loadCompiler } from './compiler.js';
import { createProgram } from './program.js';
import { describeDiagnostic, findTsconfig, readTsconfigs, type Tsconfig } from './tsconfig.js';
import { UsageError } from './usage-error.js';

/** What one tsconfig compiles. */
export interface Project {
  /** As the app wrote it, without a command's overrides. */
  readonly config: Tsconfig;
  readonly program: Program;
  readonly checker: TypeChecker;
  /** The app's own TypeScript files. One that several projects compile belongs to the first. */
  readonly files: readonly SourceFile[];
  /** Those of `files` that the command line's paths name, or all if it has none. */
  readonly selected: readonly SourceFile[];
}

function isWithin(file: string, path: string): boolean {
  const relativePath = relative(path, file);
  return relativePath.split(sep)[0] !== '..' && !isAbsolute(relativePath);
}

function isOwn(file: SourceFile, program: Program): boolean {
  return (
    !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName) && !program.isSourceFileFromExternalLibrary(file)
  );
}

export class Workspace {
  readonly #configs: readonly Tsconfig[];

  /** `tsconfigs` and `paths` are as they were typed in `folder`. It loads the compiler. */
  constructor(
    readonly folder: string,
    tsconfigs: readonly string[],
    private readonly paths: readonly string[],
  ) {
    const files = tsconfigs.length > 0 ? tsconfigs.map((each) => findTsconfig(folder, each)) : [findTsconfig(folder)];
    const missing = paths.find((path) => !existsSync(resolve(folder, path)));
    if (missing !== undefined) throw new UsageError(`There is no file or folder ${missing}.`);
    loadCompiler([...files.map(dirname), folder]);
    this.#configs = readTsconfigs(files, folder);
  }

  /**
   * Reads the source as it is now, a referenced project before those that refer to it. Each program is made when it is
   * asked for, so that the types of a large repository are never in memory at once. `filesNear` names further
   * files for a project. Those that no tsconfig has are read with the nearest one's options.
   */
  *projects(overrides: CompilerOptions = {}, filesNear: (config: Tsconfig) => string[] = () => []): Generator<Project> {
    const taken = new Set<string>();
    const paths = new Map(this.paths.map((path) => [realpathSync(resolve(this.folder, path)), path]));
    const unmatched = new Set(paths.values());
    const isSelected = ({ fileName }: SourceFile): boolean => {
      if (paths.size === 0) return true;
      const file = realpathSync(fileName);
      const matching = [...paths].filter(([path]) => isWithin(file, path));
      for (const [, typed] of matching) unmatched.delete(typed);
      return matching.length > 0;
    };
    const configs = this.#configs.filter(({ fileNames }) => fileNames.length > 0);
    const listed = new Set(configs.flatMap(({ fileNames }) => fileNames));
    const nearestTo = (file: string): Tsconfig | undefined =>
      configs
        .filter(({ path }) => isWithin(file, dirname(path)))
        .toSorted((a, b) => dirname(b.path).length - dirname(a.path).length)[0];
    for (const config of configs) {
      const further = filesNear(config).filter((file) => !listed.has(file) && nearestTo(file) === config);
      const program = createProgram({ ...config, fileNames: [...config.fileNames, ...further] }, overrides);
      const files = program.getSourceFiles().filter((file) => isOwn(file, program) && !taken.has(file.fileName));
      for (const { fileName } of files) taken.add(fileName);
      const selected = files.filter(isSelected);
      this.#refuseSyntaxErrors(
        program,
        selected.filter(({ fileName }) => !further.includes(fileName)),
      );
      yield { config, program, checker: program.getTypeChecker(), files, selected };
    }
    const [stray] = unmatched;
    if (stray !== undefined) {
      throw new UsageError(`${stray} has none of the project's TypeScript files. Name its tsconfig with --project.`);
    }
  }

  /** What the parser makes of broken source is a guess, and no ground for a verdict or an edit. */
  #refuseSyntaxErrors(program: Program, files: readonly SourceFile[]): void {
    const errors = files.flatMap((file) => program.getSyntacticDiagnostics(file).slice(0, 1));
    if (errors.length === 0) return;
    const lines = errors.map((error) => `  ${describeDiagnostic(error, this.folder)}`);
    throw new UsageError(['Correct the syntax first:', ...lines].join('\n'));
  }
}
