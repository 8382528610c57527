// Each bundler makes one minified file of an app, and gives its text.
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';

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
