// All that touches the disk.
import { closeSync, openSync, readSync, rm } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { finished } from 'node:stream';
import { logger } from '../config/log.js';

/** The latest word on each reply. An interceptor may try a handler again, and what was refused may then be taken. */
const leftovers = new WeakMap<object, readonly string[]>();

/** It is synchronous like every built-in rule, and reads a few hundred bytes that the parser has just written. */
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

function remove(path: string): void {
  // Nest 12 removes the files of a refused request too, and may have been first.
  rm(path, { force: true }, (error) => {
    if (error && error.code !== 'ENOENT') logger.error(error);
  });
}

/** Not sooner, so that the app's filters and interceptors can still read them. It replaces an earlier list. */
export function removeAfterReply(reply: unknown, paths: readonly string[]): void {
  const response = ((reply as { raw?: unknown }).raw ?? reply) as ServerResponse;
  const isWatched = leftovers.has(response);
  if (!isWatched && paths.length === 0) return;
  leftovers.set(response, paths);
  if (isWatched) return;
  finished(response, () => {
    leftovers.get(response)?.forEach(remove);
    leftovers.delete(response);
  });
}
