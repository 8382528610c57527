import type { ExecutionContext } from '@nestjs/common';
import type { Class } from '../../declaration/class.js';
import { after } from '../../declaration/eventually.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { CallOptions } from '../../engine/deferred/rule-queue.js';
import type { RootResult } from '../../engine/engine.js';
import { ValidationState } from '../../engine/runtime/validation-state.js';
import type { Responder } from '../reply/responder.js';
import { type HttpResponse, setContentType } from '../reply/response.js';
import { hasOwnError, rejectOn } from '../transports/transport-error.js';
import { ValidationException } from '../validation.exception.js';
import { markRejected, type Transport } from '../wiring/nest-internals.js';
import { whyBodyIsUnreadable, bodyResult } from './body-violation.js';
import type { Parameter } from './parameter.js';
import { type HttpRequest, requestOf } from './request.js';
import type { ValidatorClasses } from './validator-classes.js';

/** One handler in one app. It checks all parameters together, so that one reply has all that is wrong. */
export class Route {
  readonly #readsBody: boolean;
  readonly #needsParsedBody: boolean;

  constructor(
    readonly target: Class,
    readonly method: string,
    readonly transport: Transport,
    readonly parameters: readonly Parameter[],
    private readonly responder: Responder,
    private readonly validators: ValidatorClasses | undefined,
  ) {
    this.#readsBody = parameters.some(({ source }) => source.kind === 'body');
    this.#needsParsedBody = parameters.some(({ needsParsedBody }) => needsParsedBody);
  }

  /** Replaces each of `args` with its bound value and calls `proceed`, or throws. It is async only if a rule is. */
  handle(args: unknown[], context: ExecutionContext, proceed: () => unknown): unknown {
    // One method may serve two transports, so the call says which it is. A transport of others' calls itself `http`.
    const type = context.getType<Transport>();
    const transport = type === 'http' && this.transport !== 'http' ? 'other' : type;
    if (!hasOwnError(transport)) return this.#check(args, context, transport, proceed);
    // No filter of ours sees what a gateway, a hybrid app or a field resolver throws.
    const translate = (error: unknown): Promise<never> => {
      if (!(error instanceof ValidationException)) throw error;
      return rejectOn(transport, this.responder.finish(error, requestOf(context)));
    };
    try {
      const result = this.#check(args, context, transport, proceed);
      return result instanceof Promise ? result.catch(translate) : result;
    } catch (error) {
      return translate(error);
    }
  }

  #check(args: unknown[], context: ExecutionContext, transport: Transport, proceed: () => unknown): unknown {
    const { engine } = this.responder;
    const http = transport === 'http' ? context.getArgByIndex<HttpRequest>(0) : undefined;
    const unreadable = http && this.#readsBody ? whyBodyIsUnreadable(http, this.#needsParsedBody) : undefined;
    const state = new ValidationState(engine.settings);
    const results: RootResult[] = unreadable ? [bodyResult(unreadable)] : [];
    for (const parameter of this.parameters) {
      const { index, kind } = parameter.source;
      if (unreadable && kind === 'body') continue;
      const value = (args[index] = parameter.bind(args[index], state, http));
      if (state.size > 0) results.push({ origin: parameter.origin, value, findings: state.take(0) });
    }
    if (results.length === 0) return proceed();

    const request = requestOf(context);
    let locale: string | undefined;
    const call: CallOptions = {
      allowsAsync: true,
      request,
      locale: () => (locale ??= this.responder.localeOf(request)),
      // To a GraphQL resolver's scoped providers, the request is the whole context.
      resolve: this.validators?.resolverFor(transport === 'graphql' ? context.getArgByIndex(2) : request),
    };
    return after(engine.conclude(state, results, call), (violations) =>
      violations.length === 0 ? proceed() : this.#refuse(violations, request, http && context.getArgByIndex(1)),
    );
  }

  #refuse(violations: readonly Violation[], request: unknown, response: HttpResponse | undefined): never {
    if (response) {
      markRejected(request as object);
      // Set here as well as in the filter, since an app's own filter may be the one that replies.
      const { contentType } = this.responder;
      if (contentType) setContentType(response, contentType);
    }
    throw this.responder.exceptionFor(violations, request);
  }
}
