import type { CompilerHost, CompilerOptions, Program, SourceFile } from 'typescript';
import { ts } from './compiler.js';
import type { Tsconfig } from './tsconfig.js';

/** Most of a program is the same declaration files as in the one before it, and parsing them is most of the work. */
const parsedDeclarations = new Map<string, SourceFile>();

function hostFor(options: CompilerOptions): CompilerHost {
  const host = ts.createCompilerHost(options, true);
  const getSourceFile: CompilerHost['getSourceFile'] = (fileName, how, ...rest) => {
    if (!/\.d\.[cm]?ts$/.test(fileName)) return host.getSourceFile(fileName, how, ...rest);
    const key = JSON.stringify([fileName, how, options.moduleResolution]);
    const known = parsedDeclarations.get(key);
    if (known && known.text === host.readFile(fileName)) return known;
    const file = host.getSourceFile(fileName, how, ...rest);
    if (file) parsedDeclarations.set(key, file);
    return file;
  };
  return Object.assign({}, host, {
    getSourceFile,
    // TypeScript 5.3 brought this setting.
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    // As in an editor: a referenced project need not be built, and its declaration files would have no decorators.
    useSourceOfProjectReferenceRedirect: () => true,
  });
}

export function createProgram(config: Tsconfig, overrides: CompilerOptions): Program {
  const options = { ...config.options, ...overrides };
  return ts.createProgram({
    rootNames: config.fileNames,
    options,
    projectReferences: config.projectReferences,
    host: hostFor(options),
  });
}
