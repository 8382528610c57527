import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { defineConfig } from 'vitest/config';

const compilerOptions = {
  target: 'ES2022',
  module: 'ESNext',
  strict: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  sourceMap: true,
};

/** Many tests are about the types that tsc emits for decorators, which Vite's own compiler emits differently. */
const typescript = {
  name: 'typescript',
  enforce: 'pre',
  transform(source, fileName) {
    if (!/\.c?ts$/.test(fileName)) return undefined;
    const { outputText, sourceMapText } = ts.transpileModule(source, {
      compilerOptions,
      fileName: fileName.replace(/\.cts$/, '.ts'),
    });
    return {
      code: outputText.replace(/\/\/# sourceMappingURL=\S+$/, ''),
      map: { ...JSON.parse(sourceMapText), sources: [fileName] },
    };
  },
};

const source = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  plugins: [typescript],
  oxc: false,
  resolve: {
    alias: [
      { find: /^nestjs-constraints$/, replacement: `${source}/index.ts` },
      { find: /^nestjs-constraints\/([\w-]+)$/, replacement: `${source}/$1.ts` },
    ],
  },
  test: {
    include: ['{src,test,sample-app}/**/*.spec.ts'],
    testTimeout: process.env.PROPERTY_RUNS ? 3_600_000 : 30_000,
    hookTimeout: 60_000,
    // Loading Nest and the library anew for each file would take longer than all the tests.
    isolate: false,
    maxWorkers: '100%',
  },
});
