// Limits the type instantiations that right uses of the built package take. Unlike a time, their number is the same on every machine.
import { resolve } from 'node:path';
import ts from 'typescript';
import { SHAPES } from './shapes.mjs';

// Without `paths`, the package's own name leads to the declarations in `dist`, which cost less than the source.
const { paths: _paths, ...options } = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', {}, ts.sys).options;

// The first parts pay for all that the compiler works out once, so the count is that of the parts after them.
const FIRST_PARTS = [0, 1, 2];
const COUNTED_PARTS = [3, 4, 5];

const texts = new Map();
const shapes = SHAPES.map((shape, index) => {
  const add = (n) =>
    shape.files(n).map(([path, text]) => {
      const file = resolve(`test/compiler-errors/shape${index}`, path).replaceAll('\\', '/');
      texts.set(file, text);
      return file;
    });
  return { ...shape, first: FIRST_PARTS.flatMap(add), counted: COUNTED_PARTS.flatMap(add) };
});

const host = ts.createCompilerHost(options);
host.fileExists = (file) => texts.has(file) || ts.sys.fileExists(file);
host.readFile = (file) => texts.get(file) ?? ts.sys.readFile(file);
// The files are in no folder on disk.
delete host.directoryExists;
const program = ts.createProgram([...texts.keys()], options, host);

function instantiationsIn(files) {
  const before = program.getInstantiationCount();
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  return program.getInstantiationCount() - before;
}

for (const { name, limit, first, counted } of shapes) {
  instantiationsIn(first);
  const count = Math.round(instantiationsIn(counted) / COUNTED_PARTS.length);
  const isOver = count > limit;
  console.log(
    `${count} type instantiations for ${name}, ${isOver ? 'which is OVER' : 'within'} the limit of ${limit}.`,
  );
  if (isOver) process.exitCode = 1;
}
