// The options that the installed packages declare, so that a new one cannot go unnoticed.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const SOURCE = `import type { ParseArrayPipeOptions, ValidationPipeOptions } from '@nestjs/common';
import type * as T from 'class-transformer';
import type { ValidationOptions, ValidatorOptions } from 'class-validator';
type pipe = keyof ValidationPipeOptions | keyof ValidatorOptions | keyof ParseArrayPipeOptions;
type transform = keyof T.ClassTransformOptions | keyof NonNullable<ValidationPipeOptions['transformOptions']>;
type decorator = keyof (ValidationOptions & T.TransformOptions & T.TypeOptions & T.ExposeOptions & T.ExcludeOptions);`;

/** `{ pipe, transform, decorator }`, each a list of names. */
export function installedOptions() {
  const path = fileURLToPath(new URL('options.ts', import.meta.url));
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [], lib: ['lib.es5.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => (file === path ? SOURCE : readFile(file));
  const program = ts.createProgram([path], options, host);
  const checker = program.getTypeChecker();
  const aliases = program.getSourceFile(path).statements.filter(ts.isTypeAliasDeclaration);
  return Object.fromEntries(
    aliases.map(({ name }) => [name.text, checker.getTypeAtLocation(name).types.map(({ value }) => value)]),
  );
}
