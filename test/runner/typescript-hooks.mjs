// Module hooks that let Node run the TypeScript sources, with no build. They compile with TypeScript itself, because
// many tests are about the types that it emits for decorators.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const SOURCE = new URL('../../src/', import.meta.url);
const CACHE = fileURLToPath(new URL('../../node_modules/.cache/typescript-hooks/', import.meta.url));

const compilerOptions = {
  target: 'ES2022',
  module: 'ESNext',
  strict: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  inlineSourceMap: true,
};
const COMPILER = JSON.stringify([require('typescript/package.json').version, compilerOptions]);

/** A `.cts` file runs as ESM with this before it, because the `require` that hooks give CommonJS has no `cache`. */
const REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

/**
 * `TEST_BACKEND=interpreter` gives every spec the interpreter, as a browser has it. A source file imported with this
 * query belongs to a second copy of the library that has it, so that one spec can compare the two.
 */
const INTERPRETED_COPY = '?interpreted';

const isTypeScript = (url) => /^file:[^?]*\.c?ts(?:\?|$)/.test(url);

export function resolve(specifier, context, next) {
  const entry = /^nestjs-constraints(?:\/([\w-]+))?$/.exec(specifier);
  if (entry) return next(new URL(`${entry[1] ?? 'index'}.ts`, SOURCE).href, context);
  if (!specifier.startsWith('.') || !isTypeScript(context.parentURL)) return next(specifier, context);
  const isInCopy = context.parentURL.endsWith(INTERPRETED_COPY);
  const interprets = isInCopy || process.env.TEST_BACKEND === 'interpreter';
  const wanted = interprets ? specifier.replace('/backends/default.', '/backends/interpreter.') : specifier;
  const source = new URL(wanted.replace(/js$/, 'ts') + (isInCopy ? INTERPRETED_COPY : ''), context.parentURL);
  return next(existsSync(source) ? source.href : specifier, context);
}

export function load(url, context, next) {
  if (!isTypeScript(url)) return next(url, context);
  const path = fileURLToPath(url);
  return { format: 'module', source: (path.endsWith('.cts') ? REQUIRE : '') + compile(path), shortCircuit: true };
}

function compile(path) {
  const text = readFileSync(path, 'utf8');
  const cached = CACHE + createHash('sha256').update([COMPILER, path, text].join('\0')).digest('hex');
  if (existsSync(cached)) return readFileSync(cached, 'utf8');

  const ts = require('typescript');
  const fileName = path.replace(/\.cts$/, '.ts');
  const { outputText, diagnostics } = ts.transpileModule(text, { compilerOptions, fileName, reportDiagnostics: true });
  if (diagnostics.length > 0) throw new SyntaxError(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  // Renamed into place, so that another worker never reads half a file.
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, outputText);
  renameSync(`${cached}.${process.pid}`, cached);
  return outputText;
}
