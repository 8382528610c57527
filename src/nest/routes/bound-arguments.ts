import { after, type Eventually } from '../../declaration/eventually.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { Call } from '../../engine/call.js';
import type { Engine, RootResult } from '../../engine/engine.js';
import { type ObjectPart, ValidationState } from '../../engine/runtime/validation-state.js';
import type { BindOptions, BoundParameter } from '../parameters/bound-parameter.js';
import type { PipeTrace } from '../parameters/pipe-trace.js';
import { hasRules } from '../parameters/treatment.js';
import { withJsonNumbers } from '../parameters/wire-numbers.js';
import { bodyResult } from '../request/body-violation.js';

export type Traces = ReadonlyMap<BoundParameter, PipeTrace>;

/** The arguments of one call of a handler, while they are being bound. */
export class BoundArguments {
  /** One result for each argument that has findings. */
  readonly results: (RootResult & { readonly index?: number })[] = [];
  /** What the app's own code has thrown. */
  readonly errors: unknown[] = [];
  isBodyUnreadable = false;
  #concluded = 0;

  constructor(
    readonly args: unknown[],
    readonly state: ValidationState,
    private readonly options: BindOptions,
    private readonly traces: Traces | undefined,
    private readonly hasTextNumbers: boolean,
  ) {}

  get isClean(): boolean {
    return this.results.length + this.errors.length === 0;
  }

  refuseBody(cause: Reportable): void {
    this.isBodyUnreadable = true;
    this.results.push(bodyResult(cause));
  }

  /** Replaces the parameter's argument with its bound value. `part` is the stored row for `@PatchOf`. */
  bind(parameter: BoundParameter, part?: ObjectPart): void {
    const { args, state, options } = this;
    const { declaration, origin } = parameter;
    const { index } = declaration;
    if (this.isBodyUnreadable && origin.in === 'body') return;
    const trace = this.traces?.get(parameter);
    let input = trace ? trace.inputFrom(args[index]) : args[index];
    if (trace?.hasChangedType(input) && !hasRules(declaration)) {
      // It has none of our rules, so where its pipes contradict its type, they are believed.
      const trial = new ValidationState(state.settings);
      const value = parameter.bind(input, trial, options);
      if (trial.size === 0) args[index] = value;
      return;
    }
    try {
      if (this.hasTextNumbers && parameter.isBody)
        input = withJsonNumbers(input, [parameter.input], state.settings.maxDepth);
      const value = (args[index] = parameter.bind(input, state, part ? { part, ...options } : options));
      if (state.size > 0) this.results.push({ origin, value, findings: state.take(0), index });
    } catch (error) {
      // Its findings so far have only a part of their paths.
      state.take(0);
      args[index] = undefined;
      this.errors.push(error);
    }
  }

  /** The violations of the arguments that were bound since the last call. */
  conclude(engine: Engine, caller: Call): Eventually<Violation[]> {
    const results = this.results.slice(this.#concluded);
    this.#concluded = this.results.length;
    return after(engine.conclude(this.state, results, caller), (violations) => {
      for (const { index, value } of results) if (index !== undefined) this.args[index] = value;
      return violations;
    });
  }
}
