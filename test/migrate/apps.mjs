// Apps in a temporary folder, with the checkout's packages and the built library.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

export const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    lib: ['ES2022'],
    module: 'nodenext',
    types: ['node'],
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    useDefineForClassFields: false,
    skipLibCheck: true,
  },
  include: ['src'],
};

/** A folder from which all below it finds the packages. The library is a copy, as an install would make it. */
export function openFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'nestjs-constraints-')));
  const packages = join(folder, 'node_modules');
  mkdirSync(packages);
  for (const name of readdirSync(join(CHECKOUT, 'node_modules'))) {
    if (!name.startsWith('.')) symlinkSync(join(CHECKOUT, 'node_modules', name), join(packages, name), 'junction');
  }
  for (const name of ['dist', 'package.json'])
    cpSync(join(CHECKOUT, name), join(packages, 'nestjs-constraints', name), { recursive: true });
  return folder;
}

/** `sources` are by their path in `src`. */
export function writeApp(folder, sources) {
  const files = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify(TSCONFIG),
    ...Object.fromEntries(Object.entries(sources).map(([path, text]) => [`src/${path}`, text])),
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** The files of these folders of `fixtures`, as one. */
export function fixture(...names) {
  const folders = names.map((name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));
  return Object.fromEntries(
    folders.flatMap((folder) => readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')])),
  );
}
