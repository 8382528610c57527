import { classOf } from '../declaration/class.js';
import { after, type Eventually } from '../declaration/eventually.js';
import type { ValidationResult, Violation } from '../declaration/model/violation.js';
import { demand } from '../declaration/problems.js';
import { noteIfUnfinished } from '../declaration/read/construction.js';
import { isDto } from '../declaration/record/recorded.js';
import type { Call } from './call.js';
import type { Engine } from './engine.js';
import { ConstraintViolationError } from './report/constraint-violation-error.js';
import { type CallerOptions, type CompiledRoot, RootFunctionCache } from './root-function-cache.js';
import { ValidationState } from './runtime/validation-state.js';

/** Returns the `resolve` that takes validator classes from a request's scope. */
export type ResolverFor = (request: unknown) => Call['resolve'];

function resultFrom<Value>(value: unknown, violations: Violation[]): ValidationResult<Value> {
  return violations.length === 0
    ? { valid: true, value: value as Value, violations: [] }
    : { valid: false, violations };
}

export function valueOf<Value>(result: ValidationResult<Value>): Value {
  if (!result.valid) throw new ConstraintViolationError(result.violations);
  return result.value;
}

function dtoClassOf(instance: object): unknown {
  const target = classOf(instance ?? {});
  demand(
    isDto(target),
    'The object to check is not an instance of a class with rules, so nothing would be checked. For plain data use validate(Dto, data).',
  );
  noteIfUnfinished(target, instance);
  return target;
}

/**
 * What `Validator` and the standalone functions share. Those do not use a `Validator`, since a bundler could then not
 * drop the code behind its `serialize`.
 */
export class ValidationRunner {
  readonly #roots: RootFunctionCache;

  constructor(
    readonly engine: Engine,
    private readonly resolverFor?: ResolverFor,
  ) {
    this.#roots = new RootFunctionCache(engine);
  }

  bind<Value>(type: unknown, input: unknown, options: CallerOptions | undefined): ValidationResult<Value> {
    return this.#run(this.#roots.forBinding(type, options), input, options, false) as ValidationResult<Value>;
  }

  async bindAsync<Value>(
    type: unknown,
    input: unknown,
    options: CallerOptions | undefined,
  ): Promise<ValidationResult<Value>> {
    return this.#run(this.#roots.forBinding(type, options), input, options, true);
  }

  check(instance: object, options: CallerOptions | undefined): ValidationResult<unknown> {
    const root = this.#roots.forInstance(dtoClassOf(instance), options);
    return this.#run(root, instance, options, false) as ValidationResult<unknown>;
  }

  async checkAsync(instance: object, options: CallerOptions | undefined): Promise<ValidationResult<unknown>> {
    return this.#run(this.#roots.forInstance(dtoClassOf(instance), options), instance, options, true);
  }

  /** Compiles now, and returns a `validate` that makes a promise only when a rule does. */
  prepare(type: unknown, options: CallerOptions): (input: unknown) => Eventually<ValidationResult<unknown>> {
    const root = this.#roots.forBinding(type, options);
    return (input) => this.#run(root, input, options, true);
  }

  #run<Value>(
    root: CompiledRoot,
    input: unknown,
    options: CallerOptions | undefined,
    allowsAsync: boolean,
  ): Eventually<ValidationResult<Value>> {
    const state = new ValidationState(this.engine.settings, options?.request);
    const value = root.check(input, state);
    if (state.size === 0) return { valid: true, value: value as Value, violations: [] };
    return this.#conclude(state, root, value, options?.locale, allowsAsync);
  }

  // Apart from `#run`, so that a good input makes no closure.
  #conclude<Value>(
    state: ValidationState,
    { origin, isReported }: CompiledRoot,
    value: unknown,
    locale: string | undefined,
    allowsAsync: boolean,
  ): Eventually<ValidationResult<Value>> {
    const { request } = state;
    const resolve = request === undefined ? undefined : this.resolverFor?.(request);
    const root = { origin, value, findings: state.take(0) };
    const found = this.engine.conclude(state, [root], { allowsAsync, locale, request, resolve });
    return after(found, (violations) =>
      resultFrom(root.value, isReported ? violations.filter(isReported) : violations),
    );
  }
}
