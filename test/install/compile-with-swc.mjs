// Compiles a folder with the options that `nest build --builder swc` uses.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformFileSync } from '@swc/core';

const [from, to] = process.argv.slice(2);
const options = {
  swcrc: false,
  module: { type: 'commonjs' },
  jsc: {
    target: 'es2021',
    parser: { syntax: 'typescript', decorators: true, dynamicImport: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    keepClassNames: true,
  },
};
for (const file of readdirSync(from)) {
  writeFileSync(join(to, file.replace(/\.ts$/, '.js')), transformFileSync(join(from, file), options).code);
}
