// Everything that leans on what Nest does not promise is in this file. `checkNestFits` fails at start-up if it has moved.
import { Body, createParamDecorator, type ExecutionContext, Get, Headers, Param, Query } from '@nestjs/common';
import { ModuleRef, type ModulesContainer } from '@nestjs/core';
import { type Class, lineageOf } from '../../declaration/class.js';
import { isDto } from '../../declaration/record/recorded.js';

const ARGUMENTS = '__routeArguments__';
const PIPES = '__pipes__';
const CUSTOM = '__customRouteArgs__';
const EXTRA_KEY = `nestjs-constraints${CUSTOM}:extra`;
const OURS = Symbol.for('nestjs-constraints.wiring');
const KINDS: Record<string, ArgumentKind> = {
  3: 'body',
  4: 'query',
  5: 'param',
  6: 'headers',
  10: 'host',
  14: 'cookies',
  15: 'cookies',
};
/** Where the payload goes in a handler that has no parameter decorator at all. */
const PAYLOAD_INDEX: Partial<Record<Transport, number>> = { rpc: 0, ws: 1, graphql: 1 };
const TRANSPORTS = [
  ['method', 'http'],
  ['websockets:message_mapping', 'ws'],
  ['microservices:pattern', 'rpc'],
  ['graphql:resolver_type', 'graphql'],
  ['graphql:resolver_name', 'graphql'],
] as const;

export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
export type Transport = (typeof TRANSPORTS)[number][1] | 'other';
/** GraphQL's arguments, a WebSocket message and a microservice's payload are each a `body` to Nest. */
export type ArgumentKind = 'body' | 'query' | 'param' | 'headers' | 'host' | 'cookies' | 'custom' | 'other';

type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Entry {
  readonly index: number;
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
  readonly factory?: Wiring['extract'];
}

/** One decorated parameter of a handler, as the user wrote it. */
export interface Argument {
  readonly index: number;
  readonly kind: ArgumentKind;
  readonly data: unknown;
  readonly emitted: unknown;
  readonly hasPipes: boolean;
  /** Nest's own Standard Schema pipe checks it. */
  readonly hasSchema: boolean;
}

/** What `wire` adds to a handler. None of it may know an app, since a class can serve several. */
export interface Wiring {
  /** Makes the value of one more argument, after the user's. */
  extract(data: unknown, context: ExecutionContext): unknown;
  /** The pipe of that argument. */
  readonly lastPipe: Class;
  /** Goes before the own pipes of each argument in `foreign`. */
  readonly firstPipe: Class;
  readonly foreign: ReadonlySet<number>;
  /** Wraps the handler, to take that argument away again. */
  wrap(handler: Method): Method;
}

const isOurs = (candidate: unknown): boolean => typeof candidate === 'function' && Object.hasOwn(candidate, OURS);
const markOurs = <Marked extends object>(target: Marked): Marked =>
  Object.defineProperty(target, OURS, { value: true });

function typesOf(target: Class, method: string): unknown[] {
  return (Reflect.getMetadata('design:paramtypes', target.prototype as object, method) as unknown[] | undefined) ?? [];
}

/** What Nest hands to a handler without parameter decorators, spelt out so that it can be wired like any other. */
function impliedEntries(target: Class, method: string): Record<string, Entry> {
  const types = typesOf(target, method);
  const transport = types.length > 0 ? transportOf(target, method) : 'other';
  const payload = PAYLOAD_INDEX[transport] ?? Infinity;
  // Nest runs no pipe on such a resolver, so it is left as it is unless there are rules to run.
  if (payload >= types.length || (transport === 'graphql' && !isDto(types[payload]))) return {};
  const entries = types.map((_type, index): [string, Entry] =>
    index === payload
      ? [`3:${index}`, { index }]
      : [`nestjs-constraints${CUSTOM}:${index}`, { index, factory: (_data, context) => context.getArgByIndex(index) }],
  );
  return Object.fromEntries(entries);
}

function entriesOf(target: Class, method: string): Record<string, Entry> {
  const written = Reflect.getMetadata(ARGUMENTS, target, method) as Record<string, Entry> | undefined;
  return written ?? impliedEntries(target, method);
}

export function argumentsOf(target: Class, method: string, entries: object = entriesOf(target, method)): Argument[] {
  const types = typesOf(target, method);
  const byIndex = new Map<number, Argument>();
  for (const [key, { index, data, pipes = [], schema }] of Object.entries(entries as Record<string, Entry>)) {
    if (key === EXTRA_KEY) continue;
    const kind = key.includes(CUSTOM) ? 'custom' : (KINDS[key.split(':')[0] as string] ?? 'other');
    const hasPipes = pipes.some((pipe) => !isOurs(pipe));
    byIndex.set(index, { index, kind, data, emitted: types[index], hasPipes, hasSchema: schema !== undefined });
  }
  return [...byIndex.values()].sort((first, second) => first.index - second.index);
}

export function membersOf(target: Class): string[] {
  return [...new Set(lineageOf(target).flatMap((link) => Object.getOwnPropertyNames(link.prototype)))];
}

/** The methods of a class, inherited ones too, whose parameters Nest fills. */
export function handlersOf(target: Class): string[] {
  return membersOf(target).filter((name) => Object.keys(entriesOf(target, name)).length > 0);
}

/** The parameters that another library's transport keeps as Nest does, but under a key of its own. */
export function unwirableArgumentsOf(target: Class, method: string): Argument[] {
  return Reflect.getMetadataKeys(target, method).flatMap((key) => {
    const entries = Object(key === ARGUMENTS ? undefined : Reflect.getMetadata(key, target, method)) as object;
    return Object.keys(entries).some((name) => /^\d+:\d+$/.test(name)) ? argumentsOf(target, method, entries) : [];
  });
}

function holderOf(target: Class, method: string): object | undefined {
  return lineageOf(target)
    .map((link) => link.prototype as object)
    .find((holder) => Object.hasOwn(holder, method));
}

/** It runs no getter. */
function methodOf(holder: object | undefined, method: string): Method | undefined {
  const value: unknown = holder && Object.getOwnPropertyDescriptor(holder, method)?.value;
  return typeof value === 'function' ? (value as Method) : undefined;
}

export function transportOf(target: Class, method: string): Transport {
  const handler = methodOf(holderOf(target, method), method);
  return (handler && TRANSPORTS.find(([key]) => Reflect.hasMetadata(key, handler))?.[1]) ?? 'other';
}

/** The pipes of a parameter, of its handler and of its controller: classes or instances. */
export function pipesOf(target: Class, method: string, index: number): unknown[] {
  const own = Object.values(entriesOf(target, method)).flatMap((entry) => (entry.index === index && entry.pipes) || []);
  const holders = [methodOf(holderOf(target, method), method), target];
  return [
    ...own,
    ...holders.flatMap((holder) => (holder && (Reflect.getMetadata(PIPES, holder) as unknown[] | undefined)) ?? []),
  ];
}

export function isHandlerWired(target: Class, method: string): boolean {
  return EXTRA_KEY in entriesOf(target, method) && isOurs(methodOf(holderOf(target, method), method));
}

/** The classes of a module's controllers and providers. Until a factory has run, its token is all that tells one. */
export function classesOf(module: NestModule): { target: Class; instance: unknown }[] {
  return [...module.controllers.values(), ...module.providers.values()].flatMap(
    ({ metatype, inject, token, instance }) => {
      const made = (Object.getPrototypeOf(Object(instance)) as object | null)?.constructor;
      const target = (metatype && !inject ? metatype : instance ? made : token) as unknown;
      return typeof target === 'function' && target.prototype ? [{ target: target as Class, instance }] : [];
    },
  );
}

/** The first module that provides a class: `home`, then its imports, then any. */
export function moduleProviding(token: Class, modules: ModulesContainer, home?: NestModule): NestModule | undefined {
  return [...(home ? [home, ...home.imports] : []), ...modules.values()].find(({ providers }) => providers.has(token));
}

/** `ModuleRef.get` cannot tell: on Nest 10 it gives a hollow object for a class that depends on a scoped one. */
export function singletonOf(module: NestModule, token: Class): unknown {
  const provider = module.providers.get(token);
  return provider?.isDependencyTreeStatic() && !provider.isTransient ? provider.instance : undefined;
}

export function moduleRefOf(module: NestModule): ModuleRef {
  return module.providers.get(ModuleRef)?.instance as ModuleRef;
}

/** Replaces the method where it is defined, since its place among the others is the order of the routes. */
function wrapInPlace(holder: object | undefined, method: string, wiring: Wiring): void {
  const handler = methodOf(holder, method);
  if (!handler || isOurs(handler)) return;
  const wrapper = markOurs(wiring.wrap(handler));
  const { prototype: _prototype, ...properties } = Object.getOwnPropertyDescriptors(handler) as PropertyDescriptorMap;
  Object.defineProperties(wrapper, properties);
  for (const key of Reflect.getMetadataKeys(handler))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, handler), wrapper);
  Object.defineProperty(holder, method, { value: wrapper });
}

/** Wires a handler; doing it again changes nothing. Nest must not have read the route yet. */
export function wire(target: Class, instance: unknown, method: string, wiring: Wiring): void {
  const { [EXTRA_KEY]: _extra, ...entries } = entriesOf(target, method);
  const wired = Object.entries(entries).map(([key, entry]) => {
    const own = (entry.pipes ?? []).filter((pipe) => !isOurs(pipe));
    return [key, { ...entry, pipes: wiring.foreign.has(entry.index) ? [markOurs(wiring.firstPipe), ...own] : own }];
  });
  const index = Math.max(...Object.values(entries).map((entry) => entry.index)) + 1;
  const extra = { index, data: method, factory: wiring.extract, pipes: [markOurs(wiring.lastPipe)] };
  Reflect.defineMetadata(ARGUMENTS, { ...Object.fromEntries(wired), [EXTRA_KEY]: extra }, target, method);
  wrapInPlace(holderOf(target, method), method, wiring);
  // A constructor that ran already may have bound the method to its instance.
  wrapInPlace(Object(instance) as object, method, wiring);
}

/** Gives a module the instance of a pipe class. If the class was wired before Nest scanned it, Nest makes its own. */
export function providePipe(module: NestModule, pipe: object): void {
  if (!module.injectables.has(pipe.constructor))
    module.addInjectable({ provide: pipe.constructor, useValue: pipe }, 'pipe');
}

/** Tells Nest 12's upload interceptors that the handler never ran, so that they remove the files that they stored. */
export function markRejected(request: object): void {
  Object.defineProperty(request, Symbol.for('nestjs:rejected-by-pipes'), { value: true, configurable: true });
}

export function checkNestFits(modules: ModulesContainer): void {
  class Probe {
    handle(): void {}
  }
  const decorators = [Body(), Query('name'), Param(), Headers(), createParamDecorator(() => undefined)()];
  decorators.forEach((decorate, index) => decorate(Probe.prototype, 'handle', index));
  Get()(Probe.prototype, 'handle', Object.getOwnPropertyDescriptor(Probe.prototype, 'handle') as PropertyDescriptor);
  const seen = argumentsOf(Probe, 'handle').map(({ kind, data }) => `${kind}${typeof data === 'string' ? data : ''}`);
  const fits =
    seen.join() === 'body,queryname,param,headers,custom' &&
    transportOf(Probe, 'handle') === 'http' &&
    [...modules.values()].every(
      (module) => typeof module.addInjectable === 'function' && module.injectables instanceof Map,
    );
  if (fits) return;
  throw new Error(
    'nestjs-constraints does not fit this version of Nest: its route metadata has changed, so requests would pass unchecked. ' +
      'Use Nest 10, 11 or 12, or update nestjs-constraints.',
  );
}
