import { HttpException } from '@nestjs/common';
import type { Class } from '../../declaration/class.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { after, type Eventually, together } from '../../declaration/eventually.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { Call } from '../../engine/call.js';
import { partWithoutRow, partWithRow } from '../../engine/partial/root-part.js';
import { type ObjectPart, ValidationState } from '../../engine/runtime/validation-state.js';
import { AppContext } from '../calls/app-context.js';
import { handlerCall, type HandlerScope, inScope } from '../calls/handler-call.js';
import { logger } from '../config/log.js';
import { type HttpResponse, setContentType } from '../errors/http-response.js';
import type { ValidationException } from '../errors/validation.exception.js';
import { whyTextIsDamaged } from '../files/damaged-text.js';
import { RouteFiles, takesFiles } from '../files/route-files.js';
import { BoundParameter } from '../parameters/bound-parameter.js';
import { isUploaded } from '../parameters/parameter-declaration.js';
import { loadRow } from '../parameters/patch-loader.js';
import { hasRules } from '../parameters/treatment.js';
import { hasParsedJsonBody, whyBodyIsUnreadable } from '../request/body-violation.js';
import { type HttpRequest, isEmptyAndUnparsed, isForm, isMultipart } from '../request/request.js';
import { HTTP } from '../transports/http.js';
import type { CallArguments, Transport } from '../transports/transport.js';
import { BoundArguments, type Traces } from './bound-arguments.js';
import { parameterByName } from './context-parameter.js';
import type { HandlerClass, ParameterPlan } from './routes.js';

/** As nginx logs a request that its client has closed. */
const CLIENT_CLOSED_REQUEST = 499;

/** Whether the app threw it to say something, and did not merely stumble over bad input. */
function isDeliberate(error: unknown): boolean {
  return (
    error instanceof HttpException ||
    error instanceof DeclarationError ||
    typeof (error as { getError?: unknown } | null)?.getError === 'function'
  );
}

/**
 * The exception for a call that is not valid. It is never thrown here: V8 does not optimise a function that only ends
 * by throwing, and a throw costs more than the check.
 */
type Refusal = Eventually<ValidationException | undefined>;

function rejectIfRefused(exception: ValidationException | undefined): Eventually<void> {
  return exception && Promise.reject(exception);
}

/** One handler in one app. It checks all parameters together, so that one reply has all that is wrong. */
export class Route {
  /** Set if a parameter takes files. */
  readonly files: RouteFiles | undefined;
  /** Parameters with `@PatchOf` are bound last, once the others have determined whether their rows can be loaded. */
  readonly #patched: readonly BoundParameter[];
  readonly #unpatched: readonly BoundParameter[];
  /** A route with none of our decorators does not call `resolveGroups`. */
  readonly #hasRules: boolean;
  readonly #readsBody: boolean;
  /** The index of the parameter that takes the whole body as an object or a list, if one does. */
  readonly #wholeBody: number | undefined;

  constructor(
    private readonly transport: Transport,
    parameters: readonly BoundParameter[],
    /** Every parameter that Nest fills, including those that we leave alone. */
    private readonly plans: readonly ParameterPlan[],
    private readonly context: AppContext,
    private readonly owner: Pick<HandlerClass, 'validators' | 'providers'>,
    private readonly scope?: HandlerScope,
  ) {
    this.#patched = parameters.filter(({ loader }) => loader);
    this.#unpatched = parameters.filter(({ loader }) => !loader);
    this.#hasRules = parameters.some(({ declaration }) => hasRules(declaration));
    this.#readsBody = transport === HTTP && parameters.some(({ isBody }) => isBody);
    this.#wholeBody = parameters.find(({ needsParsedBody }) => needsParsedBody)?.declaration.index;
    const fileTakers = transport === HTTP ? parameters.filter(takesFiles) : [];
    const hasFileParameter = plans.some(({ declaration }) => isUploaded(declaration));
    this.files =
      fileTakers.length > 0
        ? new RouteFiles(fileTakers, hasFileParameter, (request) => context.engine.groupsOf(request))
        : undefined;
  }

  /** Replaces each of `args` with its bound value, or fails. It returns a promise only to reject, or if there is something to wait for. */
  check(args: unknown[], call: CallArguments, traces?: Traces): Eventually<void> {
    return after(this.#refusalOf(args, call, traces), rejectIfRefused);
  }

  #refusalOf(args: unknown[], call: CallArguments, traces: Traces | undefined): Refusal {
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

  #checkUnusualBody(args: unknown[], call: CallArguments, traces: Traces | undefined): Refusal {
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
  ): Refusal {
    const { transport, context } = this;
    const request = transport.requestOf(call);
    const groups = this.#hasRules ? context.engine.groupsOf(request) : undefined;
    const state = new ValidationState(context.engine.settings, request);
    const hasTextNumbers = transport.sendsNumbersAsText?.(call) === true;
    const bound = new BoundArguments(args, state, { isFormBody, groups }, traces, hasTextNumbers);
    if (unreadable) bound.refuseBody(unreadable);
    for (const parameter of this.#unpatched) bound.bind(parameter);
    return bound.isClean && this.#patched.length === 0 ? undefined : this.#conclude(bound, call);
  }

  #conclude(bound: BoundArguments, call: CallArguments): Refusal {
    const { transport } = this;
    const { engine } = this.context;
    const caller: Call = {
      parameter: (name) => parameterByName(name, this.plans, bound.args, bound.results),
      onError: (error) => bound.errors.push(error),
      throwIfAborted() {
        if (transport.isDisconnected?.(call))
          throw new HttpException('The client has disconnected.', CLIENT_CLOSED_REQUEST);
      },
      ...handlerCall(transport, inScope(call, this.scope), this.owner.validators),
    };
    return after(bound.conclude(engine, caller), (first) => {
      if (this.#patched.length === 0 || bound.state.full) return this.#respond(first, bound, call);
      const isAddressed = bound.errors.length === 0 && !first.some((each) => each.in === 'path' || each.in === 'query');
      const loads = isAddressed && !bound.isBodyUnreadable;
      const parts = together(this.#patched, ({ loader }) => (loads ? this.#load(loader as Class, caller) : undefined));
      return after(parts, (loaded) => {
        this.#patched.forEach((parameter, index) => bound.bind(parameter, loaded[index] ?? partWithoutRow()));
        return after(bound.conclude(engine, caller), (second) => this.#respond([...first, ...second], bound, call));
      });
    });
  }

  #load(loader: Class, { request, resolve, parameter }: Call): Eventually<ObjectPart> {
    // The validators' own `resolve` keeps the loader in their scope.
    const instance = (resolve ?? this.owner.providers.resolverFor(request))(loader);
    return after(
      loadRow(loader, instance, { request: request as ValidationRequest, parameter: (name) => parameter?.(name) }),
      partWithRow,
    );
  }

  /** The app's code may throw on one value because another is bad. The client then gets the violation, and the error is logged. */
  #respond(
    violations: readonly Violation[],
    { errors, state }: BoundArguments,
    call: CallArguments,
  ): ValidationException | undefined {
    const { exceptions } = this.context;
    const thrown = violations.length === 0 ? errors : errors.filter(isDeliberate);
    if (thrown.length > 0) throw thrown[0];
    if (violations.length === 0) return undefined;
    for (const error of errors) logger.error(error);
    // Set here as well as in the filter, since an app's own filter may be the one that replies.
    const { contentType } = exceptions;
    if (contentType && this.transport === HTTP) setContentType(call[1] as HttpResponse, contentType);
    return exceptions.refuse(violations, state.request);
  }
}
