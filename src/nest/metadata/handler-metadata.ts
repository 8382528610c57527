// What Nest's decorators say of a handler. Nest does not promise these keys, so `checkNestIsSupported` tries them at start-up.
import type { Class } from '../../declaration/class.js';
import { declaringClasses, methodOf } from '../../declaration/record/declaring-classes.js';
import { isDto } from '../../declaration/record/recorded.js';
import { OTHER, TRANSPORTS } from '../transports/transports.js';
import type { Transport } from '../transports/transport.js';
import { type ParameterKind, parameterKindOf } from './parameter-kinds.js';

const ARGUMENTS = '__routeArguments__';
const PIPES = '__pipes__';
const RESOLVER_TYPE = 'graphql:resolver_type';
const IMPLIED = Symbol.for('nestjs-constraints.implied');
const WATCHER = Symbol.for('nestjs-constraints.pipes-watcher');

interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

type Entries = Readonly<Record<string, Entry>>;

/** One parameter of a handler that Nest fills. */
export interface ParameterMetadata {
  readonly index: number;
  readonly kind: ParameterKind;
  readonly data: unknown;
  readonly emitted: unknown;
  /** Whether pipes are declared on the parameter itself. */
  readonly hasPipes: boolean;
  /** Nest's own Standard Schema pipe checks it. */
  readonly hasSchema: boolean;
}

/** `undefined` if the compiler emitted none. */
export function emittedTypesOf(target: Class, method: string): unknown[] | undefined {
  return declaringClasses(target, method)
    .map(
      ({ prototype }) =>
        Reflect.getOwnMetadata('design:paramtypes', prototype as object, method) as unknown[] | undefined,
    )
    .find(Boolean);
}

export function transportOf(target: Class, method: string): Transport {
  const handler = methodOf(target, method);
  return (
    (handler && TRANSPORTS.find(({ markers }) => markers.some((key) => Reflect.hasMetadata(key, handler)))) ?? OTHER
  );
}

/** Nest reads them from the class, or from its prototype's `constructor`, which a mixin or a class decorator may change. */
function declaredEntries(target: Class, method: string): Entries | undefined {
  const { constructor } = target.prototype as object;
  const isOnConstructor = constructor !== target && methodOf(constructor as Class, method) === methodOf(target, method);
  const entries = [...(isOnConstructor ? [constructor] : []), target]
    .map((holder) => Reflect.getMetadata(ARGUMENTS, holder, method) as Entries | undefined)
    .find(Boolean);
  return entries && IMPLIED in entries ? undefined : entries;
}

/** The payload of a handler without parameter decorators. */
function impliedEntries(target: Class, method: string): Entries {
  const { name, payloadIndex: index } = transportOf(target, method);
  if (index === undefined) return {};
  const types = emittedTypesOf(target, method) ?? [];
  // Nest runs no pipe on such a resolver, so it is left as it is unless there are rules to run.
  return index >= types.length || (name === 'graphql' && !isDto(types[index])) ? {} : { [`3:${index}`]: { index } };
}

function entriesOf(target: Class, method: string): Entries {
  return declaredEntries(target, method) ?? impliedEntries(target, method);
}

export function parameterMetadataOf(target: Class, method: string): ParameterMetadata[] {
  const entries = Object.entries(entriesOf(target, method));
  const types = entries.length > 0 ? emittedTypesOf(target, method) : undefined;
  const byIndex = new Map<number, ParameterMetadata>();
  for (const [key, { index, data, pipes = [], schema }] of entries) {
    const [hasPipes, hasSchema] = [pipes.some(Boolean), schema !== undefined];
    byIndex.set(index, { index, kind: parameterKindOf(key), data, emitted: types?.[index], hasPipes, hasSchema });
  }
  return [...byIndex.values()].sort((first, second) => first.index - second.index);
}

export function membersOf(target: Class): string[] {
  const names = new Set<string>();
  for (
    let link = target.prototype as object | null;
    link && Reflect.getPrototypeOf(link);
    link = Reflect.getPrototypeOf(link)
  ) {
    for (const name of Object.getOwnPropertyNames(link)) names.add(name);
  }
  names.delete('constructor');
  return [...names];
}

export function isController(target: Class): boolean {
  return Reflect.hasMetadata('__controller__', target);
}

export function isHandler(target: Class, method: string): boolean {
  return transportOf(target, method) !== OTHER || parameterMetadataOf(target, method).length > 0;
}

export function hasHandlers(target: Class): boolean {
  return isController(target) || membersOf(target).some((method) => isHandler(target, method));
}

/** The pipes declared on a parameter, on its handler and on its controller: classes or instances. */
export interface DeclaredPipes {
  readonly own: readonly unknown[];
  readonly ofHandler: readonly unknown[];
  readonly ofClass: readonly unknown[];
}

function pipesOn(holder: object | undefined): unknown[] {
  const pipes = (holder && (Reflect.getMetadata(PIPES, holder) as unknown[] | undefined)) ?? [];
  return pipes.filter((pipe) => !(WATCHER in Object(pipe)));
}

/** Calls `onRead` whenever Nest collects the pipes for a handler of the class. Nest then drops this entry, as it is no pipe. */
export function onPipesRead(target: Class, onRead: () => void): void {
  const watcher = Object.defineProperty({ [WATCHER]: true }, 'transform', { get: onRead });
  for (const holder of new Set([target, (target.prototype as object).constructor]))
    Reflect.defineMetadata(PIPES, [...pipesOn(holder), watcher], holder);
}

export function pipesOf(target: Class, method: string, index: number): DeclaredPipes {
  return {
    own: Object.values(entriesOf(target, method)).flatMap(
      (entry) => (entry.index === index && entry.pipes?.filter(Boolean)) || [],
    ),
    ofHandler: pipesOn(methodOf(target, method)),
    ofClass: pipesOn(target),
  };
}

/** Whether it resolves a query, a mutation, a subscription, or a field of the type that its class names. */
export function isBoundByGraphQl(target: Class, method: string): boolean {
  const handler = methodOf(target, method) ?? {};
  const type: unknown = Reflect.getMetadata(RESOLVER_TYPE, handler) ?? Reflect.getMetadata(RESOLVER_TYPE, target);
  const isField = Reflect.hasMetadata('graphql:resolve_property', handler);
  return isField ? type !== undefined : ['Query', 'Mutation', 'Subscription'].includes(type as string);
}

/** Whether Nest hands the resolver GraphQL's four arguments as they are, and runs no pipe. */
export function takesRawArguments(target: Class, method: string): boolean {
  return declaredEntries(target, method) === undefined;
}

/**
 * `@nestjs/graphql` calls a field resolver without parameter decorators directly, past every context creator.
 * These entries, for the root, the arguments, the context and the info, keep it from doing so.
 */
export function preventDirectCalls(target: Class, method: string): void {
  const entries = [0, 3, 1, 2].map((type, index) => [`${type}:${index}`, { index, pipes: [] }]);
  const { constructor } = target.prototype as object;
  Reflect.defineMetadata(ARGUMENTS, { ...Object.fromEntries(entries), [IMPLIED]: true }, constructor, method);
}

/** Nest 10 misspells the key. */
const PASSTHROUGH = ['__responsePassthrough__', '__reponsePassthrough__'];
const OTHER_REPLIES = { __renderTemplate__: '@Render', __redirect__: '@Redirect', __sse__: '@Sse' };

/** The decorator through which an HTTP handler replies with something other than its result, if it has one. */
export function replyBypassOf(target: Class, method: string): string | undefined {
  const handler = methodOf(target, method) ?? {};
  const takes = (type: number): boolean =>
    Object.keys(entriesOf(target, method)).some((key) => key.startsWith(`${type}:`));
  const passesThrough = declaringClasses(target, method).some((link) =>
    PASSTHROUGH.some((key) => Reflect.getMetadata(key, link, method)),
  );
  if (!passesThrough && (takes(1) || takes(2))) return `${takes(1) ? '@Res()' : '@Next()'} without passthrough`;
  return Object.entries(OTHER_REPLIES).find(([key]) => Reflect.hasMetadata(key, handler))?.[1];
}
