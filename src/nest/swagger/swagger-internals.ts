// What we know of how `@nestjs/swagger` reads an app. It is never imported: all goes through the metadata that it reads.
import * as nestCommon from '@nestjs/common';
import { type Class, lineageOf } from '../../declaration/class.js';
import type { NestModule } from '../metadata/container.js';

/** The options of one of Swagger's decorators, as it keeps them. */
export type SwaggerOptions = Record<string, unknown>;

export const KEYS = {
  callbacks: 'swagger/apiCallbacks',
  consumes: 'swagger/apiConsumes',
  excluded: 'swagger/apiExcludeController',
  excludedEndpoint: 'swagger/apiExcludeEndpoint',
  explicitOptions: 'swagger/apiModelPropertyExplicitOptions',
  extension: 'swagger/apiExtension',
  extraModels: 'swagger/apiExtraModels',
  headers: 'swagger/apiHeaders',
  hidden: 'swagger/apiModelPropertyHidden',
  parameters: 'swagger/apiParameters',
  properties: 'swagger/apiModelPropertiesArray',
  property: 'swagger/apiModelProperties',
  responses: 'swagger/apiResponse',
  schema: 'swagger/apiSchema',
} as const;

const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';
const DESCRIBE_CALLBACK = 'nestjs-constraints/swaggerReader';
const WAS_ASKED = 'nestjs-constraints/swaggerHasAsked';
const POST = 1;

const originalOf = (key: string): string => `nestjs-constraints/original/${key}`;

/** What the user's decorators put there, whatever `overrideMetadata` has done since. */
export function userMetadata<Value>(key: string, target: object, member?: string): Value | undefined {
  for (let link: object | null = target; link; link = Reflect.getPrototypeOf(link)) {
    const kept = Reflect.hasOwnMetadata(originalOf(key), link, member as string);
    const value = Reflect.getOwnMetadata(kept ? originalOf(key) : key, link, member as string) as Value | undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/** A class can serve several apps and documents, so each starts again from what the user wrote. */
export function overrideMetadata(key: string, value: unknown, target: object, member?: string): void {
  const name = member as string;
  if (!Reflect.hasOwnMetadata(originalOf(key), target, name))
    Reflect.defineMetadata(originalOf(key), Reflect.getOwnMetadata(key, target, name), target, name);
  Reflect.defineMetadata(key, value, target, name);
}

/** Before 12.1, Swagger drops a property's `type` if it has a combinator too. Its version is inferred from Nest's. */
export function keepsTypeBesideCombinator(): boolean {
  return 'StandardSchemaValidationPipe' in nestCommon;
}

/**
 * Makes these the properties of a class, with those of the user's and the CLI plugin's that are not `leftOut`.
 * Swagger adds each of the plugin's that the list does not include, so the list claims to include them all.
 */
export function listProperties(
  holder: Class,
  target: Class,
  ours: readonly string[],
  leftOut: readonly string[],
): void {
  const listed = (userMetadata<string[]>(KEYS.properties, target.prototype as object) ?? []).map((key) => key.slice(1));
  const keys = new Set([...ours, ...listed, ...(leftOut.length > 0 ? Object.keys(pluginMetadata(target)) : [])]);
  const list = [...keys].filter((key) => !leftOut.includes(key)).map((key) => `:${key}`);
  if (leftOut.length > 0) Object.defineProperty(list, 'includes', { value: () => true });
  overrideMetadata(KEYS.properties, list, holder.prototype as object);
}

export function wasSeenByPlugin(target: Class): boolean {
  return Object.hasOwn(target, PLUGIN_FACTORY);
}

/** What the CLI plugin found out about each member, a subclass's over its parent's. */
export function pluginMetadata(target: Class): Record<string, SwaggerOptions | undefined> {
  const factories = lineageOf(target).filter(wasSeenByPlugin);
  const found = factories.map((link) => (link as unknown as Record<string, () => object>)[PLUGIN_FACTORY]?.());
  return Object.assign(Object.create(null) as object, ...found.toReversed()) as Record<string, SwaggerOptions>;
}

/** Swagger distinguishes a lazy type from a class by its name. */
export function resolveLazyType(type: unknown): unknown {
  return typeof type === 'function' && type.name === 'type' ? (type as () => unknown)() : type;
}

export function routeHandlersOf(controller: Class): Map<string, object> {
  const handlers = new Map<string, object>();
  for (const link of lineageOf(controller).toReversed()) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(link.prototype as object))) {
      if (name !== 'constructor' && typeof value === 'function') handlers.set(name, value as object);
    }
  }
  return new Map([...handlers].filter(([, handler]) => Reflect.hasMetadata('path', handler)));
}

export function successStatusOf(handler: object): number {
  const status = Reflect.getMetadata('__httpCode__', handler) as number | undefined;
  return status ?? (Reflect.getMetadata('method', handler) === POST ? 201 : 200);
}

export function controllersOf({ controllers }: NestModule): Class[] {
  return [...controllers].flatMap(([, { metatype }]) => (typeof metatype === 'function' ? [metatype as Class] : []));
}

/** Says that an endpoint is not excluded. Swagger asks that after it has asked about the controller, or our hook has failed. */
function includedEndpoint(handler: object): object {
  const get = (): boolean => {
    if (Reflect.getOwnMetadata(WAS_ASKED, handler)) return false;
    throw new Error(
      'nestjs-constraints does not fit this version of @nestjs/swagger: it reads controllers in another way, so the document would lack all rules. ' +
        'Use the version that goes with Nest 10, 11 or 12, or update nestjs-constraints.',
    );
  };
  return Object.defineProperty({}, 'disable', { get });
}

/**
 * Calls `describe` just before Swagger reads a controller of this module for this app, and at no other time.
 *
 * Swagger has no hook, but it does two things in turn. It lists the module's controllers, which are this app's own:
 * that determines whose document is being made. Then it asks whether a controller is excluded, which nothing else asks.
 * The first matters only where apps share a controller: without it, the app that started last describes that.
 */
export function beforeSwaggerReads(module: NestModule, describe: (controller: Class) => void): void {
  const targets = controllersOf(module).filter((target) => !userMetadata<boolean[]>(KEYS.excluded, target)?.[0]);
  if (targets.length === 0) return;
  for (const target of targets) {
    const answer = {
      get 0(): boolean {
        for (const handler of routeHandlersOf(target).values()) Reflect.defineMetadata(WAS_ASKED, true, handler);
        (Reflect.getOwnMetadata(DESCRIBE_CALLBACK, target) as typeof describe)(target);
        return false;
      },
    };
    overrideMetadata(KEYS.excluded, answer, target);
    const witness = [...routeHandlersOf(target).values()].find(
      (each) => !Reflect.hasMetadata(KEYS.excludedEndpoint, each),
    );
    if (witness) Reflect.defineMetadata(KEYS.excludedEndpoint, includedEndpoint(witness), witness);
  }
  const { controllers } = module;
  const list = controllers.values.bind(controllers);
  const values = (): ReturnType<typeof list> => {
    for (const target of targets) Reflect.defineMetadata(DESCRIBE_CALLBACK, describe, target);
    return list();
  };
  values();
  Object.defineProperty(controllers, 'values', { value: values, configurable: true, writable: true });
}
