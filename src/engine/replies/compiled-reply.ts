import { DeclarationError } from '../../declaration/declaration-error.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { WriteFunction } from '../../types/kit/type-writer.js';
import type { Call } from '../call.js';
import type { Engine } from '../engine.js';
import type { RootFunction } from '../mode/mode.js';
import { type Audience, ReplyState } from './kit/reply-state.js';
import type { ResultPromises } from './kit/result-promises.js';

/** Why a result is not sent. */
export interface ReplyFailure {
  readonly violations: readonly Violation[];
  /** Sentences for the programmer, none of which repeats a value. */
  readonly advice: readonly string[];
}

/** What a reply needs from its caller, and only off the usual path. `Context` is whatever the caller passes to `send`. */
export interface ReplyCaller<Context> {
  describe(context: Context): Call;
  errorFor(failure: ReplyFailure): Error;
}

/** The functions of one reply: one checks a result and copies what is declared, and one writes that copy. */
export class CompiledReply {
  constructor(
    private readonly engine: Engine,
    private readonly check: RootFunction,
    private readonly write: WriteFunction,
  ) {}

  /** Returns what to send, or throws the caller's error. It makes a promise only if the result or a rule has one. */
  send<Context>(
    result: unknown,
    audience: Audience,
    caller: ReplyCaller<Context>,
    context: Context,
    promises?: ResultPromises,
  ): Eventually<unknown> {
    const state = new ReplyState(this.engine.settings, audience, promises);
    let copy: unknown;
    try {
      copy = this.check(result, state);
    } catch (error) {
      throw refusalFor(error, caller);
    }
    if (state.size === 0 && state.structuralFailures === 0 && state.promises === undefined)
      return this.write(copy, state);
    const { promises: met } = state;
    if (!met?.isWaiting) return this.#conclude(copy, state, caller, context);
    return met.settle(state.settings.maxDepth).then(
      () => this.send(result, audience, caller, context, met),
      (error: unknown) => Promise.reject(refusalFor(error, caller)),
    );
  }

  #conclude<Context>(
    copy: unknown,
    state: ReplyState,
    caller: ReplyCaller<Context>,
    context: Context,
  ): Eventually<unknown> {
    const results = [{ origin: { rootName: undefined }, value: copy, findings: state.take(0) }];
    return after(this.engine.conclude(state, results, caller.describe(context)), (violations) => {
      if (violations.length === 0 && state.structuralFailures === 0) return this.write(copy, state);
      throw caller.errorFor({ violations, advice: [...(state.advice ?? [])] });
    });
  }
}

/** An error from the app's own getters and promises passes as it is. */
function refusalFor(error: unknown, caller: ReplyCaller<never>): unknown {
  return error instanceof DeclarationError ? caller.errorFor({ violations: [], advice: error.problems }) : error;
}
