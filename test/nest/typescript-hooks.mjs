// Lets a child process of a test run the TypeScript sources, with no build.
import { existsSync, readFileSync } from 'node:fs';
import ts from 'typescript';

const compilerOptions = {
  target: 'ES2022',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

export function resolve(specifier, context, next) {
  if (specifier === 'nestjs-constraints') return next(new URL('../../src/index.ts', import.meta.url).href, context);
  const isFromSource = specifier.startsWith('.') && context.parentURL?.endsWith('.ts');
  const source = isFromSource && new URL(specifier.replace(/js$/, 'ts'), context.parentURL);
  return next(source && existsSync(source) ? source.href : specifier, context);
}

export function load(url, context, next) {
  if (!/\.c?ts$/.test(url)) return next(url, context);
  const format = url.endsWith('.cts') ? 'commonjs' : 'module';
  const { outputText } = ts.transpileModule(readFileSync(new URL(url), 'utf8'), {
    compilerOptions: { ...compilerOptions, module: format === 'module' ? 'ESNext' : 'CommonJS', esModuleInterop: true },
  });
  return { format, source: outputText, shortCircuit: true };
}
