// The `ts` blocks of a README and its docs, as programs. A block marked `ts fragment` is not a whole module, and is left out.
// One that starts with a file's name in a comment is that file of its page's project, which the page's tests run.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';

const VITEST = fileURLToPath(new URL('../node_modules/vitest/vitest.mjs', import.meta.url));
const VITEST_CONFIG = fileURLToPath(new URL('example-tests.config.mjs', import.meta.url));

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
      const [, path] = /^\/\/ ([\w./-]+\.ts)\n/.exec(source) ?? [];
      const file = join(folder, path ? join(basename(page, '.md'), path) : `${basename(page, '.md')}-${index + 1}.ts`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, source);
      const kind = path ? (path.endsWith('spec.ts') ? 'test' : 'part') : 'program';
      return { file, kind, promised: [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join('\n') };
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
  const waiting = examples.filter(({ kind }) => kind !== 'part');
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
    const test = [VITEST, 'run', '--config', VITEST_CONFIG, '--root', dirname(script), basename(script)];
    const args = example.kind === 'test' ? test : [script];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 60_000 });
    const printed = stdout.trimEnd();
    return example.promised && printed !== example.promised ? { ...example, printed } : undefined;
  } catch (error) {
    return { ...example, crash: error.stderr || error.message };
  }
}
