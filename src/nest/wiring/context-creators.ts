// How the check gets between a handler's pipes and the handler. On every transport, a "context creator" of Nest's is
// given the very function that it will call, and makes a function that fills that one's arguments. We supply the latter.
// So it does not matter how the handler was made or wrapped, and no class of the app's is changed.
//
// Nest does not promise any of this. Where it has moved, a handler is refused and not left unchecked: see `WiringProof`.
import type { PipeTransform } from '@nestjs/common';
import { ExternalContextCreator, type ModulesContainer } from '@nestjs/core';
import { PipesContextCreator } from '@nestjs/core/pipes/pipes-context-creator.js';
import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';
import { type HandlerScope, handlerScopeIn, inScope } from '../calls/handler-call.js';
import { unsupportedNestError } from '../metadata/nest-support.js';
import { GRAPHQL } from '../transports/graphql.js';
import { HTTP } from '../transports/http.js';
import { OTHER, TRANSPORTS } from '../transports/transports.js';
import type { CallArguments, ContextCreator, ArgumentFiller, Transport } from '../transports/transport.js';
import { type Around, aroundHandler, type HandlerRunner } from './around-handler.js';

/** One parameter that Nest fills. */
export interface ParameterSlot {
  readonly index: number;
  /** Nest's number for the decorator, or a text for a custom one. */
  readonly type: number | string;
  readonly data: unknown;
  readonly metatype?: unknown;
  readonly schema?: unknown;
  /** The pipes declared on the parameter itself. */
  readonly pipes: readonly PipeTransform[];
  readonly extractValue: (...call: unknown[]) => unknown;
}

/** A handler that Nest is setting up: once at start-up, or for each request if its class is request-scoped. */
export interface NestHandler {
  readonly instance: object;
  readonly method: string;
  readonly transport: Transport;
  readonly scope?: HandlerScope | undefined;
  /** The global pipes, the class's and the method's. */
  readonly sharedPipes: readonly PipeTransform[];
  readonly slots: readonly ParameterSlot[];
  /** Nest's own way to fill these slots, each through just its own pipes. It is null if there are none. */
  nestFillerFor(slots: readonly ParameterSlot[]): ArgumentFiller | null;
}

/** `interceptors` and `callback` are those that Nest runs for this call. */
type ReplyCheck = (result: unknown, call: CallArguments, interceptors: unknown, callback: unknown) => unknown;

/** What an app with the module does with its handlers. */
export interface HandlerWiring {
  /** With null, the handler gets the transport's arguments as they are. */
  fillerFor(handler: NestHandler): ArgumentFiller | null;
  /** What makes the reply of a handler's result, if it has `@Returns`. */
  replyCheckFor(handler: Pick<NestHandler, 'instance' | 'method' | 'transport'>): ReplyCheck | undefined;
  /** What to throw in place of an error from the pipes, the check or the handler. */
  translate(error: unknown, transport: Transport, call: CallArguments): unknown;
  /** Whether `translate` has anything to do. */
  translatesErrorsOf(transport: Transport): boolean;
  /** Called for a handler that Nest is setting up without us. It throws if that has rules. */
  refuseUnwiredRules(instance: object, callback: unknown): void;
}

type Method = (this: never, ...args: unknown[]) => unknown;

interface PipesCreator {
  readonly container?: { getModules?(): ModulesContainer };
}

interface Creator extends HandlerRunner {
  readonly pipesContextCreator?: PipesCreator;
  createPipesFn(pipes: readonly PipeTransform[], slots: readonly ParameterSlot[]): ArgumentFiller | null;
}

const wirings = new WeakMap<ModulesContainer, HandlerWiring>();
const extended = new WeakSet<object>();
const hooked = new Set<Transport>([HTTP, GRAPHQL]);
let isWiring = false;
let isAppKnown = false;

function modulesOf(pipesCreator: PipesCreator | undefined): ModulesContainer | undefined {
  return pipesCreator?.container?.getModules?.();
}

function wiringOf(pipesCreator: PipesCreator | undefined): HandlerWiring | undefined {
  const modules = modulesOf(pipesCreator);
  return modules && wirings.get(modules);
}

/** Whether the transport's context creator was found. */
export function isHooked(transport: Transport): boolean {
  return hooked.has(transport);
}

/** Whether Nest is setting up a handler right now under a hook of ours, which knows the app that it is for. */
export function isSettingUpInSight(): boolean {
  return isWiring || isAppKnown;
}

/** Tries the way from a creator to its app on the one creator that every app has from the start. */
export function canRecogniseApp(modules: ModulesContainer): boolean {
  const provider = [...modules.values()].map(({ providers }) => providers.get(ExternalContextCreator)).find(Boolean);
  return modulesOf((provider?.instance as Creator | undefined)?.pipesContextCreator) === modules;
}

/** Replaces `create` for the whole process, once. In an app without the module, each replacement only calls the original. */
function extendCreate(prototype: object, extend: (create: Method) => Method): void {
  if (extended.has(prototype)) return;
  extended.add(prototype);
  const holder = prototype as { create: Method };
  holder.create = extend(holder.create);
}

/** What Nest does off HTTP for a handler that has no filler. */
const passAsTheyAre: ArgumentFiller = (args, ...call) => void args.splice(0, args.length, ...call);

/** Runs Nest's `create` on a stand-in for the creator, which differs from it in a few members and serves one handler. */
function createWired(
  creator: Creator,
  create: (proxy: Creator) => unknown,
  wiring: HandlerWiring,
  handler: Pick<NestHandler, 'instance' | 'method' | 'transport' | 'scope'>,
): unknown {
  let didCreatePipes = false;
  let aroundRoute: ArgumentFiller['aroundRoute'];
  const { transport } = handler;
  const reply = wiring.replyCheckFor(handler);
  if (reply && typeof creator.interceptorsConsumer?.intercept !== 'function')
    throw unsupportedNestError('it calls its handlers in another way');
  const translates = wiring.translatesErrorsOf(transport);
  let didIntercept = false;
  const around: Around = (next, call, interceptors, callback) => {
    didIntercept = true;
    let result = next();
    if (reply) result = result.then((value) => reply(value, inScope(call, handler.scope), interceptors, callback));
    return translates
      ? result.catch((error: unknown) => Promise.reject(wiring.translate(error, transport, call)))
      : result;
  };
  const changes: Partial<Creator> = {
    createPipesFn(sharedPipes, slots) {
      didCreatePipes = true;
      const fill = wiring.fillerFor({
        ...handler,
        sharedPipes,
        slots,
        nestFillerFor: (own) => creator.createPipesFn([], own),
      });
      aroundRoute = fill?.aroundRoute;
      if (!reply) return fill;
      const filler = fill ?? (transport === HTTP ? undefined : passAsTheyAre);
      return (args, ...call) => {
        if (!didIntercept) throw unsupportedNestError('it calls its handlers in another way');
        return filler?.(args, ...call);
      };
    },
    ...((reply || translates) && aroundHandler(creator, around)),
  };
  isWiring = true;
  try {
    const created = create(Object.assign(Object.create(creator) as Creator, changes));
    if (!didCreatePipes) throw unsupportedNestError('it sets up its handlers in another way');
    return aroundRoute ? aroundRoute(created as (...call: unknown[]) => unknown) : created;
  } finally {
    isWiring = false;
  }
}

function extendCreator({ prototype, methodIndex }: ContextCreator, transportIn: (args: unknown[]) => Transport): void {
  extendCreate(
    prototype,
    (create) =>
      function (this: Creator, ...args) {
        const createOn = (creator: Creator): unknown => Reflect.apply(create, creator, args);
        const wiring = wiringOf(this.pipesContextCreator);
        if (!wiring) return createOn(this);
        const [instance, method] = [args[0] as object, args[methodIndex] as string];
        const transport = transportIn(args);
        // Another library may name its handlers as it likes.
        if (transport !== OTHER && typeof Reflect.get(Object(instance) as object, method) !== 'function')
          throw unsupportedNestError('it names its handlers in another way');
        return createWired(this, createOn, wiring, {
          instance,
          method,
          transport,
          scope: handlerScopeIn(args, transport),
        });
      },
  );
}

/** Every creator asks this class for a handler's pipes, even one that we missed, as in a second copy of its package. */
function watchForUnwiredHandlers(): void {
  extendCreate(
    PipesContextCreator.prototype,
    (create) =>
      function (this: PipesCreator, ...args) {
        if (!isWiring) wiringOf(this)?.refuseUnwiredRules(args[0] as object, args[1]);
        isAppKnown = modulesOf(this) !== undefined;
        try {
          return Reflect.apply(create, this, args);
        } finally {
          isAppKnown = false;
        }
      },
  );
}

/** From now on, each handler of the app with these modules goes through `wiring`. Nest must not have read any yet. */
export async function wireHandlers(modules: ModulesContainer, wiring: HandlerWiring): Promise<void> {
  wirings.set(modules, wiring);
  watchForUnwiredHandlers();
  extendCreator({ prototype: RouterExecutionContext.prototype, methodIndex: 2 }, () => HTTP);
  // Another library's transport calls itself `http` unless it says otherwise.
  extendCreator({ prototype: ExternalContextCreator.prototype, methodIndex: 2 }, (args) =>
    args.slice(3).includes(GRAPHQL.name) ? GRAPHQL : OTHER,
  );
  for (const transport of TRANSPORTS) {
    const creator = await transport.load?.();
    if (!creator) continue;
    extendCreator(creator, () => transport);
    hooked.add(transport);
  }
}
