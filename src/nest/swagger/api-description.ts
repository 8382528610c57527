import { STATUS_CODES } from 'node:http';
import { HttpStatus } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Class } from '../../declaration/class.js';
import { asSent, classesIn } from '../../declaration/model/walk.js';
import { reachableClasses } from '../../declaration/read/reachable.js';
import { isDto } from '../../declaration/record/recorded.js';
import type { Writer } from '../../export/kit/writer.js';
import { replyDecorators } from '../../libraries/class-transformer.js';
import type { AppContext } from '../calls/app-context.js';
import { ERROR_FORMATS } from '../errors/error-formats.js';
import { takesFiles } from '../files/route-files.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import type { Routes, ScannedHandler } from '../routes/routes.js';
import { Components, referenceTo } from './components.js';
import { exampleViolation } from './example-violation.js';
import { classesNamedIn } from './named-classes.js';
import { isSameParameter, parameterOptions, textInputsOf } from './parameters.js';
import { isPatch, NO_STORED_ROW, patchModels } from './patches.js';
import { bodyOptions } from './request-body.js';
import { ERROR_SCHEMAS, responsesOf, successResponse, withError } from './responses.js';
import {
  beforeSwaggerReads,
  controllersOf,
  pluginMetadata,
  KEYS,
  type SwaggerOptions,
  overrideMetadata,
  resolveLazyType,
  routeHandlersOf,
  userMetadata,
} from './swagger-internals.js';

/** The user's metadata on a controller or a handler that can name a class. */
function classMetadataOn(target: object): unknown[] {
  return [KEYS.responses, KEYS.extraModels, KEYS.callbacks].map((key) => userMetadata(key, target));
}

/** The DTOs whose fields are parameters. */
function expandedDtosOf(parameters: readonly BoundParameter[]): Class[] {
  const wholes = parameters.filter(({ name, origin }) => name === undefined && origin.in !== 'body');
  return wholes.flatMap(({ input }) => classesIn(asSent(input)));
}

/** The parameters that we bind, each merged with the user's decorator for it, and then the user's other parameters. */
function parametersOf(
  controller: Class,
  handler: object,
  parameters: readonly BoundParameter[],
  writer: Writer,
): SwaggerOptions[] {
  const expanded = expandedDtosOf(parameters);
  const repeatsDto = ({ name, type, in: location }: SwaggerOptions): boolean =>
    location !== 'body' && !name && expanded.includes(resolveLazyType(type) as Class);
  const own = (userMetadata<SwaggerOptions[]>(KEYS.parameters, handler) ?? []).filter(
    (options) => !repeatsDto(options),
  );
  const declared = [...own, ...(userMetadata<SwaggerOptions[]>(KEYS.parameters, controller) ?? [])];
  const sharedHeaders = userMetadata<SwaggerOptions[]>(KEYS.headers, controller) ?? [];
  const ours = parameters
    .filter(({ origin }) => origin.in !== 'body')
    .flatMap((parameter) => textInputsOf(parameter, writer))
    .filter((text, index, all) => all.findIndex((other) => isSameParameter(text, other)) === index)
    .filter((text) => !sharedHeaders.some((header) => isSameParameter(text, header)))
    .map((text) =>
      parameterOptions(
        text,
        declared.find((options) => isSameParameter(text, options)),
      ),
    );
  const body = parameters.filter(({ origin }) => origin.in === 'body');
  const declaredBody = declared.find((options) => options.in === 'body');
  if (body.length > 0) ours.push(bodyOptions(body, declaredBody, writer));
  return [...ours, ...own.filter((options) => !ours.some((each) => isSameParameter(each, options)))];
}

/** Describes one app to Swagger. It is created with the first document. */
class ApiDescription {
  /** By the controller's prototype, and then by method. */
  readonly #handlers = new Map<unknown, Map<string, ScannedHandler>>();
  readonly #components: Components;
  readonly #errorModel: Class | undefined;

  constructor(
    routes: Routes,
    modules: ModulesContainer,
    private readonly context: AppContext,
  ) {
    for (const handler of routes.all) {
      const { target, method } = handler;
      const byMethod = this.#handlers.get(target.prototype) ?? new Map<string, ScannedHandler>();
      this.#handlers.set(target.prototype, byMethod.set(method, handler));
    }
    const bound = routes.all.flatMap(({ parameters }) => parameters.flatMap(({ input }) => classesIn(input)));
    const returned = routes.all.flatMap(({ reply }) => (reply ? classesIn(reply.input) : []));
    const controllers = [...modules.values()].flatMap(controllersOf);
    const responses = controllers.map((controller) => [
      userMetadata(KEYS.responses, controller),
      [...routeHandlersOf(controller)].map(([method, handler]) => [
        userMetadata(KEYS.responses, handler),
        pluginMetadata(controller)[method],
      ]),
    ]);
    const inReplies = new Set(reachableClasses([...returned, ...classesNamedIn(responses).filter(isDto)]));
    const patches = patchModels(routes.all.flatMap(({ parameters }) => parameters));
    const { hides } = replyDecorators();
    const values = routes.all.flatMap(({ parameters, reply }) =>
      [...parameters, ...(reply ? [reply] : [])].map(({ input }) => input),
    );
    const classMetadata = controllers.map((controller) => [
      classMetadataOn(controller),
      userMetadata(KEYS.parameters, controller),
      [...routeHandlersOf(controller)].map(([method, handler]) => [
        this.#classMetadataOf(controller, method, handler),
        userMetadata(KEYS.parameters, handler),
      ]),
    ]);
    this.#components = new Components([classMetadata, bound, returned], values, context.engine.catalog, {
      isNeverSent: (target, key) => inReplies.has(target) && hides(target, key),
      isPatch: (model) => patches.has(model),
      resolvesGroups: context.options.resolveGroups !== undefined,
    });
    const { errorFormat, statusCode } = context.exceptions;
    const schema =
      typeof errorFormat === 'string' && ERROR_SCHEMAS[errorFormat](statusCode, STATUS_CODES[statusCode] ?? '');
    this.#errorModel = schema ? this.#components.declare('ValidationErrorResponse', schema) : undefined;
  }

  /** Swagger also reads the emitted type of a parameter that is not ours, in which one of our classes may be nested. */
  #classMetadataOf(controller: Class, method: string, handler: object): unknown[] {
    const ours = this.#parametersOf(controller, method);
    const emitted = Reflect.getMetadata('design:paramtypes', controller.prototype as object, method) as
      unknown[] | undefined;
    const foreign = emitted?.filter((_type, index) => !ours.some(({ declaration }) => declaration.index === index));
    return [classMetadataOn(handler), pluginMetadata(controller)[method], foreign];
  }

  #errorResponse(parameters: readonly BoundParameter[]): SwaggerOptions {
    const { contentType = 'application/json', errorFormat, statusCode } = this.context.exceptions;
    const description = 'The request is not valid.';
    if (!this.#errorModel || typeof errorFormat !== 'string') return { description };
    const violation = exampleViolation(parameters, this.context.engine.catalog);
    const example = violation && ERROR_FORMATS[errorFormat]([violation], { statusCode });
    const media = { schema: referenceTo(this.#errorModel.name), ...(example && { example }) };
    return { description, content: { [contentType]: media } };
  }

  #parametersOf(controller: Class, method: string): readonly BoundParameter[] {
    const parameters = this.#handlers.get(controller.prototype)?.get(method)?.parameters ?? [];
    return parameters.filter(({ origin }) => origin.in !== undefined);
  }

  /** `metadata` is all else that Swagger reads on this controller or handler. */
  #addModels(target: object, models: readonly Class[], metadata: unknown): void {
    const all = [...(userMetadata<Class[]>(KEYS.extraModels, target) ?? []), ...models];
    overrideMetadata(KEYS.extraModels, this.#components.withEnumsFirst(all, metadata), target);
  }

  #describeHandler(controller: Class, method: string, handler: object): void {
    const parameters = this.#parametersOf(controller, method);
    const components = this.#components;
    const reply = this.#handlers.get(controller.prototype)?.get(method)?.reply;
    let options: SwaggerOptions[] = [];
    let success: SwaggerOptions | undefined;
    const classMetadata = this.#classMetadataOf(controller, method, handler);
    const models = components.collect(classMetadata, (writer) => {
      options = parametersOf(controller, handler, parameters, writer);
      success = reply && successResponse(reply, writer);
    });
    models.push(...components.collect(options));
    overrideMetadata(KEYS.parameters, options, handler);
    if (parameters.some(takesFiles) && !userMetadata(KEYS.consumes, handler))
      overrideMetadata(KEYS.consumes, ['multipart/form-data'], handler);
    const { statusCode } = this.context.exceptions;
    let responses = responsesOf(controller, method, handler, success);
    if (parameters.some(isPatch)) responses = withError(responses, NO_STORED_ROW, HttpStatus.NOT_FOUND, controller);
    if (parameters.length > 0) {
      responses = withError(responses, this.#errorResponse(parameters), statusCode, controller);
      if (this.#errorModel && responses[statusCode]?.content) models.push(this.#errorModel);
    }
    if (parameters.length > 0 || success) overrideMetadata(KEYS.responses, responses, handler);
    this.#addModels(handler, models, [classMetadata, options, userMetadata(KEYS.parameters, controller)]);
  }

  describe(controller: Class): void {
    const handlers = routeHandlersOf(controller);
    // First, so that a class which is a component too ends up with its read-only fields.
    this.#components.expand(
      [...handlers.keys()].flatMap((method) => expandedDtosOf(this.#parametersOf(controller, method))),
    );
    for (const [method, handler] of handlers) this.#describeHandler(controller, method, handler);
    const models = this.#components.collect(classMetadataOn(controller));
    this.#addModels(controller, models, classMetadataOn(controller));
  }
}

/**
 * Makes `@nestjs/swagger`, if the app uses it, show the app's rules. Nothing is worked out until it makes a document,
 * and only then is `prepare` called, once.
 */
export function describeToSwagger(
  routes: Routes,
  modules: ModulesContainer,
  context: AppContext,
  prepare?: () => void,
): void {
  let description: ApiDescription | undefined;
  const describe = (controller: Class): void => {
    if (!description) prepare?.();
    (description ??= new ApiDescription(routes, modules, context)).describe(controller);
  };
  for (const module of modules.values()) beforeSwaggerReads(module, describe);
}
