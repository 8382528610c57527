// Removes refused files. A storage that names files after `originalname`, or after the user, writes several uploads to
// one path: those of one request, of an earlier one, or of one that is still arriving. Such a file stays if any is accepted.
import { basename } from 'node:path';
import { removeFile, type StoredFile, storedFileAt } from './stored-files.js';

/** The clock of a file system lags by up to one tick. */
const CLOCK_TICK_MS = 20;
/** How long a request may take from its arrival to its route. */
const ROUTING_MS = 60_000;
/** What `dest` and a `diskStorage` without `filename` make up. */
const RANDOM_NAME = /^[\da-f]{32}$/;

/** A request that may yet accept a file. */
export interface OpenRequest {
  readonly turn: number;
  readonly openedAt: number;
}

let turns = 0;
/** `openRequests`, `acceptedAt` and `waiting` are each ordered by time. */
const openRequests = new Set<OpenRequest>();
/**
 * When each file was accepted, by its id. An entry is dropped once the file's own age shows every open request that it
 * is not its own.
 */
const acceptedAt = new Map<string, number>();
/** By id, the files whose removal waits for the requests that were open at `turn`. */
const waiting = new Map<string, { readonly file: StoredFile; readonly turn: number }>();

function waitForOpenRequests(file: StoredFile): void {
  waiting.delete(file.id);
  waiting.set(file.id, { file, turn: turns });
}

function removeDueFiles(): void {
  const [oldest] = openRequests;
  for (const [id, { file, turn }] of waiting) {
    if (oldest && oldest.turn <= turn) break;
    waiting.delete(id);
    const now = storedFileAt(file.path);
    if (now?.id !== id) continue;
    if (now.modifiedAt === file.modifiedAt) removeFile(now);
    // A later request has written it since.
    else if (oldest) waitForOpenRequests(now);
  }
  for (const [id, time] of acceptedAt) {
    if (time > (oldest?.openedAt ?? Date.now()) - ROUTING_MS) break;
    acceptedAt.delete(id);
  }
}

export function openRequest(): OpenRequest {
  const request = { turn: ++turns, openedAt: Date.now() };
  openRequests.add(request);
  return request;
}

export function closeRequest(request: OpenRequest): void {
  if (openRequests.delete(request)) removeDueFiles();
}

/** From now on, no other request removes these files. */
export function acceptFiles(files: readonly StoredFile[]): void {
  for (const { id } of files) {
    waiting.delete(id);
    acceptedAt.delete(id);
    acceptedAt.set(id, Date.now());
  }
}

/**
 * Removes the files of these uploads, unless an accepted one has the same file. `accepted` are those of the same request,
 * which came in at `arrival`. A file that is older than that was overwritten, and belongs to whoever stored it first.
 */
export function removeUnlessAccepted(
  uploads: readonly StoredFile[],
  accepted: readonly StoredFile[],
  arrival: number,
): void {
  const acceptedIds = new Set(accepted.map(({ id }) => id));
  for (const { id, path, createdAt } of uploads) {
    const file = storedFileAt(path);
    if (file?.id !== id || acceptedIds.has(id) || acceptedAt.has(id)) continue;
    const hasRandomName = RANDOM_NAME.test(basename(path));
    const isNew = createdAt === 0 ? hasRandomName : createdAt >= arrival - CLOCK_TICK_MS;
    if (isNew && hasRandomName) removeFile(file);
    else if (isNew || waiting.has(id)) waitForOpenRequests(file);
  }
  removeDueFiles();
}
