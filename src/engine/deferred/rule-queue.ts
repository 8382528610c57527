import type { Class } from '../../declaration/class.js';
import { after, type Eventually, isPromise, synchronous, together } from '../../declaration/eventually.js';
import type { AskAll, UserRuleContext } from '../../declaration/model/rule-body.js';
import type { Failure } from '../runtime/finding.js';
import { UNAVAILABLE, unlessUnavailable } from '../runtime/unavailable.js';
import { type Outcome, Paused } from './outcome.js';
import { isEarlier, type Turn } from './turn.js';

/** How many of the user's async rules are under way at once, for one validation. */
const CONCURRENCY = 16;

/** What the caller of a validation brings to it. */
export interface CallOptions {
  readonly allowsAsync: boolean;
  /** The fix to suggest when a rule is async and `allowsAsync` is false. */
  readonly ifAsync?: string;
  /** Asked only when a message or a user's rule needs it. */
  locale(): string;
  readonly request?: unknown;
  /** The bound value of one of the handler's parameters. */
  readonly parameter?: (name: string) => unknown;
  /** Takes the place of the `resolve` setting. */
  readonly resolve?: (validatorClass: Class) => unknown;
  /** Receives what a user's rule throws. The validation then ends with the failures so far, and its value is of no use. */
  readonly onError?: (error: unknown) => void;
  /** Called before a rule that had to wait for its turn. What it throws ends the validation, as if the rule had. */
  readonly throwIfAborted?: () => void;
}

/** The values that have reached one batched rule since it was last asked. */
interface Batch {
  readonly place: string;
  readonly askAll: AskAll;
  readonly values: unknown[];
  readonly contexts: UserRuleContext[];
  /** The earliest among the tasks that have joined. */
  turn: Turn;
  isAsked?: true;
  /** Stays unset if the rule throws. */
  verdicts?: readonly unknown[];
}

/** Runs the user's rules of one validation, a bounded number at a time. */
export class RuleQueue {
  readonly #validators = new Map<Class, unknown>();
  readonly #waiting: (() => void)[] = [];
  readonly #batches = new Map<object, Batch>();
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
  run(place: string, rule: () => Outcome<Failure[]>): Outcome<Failure[]> {
    if (!this.call.allowsAsync) {
      const { ifAsync = 'Use validateAsync, parseAsync or findViolationsAsync.' } = this.call;
      return synchronous(unlessUnavailable(rule, []), `${place} is async. ${ifAsync}`);
    }
    if (this.#active >= CONCURRENCY) {
      const unlessAborted = (): Outcome<Failure[]> => {
        this.call.throwIfAborted?.();
        return rule();
      };
      return new Promise<void>((start) => this.#waiting.push(start)).then(() => this.#inSlot(unlessAborted));
    }
    this.#active++;
    return this.#inSlot(rule);
  }

  /** Adds a value to the batch of `rule`, and pauses until that has its verdicts. */
  joinBatch(
    rule: object,
    { place, askAll, turn }: Pick<Batch, 'place' | 'askAll' | 'turn'>,
    value: unknown,
    context: UserRuleContext,
    conclude: (verdict: unknown) => Failure[],
  ): Paused<Failure[]> {
    const batch: Batch = this.#batches.get(rule) ?? { place, askAll, turn, values: [], contexts: [] };
    this.#batches.set(rule, batch);
    const index = batch.values.push(value) - 1;
    batch.contexts.push(context);
    if (isEarlier(turn, batch.turn)) batch.turn = turn;
    const paused: Paused<Failure[]> = new Paused(() => {
      if (!batch.isAsked) return paused;
      return batch.verdicts ? conclude(batch.verdicts[index]) : [];
    });
    return paused;
  }

  /** Asks the batched rules each time that the work pauses, and returns its result. */
  finish<Value>(outcome: Outcome<Value>): Eventually<Value> {
    return after(outcome, (value) =>
      value instanceof Paused ? after(this.#askBatches(), () => this.finish(value.resume())) : value,
    );
  }

  /** A batch with a later turn stays open, since a row that is still at an earlier stage may yet join it. */
  #takeDueBatches(): Batch[] {
    const open = [...this.#batches];
    const due = open.filter(([, { turn }]) => !open.some(([, other]) => isEarlier(other.turn, turn)));
    for (const [rule, batch] of due) {
      this.#batches.delete(rule);
      batch.isAsked = true;
    }
    return due.map(([, batch]) => batch);
  }

  #askBatches(): Eventually<unknown> {
    return together(this.#takeDueBatches(), (batch) =>
      this.run(batch.place, () =>
        after(batch.askAll(batch.values, batch.contexts), (verdicts) => {
          batch.verdicts = verdicts;
          return [];
        }),
      ),
    );
  }

  #inSlot(rule: () => Outcome<Failure[]>): Outcome<Failure[]> {
    const done = (failures: Failure[] | Paused<Failure[]>): Outcome<Failure[]> => {
      this.#freeSlot();
      return failures;
    };
    const lost = (error: unknown): Outcome<Failure[]> => {
      if (error === UNAVAILABLE) return done([]);
      this.hasThrown = true;
      this.#freeSlot();
      if (!this.call.onError) throw error;
      this.call.onError(error);
      return [];
    };
    let result: Outcome<Failure[]>;
    try {
      result = this.hasThrown ? [] : rule();
    } catch (error) {
      return lost(error);
    }
    return isPromise(result) ? result.then(done, lost) : done(result);
  }

  #freeSlot(): void {
    if (this.#next < this.#waiting.length) this.#waiting[this.#next++]?.();
    else this.#active--;
  }
}
