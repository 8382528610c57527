// The `ts` blocks of a README and its docs, as programs. A block marked `ts fragment` is not a whole module, and is left out.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';

export function pagesIn(root) {
  const pages = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  return [join(root, 'README.md'), ...pages.map((page) => join(root, 'docs', page))];
}

/** Writes each example to a file in `folder`. `promised` is what its `// →` comments say that it prints. */
export function writeExamples(pages, folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/^```ts\n(.*?)^```$/gms)].map(([, source], index) => {
      const file = join(folder, `${basename(page, '.md')}-${index + 1}.ts`);
      writeFileSync(file, source);
      return { file, promised: [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n') };
    }),
  );
}

/** Writes each file's JavaScript beside it, and gives the program. */
export function compileExamples(files) {
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node', 'multer'],
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
  });
  program.emit();
  return program;
}

/** Gives the examples that went wrong, each with its `crash` or with what it `printed` against its promise. */
export async function runExamples(examples) {
  const waiting = [...examples];
  const failures = new Map();
  const runWaiting = async () => {
    while (waiting.length > 0) {
      const example = waiting.shift();
      failures.set(example, await failureOf(example));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, runWaiting));
  return examples.flatMap((example) => failures.get(example) ?? []);
}

async function failureOf(example) {
  try {
    const script = example.file.replace(/ts$/, 'js');
    const { stdout } = await promisify(execFile)(process.execPath, [script], { timeout: 60_000 });
    const printed = stdout.trimEnd();
    return example.promised && printed !== example.promised ? { ...example, printed } : undefined;
  } catch (error) {
    return { ...example, crash: error.stderr || error.message };
  }
}
