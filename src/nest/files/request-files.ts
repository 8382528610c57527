// The files that one multipart request has on disk, from its route's start to its reply.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished } from 'node:stream';
import type { HttpRequest } from '../request/request.js';
import { acceptFiles, closeRequest, openRequest, removeUnlessAccepted } from './file-removal.js';
import { rawFilesOf } from './parsed-files.js';
import { sentFormOf } from './sent-parts.js';
import { type StoredFile, storedFileAt, storedPath } from './stored-files.js';

export class RequestFiles {
  /** The stored file for each of the parser's objects. */
  readonly #stored = new Map<unknown, StoredFile>();
  /** An interceptor may try a handler again, and what one attempt got stays the handler's. */
  readonly #accepted = new Set<unknown>();
  readonly #open = openRequest();
  readonly #arrival: number;
  readonly #response: ServerResponse;
  #runningChecks = 0;
  #lastCheck: 'passed' | 'failed' | undefined;
  #isRouteRunning = true;
  #isReplied = false;
  #isOver = false;

  constructor(
    private readonly request: HttpRequest,
    reply: unknown,
  ) {
    this.#arrival = sentFormOf(request).arrival;
    this.#response = ((reply as { raw?: unknown }).raw ?? reply) as ServerResponse;
    finished(this.#response, () => {
      this.#isReplied = true;
      // If the client left half-way, an old multer never calls back.
      if (!((request.raw ?? request) as IncomingMessage).complete) closeRequest(this.#open);
      this.#cleanUp();
    });
  }

  /** Whether the request was refused and its files are gone. An interceptor that timed out may still call the handler. */
  get areRemoved(): boolean {
    return this.#isOver && this.#accepted.size === 0 && this.#stored.size > 0;
  }

  /** Call this before the pipes run, as they may change the parser's objects. */
  startCheck(): void {
    this.#runningChecks++;
    this.#noteStoredFiles();
  }

  /** `reachable` picks the parser's objects that the handler can get to. Without it, the handler is not called. */
  endCheck(reachable?: (files: unknown[]) => unknown[]): void {
    this.#runningChecks--;
    this.#lastCheck = reachable ? 'passed' : 'failed';
    if (reachable) this.#accept(this.#stored.size > 0 ? reachable([...this.#stored.keys()]) : []);
    this.#cleanUp();
  }

  endRoute(hasSucceeded: boolean): void {
    this.#isRouteRunning = false;
    if (!this.#lastCheck && this.#runningChecks === 0) {
      this.#noteStoredFiles();
      // An interceptor that answers in the handler's place may have taken the files.
      if (hasSucceeded && this.#response.statusCode < 400) this.#accept([...this.#stored.keys()]);
    }
    this.#cleanUp();
  }

  #noteStoredFiles(): void {
    for (const raw of rawFilesOf(this.request)) {
      const file = this.#stored.get(raw) ?? storedFileAt(storedPath(raw));
      if (file) this.#stored.set(raw, file);
    }
  }

  #accept(files: readonly unknown[]): void {
    for (const raw of files) this.#accepted.add(raw);
    acceptFiles(this.#filesOf(files));
    closeRequest(this.#open);
  }

  #filesOf(files: Iterable<unknown>): StoredFile[] {
    return Array.from(files, (raw) => this.#stored.get(raw) as StoredFile);
  }

  /** Files stay until the reply is sent, so that the app's filters and interceptors can still read them. */
  #cleanUp(): void {
    if (this.#runningChecks > 0) return;
    if (!this.#isRouteRunning) closeRequest(this.#open);
    if (this.#isOver || !this.#isReplied || (this.#isRouteRunning && !this.#lastCheck)) return;
    this.#isOver = true;
    closeRequest(this.#open);
    const leftovers = [...this.#stored.keys()].filter((raw) => !this.#accepted.has(raw));
    removeUnlessAccepted(this.#filesOf(leftovers), this.#filesOf(this.#accepted), this.#arrival);
    if (this.#lastCheck !== 'failed') return;
    // Nest 12 is about to remove whatever is at the `path` of a refused file, even if another request has accepted that.
    // It does so asynchronously, so a path that is empty now may hold the next request's file by then.
    for (const raw of leftovers) if (storedPath(raw) !== undefined) Reflect.deleteProperty(raw as object, 'path');
  }
}
