// Finds the `ClassSerializerInterceptor`s among a route's interceptors, and lists the options of theirs that we understand.
import { isDeepStrictEqual } from 'node:util';
import { ClassSerializerInterceptor } from '@nestjs/common';
import { type Class, classOf, lineageOf, nameOf } from '../../declaration/class.js';
import { demand } from '../../declaration/problems.js';

/** The options that decide what class-transformer hides. */
export interface SerializerOptions {
  readonly groups?: readonly string[] | undefined;
  readonly version?: number | undefined;
  readonly excludePrefixes?: readonly string[] | undefined;
  readonly excludeExtraneousValues?: boolean | undefined;
  readonly strategy?: 'exposeAll' | 'excludeAll' | undefined;
  /** The interceptor makes an instance of this class from anything else, our copy included, and serializes that. */
  readonly type?: Class | undefined;
}

/** What the interceptor reads its options from. Nest marks both members as protected, so `proveSerializer` tests them. */
interface Serializer {
  readonly defaultOptions?: object;
  getContextOptions(context: { getHandler(): unknown; getClass(): unknown }): object | undefined;
}

/** A subclass that overrides one of these could hide anything. */
const METHODS = ['intercept', 'serialize', 'transformToPlain', 'getContextOptions'];

const always = (): boolean => true;
const never = (): boolean => false;

/** For each option, whether we understand a value that switches it on. */
const UNDERSTOOD: Readonly<Record<string, (value: unknown, options: SerializerOptions) => boolean>> = {
  groups: Array.isArray,
  version: always,
  excludePrefixes: Array.isArray,
  excludeExtraneousValues: always,
  strategy: (value) => value === 'exposeAll' || value === 'excludeAll',
  type: (value) => typeof value === 'function',
  // It converts values only while it makes an instance.
  enableImplicitConversion: (_value, { type }) => !type,
  ignoreDecorators: never,
  targetMaps: never,
  // These hide no data, or leave out only what is sent elsewhere in the reply.
  enableCircularCheck: always,
  exposeDefaultValues: always,
  exposeUnsetFields: always,
  transformerPackage: always,
  // For Nest's other serializer, which shares `@SerializeOptions`.
  schema: always,
  validateOptions: always,
};

/** A serializer from a second copy of `@nestjs/common` counts too, and is then refused for its other methods. */
export function isSerializer(interceptor: object): boolean {
  if (interceptor instanceof ClassSerializerInterceptor) return true;
  const isAlike = 'transformToPlain' in interceptor && 'getContextOptions' in interceptor;
  return isAlike && !lineageOf(classOf(interceptor) ?? Object).some(({ name }) => name.startsWith('StandardSchema'));
}

function optionsOf(serializer: object, handler: unknown, controller: Class): SerializerOptions {
  const name = nameOf(classOf(serializer) ?? Object);
  const own = METHODS.find(
    (method) => Reflect.get(serializer, method) !== Reflect.get(ClassSerializerInterceptor.prototype, method),
  );
  demand(
    own === undefined,
    `${name} has its own ${own}(), so what it hides cannot be inferred, and it would get a plain copy of the result. ` +
      'Use ClassSerializerInterceptor itself on this route, or a subclass that only passes options to its constructor.',
  );
  const readable = serializer as Serializer;
  const ofRoute = readable.getContextOptions({ getHandler: () => handler, getClass: () => controller });
  const options: SerializerOptions = { ...readable.defaultOptions, ...ofRoute };
  for (const [option, value] of Object.entries(options)) {
    demand(
      value === undefined || (Object.hasOwn(UNDERSTOOD, option) && (!value || UNDERSTOOD[option]?.(value, options))),
      `what ${name} hides under its option '${option}' cannot be inferred. Unset it for this route with @SerializeOptions.`,
    );
  }
  demand(
    options.strategy !== 'excludeAll' || options.type,
    `under strategy: 'excludeAll', ${name} would empty the plain copy that it gets. ` +
      "Give this route @SerializeOptions({ strategy: 'exposeAll', excludeExtraneousValues: true }).",
  );
  return options;
}

/**
 * The options under which a handler's result would be serialized, or `undefined` if it would not. `interceptors` are
 * the route's, outermost first. Throws a `DeclarationError` for all that we do not understand.
 */
export function serializerOptionsOf(
  interceptors: readonly object[],
  handler: unknown,
  controller: Class,
): SerializerOptions | undefined {
  const each = interceptors.map((one) => (isSerializer(one) ? optionsOf(one, handler, controller) : undefined));
  const innermost = each.findLast(Boolean);
  if (!innermost) return undefined;
  const typed = each.findIndex((options) => options?.type);
  demand(
    typed < 0 || each.slice(typed).every((options) => isDeepStrictEqual(options, innermost)),
    "another interceptor runs between it and the serializer, so the option 'type' may not be the class of its result. " +
      'Remove that option, as @Returns names the class, or make the serializer the last interceptor.',
  );
  // An outer serializer gets plain objects, where only prefixes still hide.
  return { ...innermost, excludePrefixes: each.flatMap((options) => options?.excludePrefixes || []) };
}
