// The self-test of the hooks in `context-creators.ts`: Nest may not serve a handler with rules that they have not seen.
// It cannot wait for every handler to be seen, as an app serves only some transports, and may connect one at any time.
// So each check starts from a sign that Nest is setting a handler up. For a request-scoped one, that is its first call.
import type { ModulesContainer } from '@nestjs/core';
import { nameOf } from '../../declaration/class.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { methodOf } from '../../declaration/record/declaring-classes.js';
import { singletonOf } from '../metadata/container.js';
import { isBoundByGraphQl, onPipesRead, takesRawArguments } from '../metadata/handler-metadata.js';
import { unsupportedNestError } from '../metadata/nest-support.js';
import { parameterKindOf } from '../metadata/parameter-kinds.js';
import { hasRules } from '../parameters/treatment.js';
import type { ScannedHandler } from '../routes/routes.js';
import { GRAPHQL } from '../transports/graphql.js';
import type { Transport } from '../transports/transport.js';
import { OTHER } from '../transports/transports.js';
import { canRecogniseApp, isHooked, isSettingUpInSight, type NestHandler } from './context-creators.js';

function needsCheck({ parameters, reply }: ScannedHandler): boolean {
  return reply !== undefined || parameters.some(({ declaration }) => hasRules(declaration));
}

function unreachableError(handlers: readonly Pick<ScannedHandler, 'target' | 'method'>[]): DeclarationError {
  return new DeclarationError(
    handlers.map(
      ({ target, method }) =>
        `${nameOf(target)}.${method}: its rules would never run, as Nest sets it up through a package that nestjs-constraints cannot reach. ` +
        'Install one copy of each @nestjs package, beside nestjs-constraints, in a version that it supports.',
    ),
  );
}

export class WiringProof {
  /** By prototype. */
  readonly #handlers = new Map<unknown, ScannedHandler[]>();
  readonly #seen = new Set<ScannedHandler>();
  #count = 0;

  /** `scanned` grows with each scan. */
  constructor(private readonly scanned: readonly ScannedHandler[]) {}

  #withRules(transport: Transport): ScannedHandler[] {
    return this.scanned.filter((handler) => handler.transport === transport && needsCheck(handler));
  }

  /** Starts to watch the handlers that were scanned since the last time. The hooks must be in place. */
  watch(): void {
    const added = this.scanned.slice(this.#count).filter(({ transport }) => transport !== OTHER);
    this.#count = this.scanned.length;
    for (const handler of added) {
      const prototype: unknown = handler.target.prototype;
      this.#handlers.set(prototype, [...(this.#handlers.get(prototype) ?? []), handler]);
    }
    const withRules = added.filter(needsCheck);
    const unhooked = withRules.filter(({ transport }) => !isHooked(transport));
    if (unhooked.length > 0) throw unreachableError(unhooked);
    // Any version and any copy of Nest must read a class's `@UsePipes` to set up one of its handlers.
    for (const target of new Set(withRules.map((handler) => handler.target)))
      onPipesRead(target, refuseOutOfSight(this.#handlers.get(target.prototype)?.filter(needsCheck) ?? []));
  }

  /** Throws unless Nest fills each parameter that has rules from where the scan found it. */
  confirm({ instance, method, transport, slots }: NestHandler): void {
    const handler = this.#handlers.get(Object.getPrototypeOf(instance))?.find((each) => each.method === method);
    if (handler?.transport !== transport || this.#seen.has(handler)) return;
    // A resolver without parameter decorators is checked from the call's own arguments.
    const isRaw = transport === GRAPHQL && takesRawArguments(handler.target, method);
    const isFilled = handler.parameters.every(
      ({ declaration }) =>
        !hasRules(declaration) ||
        slots.some(({ index, type }) => index === declaration.index && parameterKindOf(type) === declaration.kind),
    );
    if (!isRaw && !isFilled)
      throw unsupportedNestError(`it fills the parameters of ${nameOf(handler.target)}.${method} in another way`);
    this.#seen.add(handler);
  }

  hasSeen(transport: Transport): boolean {
    return [...this.#seen].some((handler) => handler.transport === transport);
  }

  /** For a handler that Nest sets up past our creators. The others of its transport would go the same way. */
  refuseUnwired(instance: object, callback: unknown): void {
    // Tracing may have wrapped the handler on its way here, and then keeps its name.
    const { name } = callback as { name?: unknown };
    const unwired = this.#handlers
      .get(Object.getPrototypeOf(instance))
      ?.find(
        ({ target, method }) =>
          name === method || methodOf(target, method) === callback || Reflect.get(instance, method) === callback,
      );
    const missed = unwired ? this.#withRules(unwired.transport) : [];
    if (missed.length > 0) throw unreachableError(missed);
  }

  /** For when Nest has set up all the resolvers and routes that are not request-scoped. */
  finish(modules: ModulesContainer): void {
    if (this.scanned.some(needsCheck) && !canRecogniseApp(modules))
      throw unsupportedNestError('it keeps the modules of an app in another place');
    // @nestjs/graphql can call a resolver directly, and then reads no pipes. It serves a module's resolvers all or none.
    const served = [...this.#seen].filter(({ transport }) => transport === GRAPHQL);
    const hosts = [...modules.values()].filter((module) => served.some(({ target }) => singletonOf(module, target)));
    const missed = this.#withRules(GRAPHQL).filter(
      (handler) =>
        !this.#seen.has(handler) &&
        isBoundByGraphQl(handler.target, handler.method) &&
        hosts.some((module) => singletonOf(module, handler.target)),
    );
    // A testing module's next app sets them all up again.
    this.#seen.clear();
    if (missed.length > 0) throw unreachableError(missed);
  }
}

/** The class keeps this function after its app has closed, so it holds only names. */
function refuseOutOfSight(handlers: readonly ScannedHandler[]): () => void {
  const names = handlers.map(({ target, method }) => ({ target, method }));
  return () => {
    if (!isSettingUpInSight()) throw unreachableError(names);
  };
}
