// An app in a folder of its own, and the command line run in it.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from '../../src/cli/command/command.js';
import { COMMANDS } from '../../src/cli/commands.js';
import { run } from '../../src/cli/run.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** The library comes from its source, so that nothing has to be built first. */
export const COMPILER_OPTIONS = {
  target: 'ES2022',
  lib: ['ES2023'],
  module: 'preserve',
  types: [],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  paths: {
    'nestjs-constraints': [join(CHECKOUT, 'src/index.ts')],
    'nestjs-constraints/*': [join(CHECKOUT, 'src/*.ts')],
  },
};

/** By path. An object other than a buffer is written as JSON. */
export type Files = Readonly<Record<string, string | object>>;

export interface Result {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export class App {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'nestjs-constraints-')));

  /** It has the checkout's packages, unless `files` has some of its own. */
  constructor(
    files: Files,
    private readonly commands: readonly Command[] = COMMANDS,
  ) {
    this.write(files);
    if (!Object.keys(files).some((path) => path.startsWith('node_modules/'))) {
      symlinkSync(join(CHECKOUT, 'node_modules'), this.path('node_modules'), 'junction');
    }
  }

  path(file: string): string {
    return join(this.folder, file);
  }

  write(files: Files): void {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content));
    }
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  async run(...args: string[]): Promise<Result> {
    const [stdout, stderr]: [string[], string[]] = [[], []];
    const exitCode = await run(this.commands, args, {
      folder: this.folder,
      hasColour: false,
      print: (text) => stdout.push(text),
      warn: (text) => stderr.push(text),
    });
    return { exitCode, stdout: stdout.join('\n'), stderr: stderr.join('\n') };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
