import type { CompilerHost, CompilerOptions, Program, SourceFile } from 'typescript';
import { ts } from './compiler.js';
import type { Tsconfig } from './tsconfig.js';

/** Most of a program's files are those of the one before it, and parsing them is most of the work. */
const parsed = new Map<string, SourceFile>();

function hostFor(options: CompilerOptions): CompilerHost {
  const host = ts.createCompilerHost(options, true);
  // Boolean and numeric options can change how a file is parsed, so they are part of the cache key. Paths cannot.
  const switches = JSON.stringify(
    Object.entries(options).filter(([, value]) => /^(?:boolean|number)$/.test(typeof value)),
  );
  const getSourceFile: CompilerHost['getSourceFile'] = (fileName, how, ...rest) => {
    const key =
      JSON.stringify([ts.version, fileName, how]) +
      (/\.d\.[cm]?ts$/.test(fileName) ? options.moduleResolution : switches);
    const known = parsed.get(key);
    if (known && known.text === host.readFile(fileName)) return known;
    const file = host.getSourceFile(fileName, how, ...rest);
    if (file) parsed.set(key, file);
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
