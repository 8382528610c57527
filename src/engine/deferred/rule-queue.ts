import type { Class } from '../../declaration/class.js';
import { type Eventually, isPromise, synchronous } from '../../declaration/eventually.js';
import type { Failure } from '../runtime/finding.js';

/** How many of the user's async rules are under way at once, for one validation. */
const CONCURRENCY = 16;

/** What the caller of a validation brings to it. */
export interface CallOptions {
  readonly allowsAsync: boolean;
  /** What to tell the programmer if it does not, and a rule is async. */
  readonly ifAsync?: string;
  /** Asked only when a message or a user's rule needs it. */
  locale(): string;
  readonly request?: unknown;
  /** The bound value of one of the handler's parameters. */
  readonly parameter?: (name: string) => unknown;
  /** Takes the place of the `resolve` setting. */
  readonly resolve?: (validatorClass: Class) => unknown;
  /** Is given what a user's rule throws. The validation then ends with the failures so far, and its value is of no use. */
  readonly onError?: (error: unknown) => void;
  /** Called before a rule that had to wait for its turn. What it throws ends the validation, as if the rule had. */
  readonly throwIfAborted?: () => void;
}

/** Runs the user's rules of one validation, a bounded number at a time. */
export class RuleQueue {
  readonly #validators = new Map<Class, unknown>();
  readonly #waiting: (() => void)[] = [];
  #next = 0;
  #active = 0;
  hasThrown = false;

  constructor(
    readonly call: CallOptions,
    private readonly resolveBySetting: (validatorClass: Class) => unknown,
  ) {}

  /** One instance of each validator class serves the whole validation. */
  resolve(validatorClass: Class): unknown {
    if (!this.#validators.has(validatorClass)) {
      this.#validators.set(validatorClass, (this.call.resolve ?? this.resolveBySetting)(validatorClass));
    }
    return this.#validators.get(validatorClass);
  }

  /** Once a rule has thrown the validation is lost, so those still waiting are not started. */
  run(place: string, rule: () => Eventually<Failure[]>): Eventually<Failure[]> {
    if (!this.call.allowsAsync) {
      const { ifAsync = 'Use validateAsync, parseAsync or findViolationsAsync.' } = this.call;
      return synchronous(rule(), `${place} is async. ${ifAsync}`);
    }
    if (this.#active >= CONCURRENCY) {
      const unlessAborted = (): Eventually<Failure[]> => {
        this.call.throwIfAborted?.();
        return rule();
      };
      return new Promise<void>((start) => this.#waiting.push(start)).then(() => this.#inSlot(unlessAborted));
    }
    this.#active++;
    return this.#inSlot(rule);
  }

  #inSlot(rule: () => Eventually<Failure[]>): Eventually<Failure[]> {
    const done = (failures: Failure[]): Failure[] => {
      this.#freeSlot();
      return failures;
    };
    const lost = (error: unknown): Failure[] => {
      this.hasThrown = true;
      this.#freeSlot();
      if (!this.call.onError) throw error;
      this.call.onError(error);
      return [];
    };
    let result: Eventually<Failure[]>;
    try {
      result = this.hasThrown ? [] : rule();
    } catch (error) {
      return lost(error);
    }
    return isPromise(result) ? (result as Promise<Failure[]>).then(done, lost) : done(result);
  }

  #freeSlot(): void {
    if (this.#next < this.#waiting.length) this.#waiting[this.#next++]?.();
    else this.#active--;
  }
}
