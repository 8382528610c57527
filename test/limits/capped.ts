// Runs a case in a process of its own, with caps that only a hang or a blow-up can reach.
import { afterAll, beforeAll, jest } from '@jest/globals';
import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TIME_CAP = 120_000;
const HEAP_CAP = '--max-old-space-size=512';
const BACKEND_FLAGS = process.env.TEST_BACKEND === 'interpreter' ? ['--disallow-code-generation-from-strings'] : [];

async function node(args, cwd) {
  try {
    return await promisify(execFile)(process.execPath, args, { cwd, timeout: TIME_CAP, killSignal: 'SIGKILL' });
  } catch ({ killed, stdout, stderr }) {
    throw new Error(killed ? 'The case did not end.' : stdout + stderr);
  }
}

/**
 * Builds the source into a temporary folder, and gives a function that runs a case against that build.
 * A case travels as source text, so it can use only its arguments: the exports of `kit.mjs`, and `data` as JSON.
 */
export function cappedRunner() {
  let folder;
  jest.setTimeout(2 * TIME_CAP);
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'nestjs-constraints-'));
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    copyFileSync(join(ROOT, 'test/limits/kit.mjs'), join(folder, 'kit.mjs'));
    const project = {
      extends: join(ROOT, 'tsconfig.json'),
      compilerOptions: { noCheck: true, noEmit: false, types: [], rootDir: join(ROOT, 'src'), outDir: folder },
      include: [join(ROOT, 'src/core.ts')],
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
    await node([join(ROOT, 'node_modules/typescript/bin/tsc')], folder);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  return async (work, { data = null, flags = [] } = {}) => {
    const script = `import * as core from './core.js';
      import * as kit from './kit.mjs';
      console.log(JSON.stringify(await (${work})({ ...core, ...kit.aidsFor(core) }, ${JSON.stringify(data)})));`;
    const { stdout } = await node(
      [HEAP_CAP, '--expose-gc', ...BACKEND_FLAGS, ...flags, '--input-type=module', '-e', script],
      folder,
    );
    return JSON.parse(stdout);
  };
}
