import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { UsageError } from './usage-error.js';

/** A file's text as the compiler read it, which is without a byte-order mark, and as it is to be. */
export interface FileChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** The forms that the compiler reads. */
const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
];

interface Replacement {
  readonly path: string;
  readonly draft: string;
  readonly old: Buffer;
  readonly bytes: Buffer;
}

function plan({ path: given, before, after }: FileChange): Replacement {
  const path = realpathSync(given);
  accessSync(path, constants.W_OK);
  const old = readFileSync(path);
  const encode = ENCODINGS.find((each) => each(before).equals(old));
  if (!encode) throw new Error(`${given} is neither UTF-8 nor UTF-16, or has changed since it was read`);
  return { path, draft: `${path}.${process.pid}.tmp`, old, bytes: encode(after) };
}

function writeDraft({ path, draft }: Replacement, bytes: Buffer): void {
  writeFileSync(draft, bytes);
  chmodSync(draft, statSync(path).mode);
}

/**
 * Writes all of the files or none, each in its own encoding, and returns those that changed. A file is replaced by renaming
 * a complete one next to it, so it is whole even if the process is killed.
 */
export function writeFiles(changes: readonly FileChange[]): string[] {
  const changed = changes.filter(({ before, after }) => before !== after);
  const planned: Replacement[] = [];
  const done: Replacement[] = [];
  try {
    for (const change of changed) planned.push(plan(change));
    for (const each of planned) writeDraft(each, each.bytes);
    for (const each of planned) {
      renameSync(each.draft, each.path);
      done.push(each);
    }
  } catch (error) {
    for (const each of done) {
      writeDraft(each, each.old);
      renameSync(each.draft, each.path);
    }
    throw new UsageError(`No file was changed: ${(error as Error).message}.`, { cause: error });
  } finally {
    for (const { draft } of planned) rmSync(draft, { force: true });
  }
  return changed.map(({ path }) => path);
}
