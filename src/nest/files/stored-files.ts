// All that touches the disk.
import { closeSync, openSync, readSync, realpathSync, type Stats, statSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { logger } from '../config/log.js';

/** A file that `diskStorage` wrote, as it was when it was looked at. */
export interface StoredFile {
  readonly path: string;
  /** The same for every spelling of the path, and another once the file is removed and made again. */
  readonly id: string;
  /** The birth time, which overwriting the file does not change. It is 0 on a file system that does not record it. */
  readonly createdAt: number;
  readonly modifiedAt: number;
}

/** Reads a file's first bytes. It is synchronous like every built-in rule, and the parser has just written them. */
export function readStart(path: string, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  const descriptor = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, count, 0));
  } finally {
    closeSync(descriptor);
  }
}

/** Where `diskStorage` wrote this file. Another engine's `path` may be a remote key, or a file that others share. */
export function storedPath(raw: unknown): string | undefined {
  const { destination, filename, path } = Object(raw) as Record<string, unknown>;
  if (typeof destination !== 'string' || typeof filename !== 'string') return undefined;
  return path === join(destination, filename) ? path : undefined;
}

/** A path that cannot be looked up, such as a URL, names no file: it is then neither read nor removed. */
function regularFileAt(path: string): (Stats & { realPath: string }) | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? Object.assign(stats, { realPath: realpathSync.native(path) }) : undefined;
  } catch {
    return undefined;
  }
}

/** The size of the upload's content, if that is at its `path`. Another engine's remote key may name a local file by chance. */
export function sizeOnDisk(raw: { readonly path?: unknown; readonly size?: unknown }): number | undefined {
  const size = typeof raw.path === 'string' ? regularFileAt(raw.path)?.size : undefined;
  return storedPath(raw) !== undefined || (size === raw.size && size !== 0) ? size : undefined;
}

export function storedFileAt(path: string | undefined): StoredFile | undefined {
  const stats = path === undefined ? undefined : regularFileAt(path);
  if (!stats) return undefined;
  const { birthtimeMs: createdAt, mtimeMs: modifiedAt, realPath } = stats;
  return { path: path as string, id: `${createdAt} ${realPath}`, createdAt, modifiedAt };
}

/** Synchronous, so that no other request can accept the file between the decision and the removal. */
export function removeFile({ path }: StoredFile): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') logger.error(error);
  }
}
