// What Nest's decorators say of a handler. Nest does not promise these keys, so `checkNestFits` tries them at start-up.
import { Body, createParamDecorator, Get, Headers, Param, Query } from '@nestjs/common';
import type { Class } from '../../declaration/class.js';
import { declaringClasses, methodOf } from '../../declaration/record/declaring-classes.js';
import { isDto } from '../../declaration/record/recorded.js';
import { HTTP } from '../transports/http.js';
import { OTHER, TRANSPORTS } from '../transports/transports.js';
import type { Transport } from '../transports/transport.js';

const ARGUMENTS = '__routeArguments__';
const PIPES = '__pipes__';
const CUSTOM = '__customRouteArgs__';
const IMPLIED = Symbol.for('nestjs-constraints.implied');
const KINDS: Record<string, ArgumentKind> = {
  3: 'body',
  4: 'query',
  5: 'param',
  6: 'headers',
  8: 'file',
  9: 'files',
  10: 'host',
  14: 'cookies',
  15: 'cookies',
};

/** GraphQL's arguments, a WebSocket message and a microservice's payload are each a `body` to Nest. */
export type ArgumentKind =
  'body' | 'query' | 'param' | 'headers' | 'host' | 'cookies' | 'file' | 'files' | 'custom' | 'other';

interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

type Entries = Readonly<Record<string, Entry>>;

/** One parameter of a handler that Nest fills. */
export interface Argument {
  readonly index: number;
  readonly kind: ArgumentKind;
  readonly data: unknown;
  readonly emitted: unknown;
  /** Of its own. */
  readonly hasPipes: boolean;
  /** Nest's own Standard Schema pipe checks it. */
  readonly hasSchema: boolean;
}

/** `type` is Nest's number for a decorator, or the key of its entry. */
export function argumentKind(type: number | string): ArgumentKind {
  const text = String(type);
  return text.includes(CUSTOM) ? 'custom' : (KINDS[text.split(':')[0] as string] ?? 'other');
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
function writtenEntries(target: Class, method: string): Entries | undefined {
  const { constructor } = target.prototype as object;
  const isTheirs = constructor !== target && methodOf(constructor as Class, method) === methodOf(target, method);
  const entries = [...(isTheirs ? [constructor] : []), target]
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
  return writtenEntries(target, method) ?? impliedEntries(target, method);
}

export function argumentsOf(target: Class, method: string): Argument[] {
  const entries = Object.entries(entriesOf(target, method));
  const types = entries.length > 0 ? emittedTypesOf(target, method) : undefined;
  const byIndex = new Map<number, Argument>();
  for (const [key, { index, data, pipes = [], schema }] of entries) {
    const [hasPipes, hasSchema] = [pipes.length > 0, schema !== undefined];
    byIndex.set(index, { index, kind: argumentKind(key), data, emitted: types?.[index], hasPipes, hasSchema });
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
  return transportOf(target, method) !== OTHER || argumentsOf(target, method).length > 0;
}

export function hasHandlers(target: Class): boolean {
  return isController(target) || membersOf(target).some((method) => isHandler(target, method));
}

/** The pipes that stand on a parameter, on its handler and on its controller: classes or instances. */
export interface WrittenPipes {
  readonly own: readonly unknown[];
  readonly ofHandler: readonly unknown[];
  readonly ofClass: readonly unknown[];
}

export function pipesOf(target: Class, method: string, index: number): WrittenPipes {
  const on = (holder: object | undefined): unknown[] =>
    (holder && (Reflect.getMetadata(PIPES, holder) as unknown[] | undefined)) ?? [];
  return {
    own: Object.values(entriesOf(target, method)).flatMap((entry) => (entry.index === index && entry.pipes) || []),
    ofHandler: on(methodOf(target, method)),
    ofClass: on(target),
  };
}

/** Whether Nest hands the resolver GraphQL's four arguments as they are, and runs no pipe. */
export function takesRawArguments(target: Class, method: string): boolean {
  return writtenEntries(target, method) === undefined;
}

/**
 * `@nestjs/graphql` calls a field resolver without parameter decorators directly, past every context creator.
 * These entries, for the root, the arguments, the context and the info, keep it from doing so.
 */
export function keepFromDirectCalls(target: Class, method: string): void {
  const entries = [0, 3, 1, 2].map((type, index) => [`${type}:${index}`, { index, pipes: [] }]);
  const { constructor } = target.prototype as object;
  Reflect.defineMetadata(ARGUMENTS, { ...Object.fromEntries(entries), [IMPLIED]: true }, constructor, method);
}

/** Nest 10 misspells the key. */
const PASSTHROUGH = ['__responsePassthrough__', '__reponsePassthrough__'];
const OTHER_REPLIES = { __renderTemplate__: '@Render', __redirect__: '@Redirect', __sse__: '@Sse' };

/** The decorator through which an HTTP handler replies with something other than its result, if it has one. */
export function otherReplyOf(target: Class, method: string): string | undefined {
  const handler = methodOf(target, method) ?? {};
  const takes = (type: number): boolean =>
    Object.keys(entriesOf(target, method)).some((key) => key.startsWith(`${type}:`));
  const passesThrough = declaringClasses(target, method).some((link) =>
    PASSTHROUGH.some((key) => Reflect.getMetadata(key, link, method)),
  );
  if (!passesThrough && (takes(1) || takes(2))) return `${takes(1) ? '@Res()' : '@Next()'} without passthrough`;
  return Object.entries(OTHER_REPLIES).find(([key]) => Reflect.hasMetadata(key, handler))?.[1];
}

export function misfit(reason: string): Error {
  return new Error(
    `nestjs-constraints does not fit this version of Nest: ${reason}, so requests would pass unchecked. ` +
      'Use Nest 10, 11 or 12, or update nestjs-constraints.',
  );
}

export function checkNestFits(): void {
  class Probe {
    handle(): void {}
  }
  const decorators = [Body(), Query('name'), Param(), Headers(), createParamDecorator(() => undefined)()];
  decorators.forEach((decorate, index) => decorate(Probe.prototype, 'handle', index));
  Get()(Probe.prototype, 'handle', Object.getOwnPropertyDescriptor(Probe.prototype, 'handle') as PropertyDescriptor);
  const seen = argumentsOf(Probe, 'handle').map(({ kind, data }) => `${kind}${typeof data === 'string' ? data : ''}`);
  const fits = seen.join() === 'body,queryname,param,headers,custom' && transportOf(Probe, 'handle') === HTTP;
  if (!fits) throw misfit('its route metadata has changed');
}
