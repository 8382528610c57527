// Each bundler makes one minified file of an app, and gives its text.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import webpack from 'webpack';

async function withEsbuild(options) {
  const { outputFiles } = await esbuild({ bundle: true, minify: true, write: false, ...options });
  return outputFiles[0].text;
}

async function withVite(root, build, ssr) {
  const { output } = await vite({
    root,
    configFile: false,
    logLevel: 'warn',
    build: { minify: true, write: false, modulePreload: false, ...build },
    ssr,
  });
  return output[0].code;
}

/** With everything inside. */
export const FOR_BROWSER = {
  esbuild: (project, app) => withEsbuild({ absWorkingDir: project, entryPoints: [app], format: 'esm' }),
  Vite: (project, app) => withVite(project, { rolldownOptions: { input: app } }),
};

/** Not minified, which takes long. */
export async function withWebpackForBrowser(project, app) {
  const output = { path: project, filename: 'webpack.out.js' };
  const stats = await promisify(webpack)({ mode: 'none', target: 'web', context: project, entry: app, output });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  return readFileSync(join(project, output.filename), 'utf8');
}

/** As ESM, with this library inside and the packages of `external` left out. */
export const FOR_NODE = {
  esbuild: (project, app, external) =>
    withEsbuild({ absWorkingDir: project, entryPoints: [app], format: 'esm', platform: 'node', external }),
  Vite: (project, app, external) => withVite(project, { ssr: app }, { noExternal: ['nestjs-constraints'], external }),
};

/** The app alone as CommonJS, so that it requires the library. */
export function asCommonJs(app) {
  return withEsbuild({ entryPoints: [app], format: 'cjs', platform: 'node', packages: 'external' });
}
