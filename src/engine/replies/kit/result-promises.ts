// The promises in a result. The check is synchronous, so it notes those that it meets, and runs again once they have settled.
import { DeclarationError } from '../../../declaration/declaration-error.js';

/** Lazy relations that lead back to each other never end. The first round is bounded by the result's own size. */
const MAX_NESTED_PROMISES = 10_000;

const ignore = (): void => undefined;

/** Keeps a promise that may never be awaited from ending the process. */
export function handled(promise: PromiseLike<unknown>): Promise<unknown> {
  const native = Promise.resolve(promise);
  native.catch(ignore);
  return native;
}

export class ResultPromises {
  readonly #pending = new Map<unknown, Promise<unknown>>();
  readonly #values = new Map<unknown, unknown>();
  /** What each object's fields held, since a getter may start a new query each time that it is read. */
  readonly #reads = new Map<object, Map<PropertyKey, unknown>>();
  #rounds = 0;
  #nested = 0;

  get isWaiting(): boolean {
    return this.#pending.size > 0;
  }

  #readOnce(owner: object, key: PropertyKey, read: () => unknown): unknown {
    const reads = this.#reads.get(owner) ?? new Map<PropertyKey, unknown>();
    if (!reads.has(key)) this.#reads.set(owner, reads.set(key, read()));
    return reads.get(key);
  }

  /** The object, with each field as it was when it was first read. */
  remembered(owner: object): object {
    return new Proxy(owner, { get: (_owner, key) => this.#readOnce(owner, key, () => Reflect.get(owner, key)) });
  }

  /** The promise's value if it is known. Otherwise it returns a promise, and the next `settle` waits for that. */
  valueOf(given: PromiseLike<unknown>, owner: object | undefined, key: string): unknown {
    const promise = (owner ? this.#readOnce(owner, key, () => given) : given) as PromiseLike<unknown>;
    if (promise !== given) void handled(given);
    if (this.#values.has(promise)) return this.#values.get(promise);
    if (!this.#pending.has(promise)) this.#pending.set(promise, handled(promise));
    return promise;
  }

  /** Rejects as the first of the noted promises does. */
  async settle(maxDepth: number): Promise<void> {
    const [promises, started] = [[...this.#pending.keys()], [...this.#pending.values()]];
    this.#pending.clear();
    if (this.#rounds++ > 0) this.#nested += promises.length;
    if (this.#nested > MAX_NESTED_PROMISES || this.#rounds > maxDepth) {
      throw new DeclarationError(
        'its promises keep leading to more promises, as lazy relations do that refer to each other. ' +
          'Declare a DTO without the back reference, or load the relations in the handler.',
      );
    }
    const values = await Promise.all(started);
    promises.forEach((promise, index) => this.#values.set(promise, values[index]));
  }
}
