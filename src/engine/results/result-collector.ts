// The `resultOf` values of one input. One that is valid and has no task is final at once. The others are finished
// together, before any task of the values around them, so that a batched rule gets all rows in one call.
import { TOO_MANY } from '../../binding/binding-rules.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { isResult, Result } from '../../types/result/binding-result.js';
import { afterAll, andThen, type Outcome } from '../deferred/outcome.js';
import { inStep, settle, type Task, type TaskContext } from '../deferred/task.js';
import { RESULTS_STEP } from '../deferred/turn.js';
import { type Failure, failuresIn, type Finding, wholeFailure } from '../runtime/finding.js';
import { ROOT_PATH } from '../runtime/ranked-path.js';
import type { ObjectPart, ResultBinder, ResultSite, ValidationState } from '../runtime/validation-state.js';
import { holdsResults, readsResultsEarly } from './reach.js';

interface Unfinished {
  readonly site: ResultSite;
  readonly result: Result;
  readonly state: ValidationState;
  value: unknown;
}

/**
 * Where code looks at results while the input is still being bound, it is held back from unfinished ones, and the
 * input is bound again once they are final. That pass finds each result here, in the order in which it was made.
 */
interface Log {
  readonly entries: { readonly site: ResultSite; readonly result: Result }[];
  next: number;
}

class ResultCollector implements ResultBinder, Task {
  readonly kind = 'task';
  rankedPath = ROOT_PATH;
  held: readonly Finding[] = [];
  #unfinished: Unfinished[] = [];
  /** A state that is reused for each value, until one leaves a finding in it. */
  #cleanState: ValidationState | undefined;
  /** The last site, if its values hold no results and there is no log to keep. */
  #plainSite: ResultSite | undefined;

  constructor(
    private readonly state: ValidationState,
    private readonly bindInput: () => unknown,
    private readonly log: Log | undefined,
  ) {}

  get #isOverLimit(): boolean {
    return this.state.shared.resultViolations > this.state.settings.maxResultViolations;
  }

  start(): unknown {
    const { state, log } = this;
    const checkpoint = state.checkpoint();
    state.rare.results = this;
    if (log) log.next = 0;
    const value = this.bindInput();
    if (this.#unfinished.length === 0 && !this.#isOverLimit) return value;
    if (log) state.rewind(checkpoint);
    this.held = state.take(checkpoint.size);
    state.queue(this);
    return value;
  }

  bind(site: ResultSite, raw: unknown, part: ObjectPart | undefined, depth: number): unknown {
    if (isResult(raw)) return raw;
    const state = this.#cleanState;
    if (site !== this.#plainSite || state === undefined) return this.#bindOrRecall(site, raw, part, depth);
    // The usual row of a list. This method stays small, so that V8 inlines it in the list's loop.
    const value = site.check(raw, state, part, depth);
    return state.size === 0 ? Result.accept(new Result(raw), value) : this.#hold(site, raw, state, value);
  }

  #bindOrRecall(site: ResultSite, raw: unknown, part: ObjectPart | undefined, depth: number): unknown {
    const { log } = this;
    if (!log) return this.#bindNew(site, raw, part, depth);
    const index = log.next++;
    if (log.entries[index]?.site !== site) {
      log.entries.length = index;
      log.entries.push({ site, result: this.#bindNew(site, raw, part, depth) });
    }
    return log.entries[index]?.result;
  }

  #bindNew(site: ResultSite, raw: unknown, part: ObjectPart | undefined, depth: number): Result {
    if (this.#isOverLimit) return this.#unfinishedResult(raw);
    const isNested = holdsResults(site.model);
    this.#plainSite = isNested || this.log ? undefined : site;
    const state = (this.#cleanState ??= this.state.aside());
    const value = isNested ? bindNested(site, raw, state, part, depth) : site.check(raw, state, part, depth);
    return state.size === 0 ? Result.accept(new Result(raw), value) : this.#hold(site, raw, state, value);
  }

  #hold(site: ResultSite, raw: unknown, state: ValidationState, value: unknown): Result {
    const result = this.#unfinishedResult(raw);
    this.#cleanState = undefined;
    this.#unfinished.push({ site, result, state, value });
    state.shared.resultViolations += state.failures;
    return result;
  }

  #unfinishedResult(raw: unknown): Result {
    if (this.log) this.state.structuralFailures++;
    return new Result(raw);
  }

  #finish(row: Unfinished, context: TaskContext): Outcome<void> {
    const { site, result, state } = row;
    if (this.#isOverLimit) return undefined;
    const counted = state.failures;
    return andThen(settle(state.take(0), { ...context, state, root: row }), (failures) => {
      if (failures.length === 0) return void Result.accept(result, row.value);
      const violations = context.report(state, site.model, failures);
      state.shared.resultViolations += violations.length - counted;
      return Result.refuse(result, violations, state.settings.maxDepth);
    });
  }

  perform(context: TaskContext): Outcome<Failure[]> {
    const { state } = this;
    const ofRows = inStep(context, RESULTS_STEP);
    const settleOuter = (): Outcome<Failure[]> => {
      const max = state.settings.maxResultViolations;
      if (this.#isOverLimit) return [...failuresIn(this.held), wholeFailure({ ...TOO_MANY, params: { max } })];
      if (context.queue.hasThrown) return failuresIn(this.held);
      if (!this.log) return settle(this.held, context);
      context.root.value = this.start();
      return settle(state.take(0), context);
    };
    return afterAll(this.#unfinished.splice(0), (row) => this.#finish(row, ofRows), settleOuter);
  }
}

/** Runs `bindInput` on a value that holds results. A task may later replace what it returns, through `TaskContext.root`. */
export function collectResults(model: ValueModel, state: ValidationState, bindInput: () => unknown): unknown {
  return new ResultCollector(state, bindInput, readsResultsEarly(model) ? { entries: [], next: 0 } : undefined).start();
}

// Apart from its caller, so that a plain row makes no closure.
function bindNested(
  site: ResultSite,
  raw: unknown,
  state: ValidationState,
  part: ObjectPart | undefined,
  depth: number,
): unknown {
  return collectResults(site.model, state, () => site.check(raw, state, part, depth));
}
