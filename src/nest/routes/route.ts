import { HttpException } from '@nestjs/common';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Call } from '../../engine/call.js';
import type { RootResult } from '../../engine/engine.js';
import { ValidationState } from '../../engine/runtime/validation-state.js';
import { AppContext } from '../calls/app-context.js';
import { handlerCall, type HandlerScope, inScope } from '../calls/handler-call.js';
import { ValidatorClasses } from '../calls/validator-classes.js';
import { logger } from '../config/log.js';
import { type HttpResponse, setContentType } from '../errors/http-response.js';
import { whyTextIsDamaged } from '../files/damaged-text.js';
import { RouteFiles, takesFiles } from '../files/route-files.js';
import { BoundParameter } from '../parameters/bound-parameter.js';
import { isUploaded } from '../parameters/parameter-declaration.js';
import { PipeTrace } from '../parameters/pipe-trace.js';
import { hasRules } from '../parameters/treatment.js';
import { withJsonNumbers } from '../parameters/wire-numbers.js';
import { bodyResult, hasParsedJsonBody, whyBodyIsUnreadable } from '../request/body-violation.js';
import { type HttpRequest, isEmptyAndUnparsed, isForm, isMultipart } from '../request/request.js';
import { HTTP } from '../transports/http.js';
import type { CallArguments, Transport } from '../transports/transport.js';
import { parameterByName } from './context-parameter.js';
import type { ParameterPlan } from './routes.js';

/** As nginx logs a request that its client has closed. */
const CLIENT_CLOSED_REQUEST = 499;

type Traces = ReadonlyMap<BoundParameter, PipeTrace>;

/** Whether the app threw it to say something, and did not merely stumble over bad input. */
function isDeliberate(error: unknown): boolean {
  return (
    error instanceof HttpException ||
    error instanceof DeclarationError ||
    typeof (error as { getError?: unknown } | null)?.getError === 'function'
  );
}

/** One handler in one app. It checks all parameters together, so that one reply has all that is wrong. */
export class Route {
  /** If a parameter takes any. */
  readonly files: RouteFiles | undefined;
  readonly #readsBody: boolean;
  /** The index of the parameter that takes the whole body as an object or a list, if one does. */
  readonly #wholeBody: number | undefined;

  constructor(
    private readonly transport: Transport,
    private readonly parameters: readonly BoundParameter[],
    /** All that Nest fills, those too that we leave alone. */
    private readonly plans: readonly ParameterPlan[],
    private readonly context: AppContext,
    private readonly validators: ValidatorClasses | undefined,
    private readonly scope?: HandlerScope,
  ) {
    this.#readsBody = transport === HTTP && parameters.some(({ isBody }) => isBody);
    this.#wholeBody = parameters.find(({ needsParsedBody }) => needsParsedBody)?.declaration.index;
    const fileTakers = transport === HTTP ? parameters.filter(takesFiles) : [];
    const hasFileParameter = plans.some(({ declaration }) => isUploaded(declaration));
    this.files = fileTakers.length > 0 ? new RouteFiles(fileTakers, hasFileParameter) : undefined;
  }

  /** Replaces each of `args` with its bound value, or throws. It gives a promise only if there is something to wait for. */
  check(args: unknown[], call: CallArguments, traces?: Traces): Eventually<void> {
    if (this.files && isMultipart(call[0] as HttpRequest))
      return after(this.files.whyBodyIsUnreadable(call[0] as HttpRequest), (cause) =>
        this.#bind(args, call, traces, true, cause),
      );
    if (this.#readsBody && !hasParsedJsonBody(call[0] as HttpRequest, this.#wholeBodyIn(args)))
      return this.#checkUnusualBody(args, call, traces);
    return this.#bind(args, call, traces, false, undefined);
  }

  #wholeBodyIn(args: readonly unknown[]): unknown {
    return this.#wholeBody === undefined ? undefined : args[this.#wholeBody];
  }

  #checkUnusualBody(args: unknown[], call: CallArguments, traces: Traces | undefined): Eventually<void> {
    const request = call[0] as HttpRequest;
    if (isEmptyAndUnparsed(this.#wholeBodyIn(args), request)) args[this.#wholeBody as number] = undefined;
    return after(whyBodyIsUnreadable(request, this.#wholeBodyIn(args)), (cause) =>
      this.#bind(args, call, traces, isForm(request), cause ?? whyTextIsDamaged(request)),
    );
  }

  #bind(
    args: unknown[],
    call: CallArguments,
    traces: Traces | undefined,
    isFormBody: boolean,
    unreadable: Reportable | undefined,
  ): Eventually<void> {
    const { settings } = this.context.engine;
    const state = new ValidationState(settings, this.transport.requestOf(call));
    let results: RootResult[] | undefined = unreadable && [bodyResult(unreadable)];
    let errors: unknown[] | undefined;
    const hasTextNumbers = this.transport.sendsNumbersAsText?.(call) === true;
    for (const parameter of this.parameters) {
      const { declaration, origin } = parameter;
      const { index } = declaration;
      if (unreadable && origin.in === 'body') continue;
      const trace = traces?.get(parameter);
      let input = trace ? trace.inputFrom(args[index]) : args[index];
      if (trace?.hasChangedType(input) && !hasRules(declaration)) {
        // It has none of our rules, so where its pipes contradict its type, they are believed.
        const trial = new ValidationState(settings);
        const value = parameter.bind(input, trial, isFormBody);
        if (trial.size === 0) args[index] = value;
        continue;
      }
      try {
        if (hasTextNumbers && parameter.isBody) input = withJsonNumbers(input, [parameter.input], settings.maxDepth);
        const value = (args[index] = parameter.bind(input, state, isFormBody));
        if (state.size > 0) (results ??= []).push({ origin, value, findings: state.take(0) });
      } catch (error) {
        // Its findings so far have only a part of their paths.
        state.take(0);
        args[index] = undefined;
        (errors ??= []).push(error);
      }
    }
    return results || errors ? this.#conclude(state, results ?? [], errors ?? [], args, call) : undefined;
  }

  /** The app's code may throw on one value because another is bad. The client then hears of that one, and the log of the error. */
  #conclude(
    state: ValidationState,
    results: readonly RootResult[],
    errors: unknown[],
    args: readonly unknown[],
    call: CallArguments,
  ): Eventually<void> {
    const { transport } = this;
    const { engine, exceptions } = this.context;
    const caller: Call = {
      ...handlerCall(transport, inScope(call, this.scope), this.validators),
      parameter: (name) => parameterByName(name, this.plans, args, results),
      onError: (error) => errors.push(error),
      throwIfAborted() {
        if (transport.isDisconnected?.(call))
          throw new HttpException('The client has disconnected.', CLIENT_CLOSED_REQUEST);
      },
    };
    return after(engine.conclude(state, results, caller), (violations) => {
      const thrown = violations.length === 0 ? errors : errors.filter(isDeliberate);
      if (thrown.length > 0) throw thrown[0];
      if (violations.length === 0) return;
      for (const error of errors) logger.error(error);
      // Set here as well as in the filter, since an app's own filter may be the one that replies.
      const { contentType } = exceptions;
      if (contentType && transport === HTTP) setContentType(call[1] as HttpResponse, contentType);
      throw exceptions.create(violations, caller.request);
    });
  }
}
