import type { ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { demand, Problems } from '../../declaration/problems.js';
import { AppContext } from '../calls/app-context.js';
import { ValidatorClasses } from '../calls/validator-classes.js';
import { parameterFor, readFileParameter } from '../files/file-parameter.js';
import type { NestModule } from '../metadata/container.js';
import { type ParameterMetadata, emittedTypesOf, replyBypassOf, pipesOf } from '../metadata/handler-metadata.js';
import { type BoundParameter, readParameter } from '../parameters/bound-parameter.js';
import { isUploaded, parameterDeclaration, type ParameterDeclaration } from '../parameters/parameter-declaration.js';
import { mayCheckAnything } from '../parameters/pipe-kinds.js';
import { treatmentOf, type Treatment, needsBinding } from '../parameters/treatment.js';
import { AppReplies } from '../replies/app-replies.js';
import { type DeclaredReply, readReply } from '../replies/declared-reply.js';
import type { HandlerReply } from '../replies/handler-reply.js';
import { HTTP } from '../transports/http.js';
import type { Transport } from '../transports/transport.js';

/** A parameter, and what we do with it. */
export interface ParameterPlan {
  readonly declaration: ParameterDeclaration;
  readonly treatment: Treatment | undefined;
  /** `undefined` if the parameter is left alone, or cannot be read. */
  readonly input: InputModel | undefined;
  /** `undefined` if the parameter is left alone, or has a mistake. */
  readonly parameter: BoundParameter | undefined;
}

/** The handlers of one class in one app. It reads each parameter once, though Nest may set a handler up for every request. */
export class HandlerClass {
  readonly #parameters = new Map<string, ParameterPlan>();
  readonly #replies = new Map<string, HandlerReply | undefined>();
  /** `undefined` if the app's `resolve` option creates the validator classes. */
  readonly validators: ValidatorClasses | undefined;

  constructor(
    readonly target: Class,
    private readonly context: AppContext,
    private readonly appReplies: AppReplies,
    /** Finds loaders and validator classes among the app's providers. */
    readonly providers: ValidatorClasses,
  ) {
    this.validators = context.validatorsAmong(providers);
  }

  /** Its mistakes go to `problems`. `argument.emitted` is needed only where the class has no types of its own. */
  plan(
    method: string,
    transport: Transport,
    metadata: ParameterMetadata,
    problems: Problems,
  ): ParameterPlan | undefined {
    const { index, kind, data, hasPipes } = metadata;
    const key = `${method} ${transport.name} ${index} ${kind} ${hasPipes} ${typeof data === 'string' ? data : ''}`;
    const known = this.#parameters.get(key);
    if (known) return known;
    const { target } = this;
    const emitted = metadata.emitted ?? emittedTypesOf(target, method)?.[index];
    const declaration = problems.attempt(`${nameOf(target)}.${method}: @Validated`, () =>
      parameterDeclaration(target, method, transport, { ...metadata, emitted }),
    );
    if (!declaration) return undefined;
    const before = problems.all.length;
    const plan = this.#plan(declaration, method, problems);
    if (problems.all.length === before) this.#parameters.set(key, plan);
    return plan;
  }

  /** The handler's `@Returns`, if it has one. It throws a `DeclarationError` for one that cannot run. */
  replyOf(method: string, transport: Transport): HandlerReply | undefined {
    const key = `${method} ${transport.name}`;
    if (!this.#replies.has(key)) this.#replies.set(key, this.#readReply(method, transport));
    return this.#replies.get(key);
  }

  #readReply(method: string, transport: Transport): HandlerReply | undefined {
    const declared = readReply(this.target, method);
    if (!declared) return undefined;
    const other = transport === HTTP && replyBypassOf(this.target, method);
    demand(
      !other,
      `${declared.place}: with ${other} its result is not what is sent, so @Returns would guard nothing. Remove one of them.`,
    );
    const problems = new Problems();
    this.validators?.checkAreProvided(declared.input, problems);
    problems.throwIfAny();
    return this.appReplies.add(declared, transport, this.validators);
  }

  #plan(declaration: ParameterDeclaration, method: string, problems: Problems): ParameterPlan {
    const { engine, options } = this.context;
    const hasAppPipe =
      declaration.hasPipes || pipesOf(this.target, method, declaration.index).ofHandler.some(mayCheckAnything);
    const treatment = problems.attempt(declaration.place, () =>
      treatmentOf(declaration, hasAppPipe, options.fallback !== undefined),
    );
    const read = isUploaded(declaration) ? readFileParameter : readParameter;
    const input = needsBinding(treatment) ? problems.collect(() => read(declaration)) : undefined;
    if (input) this.validators?.checkAreProvided(input, problems);
    const parameter = input && problems.collect(() => parameterFor(declaration, input, engine));
    const loader = parameter?.loader;
    if (loader) problems.attempt(`${declaration.place}: @PatchOf`, () => this.providers.moduleOf(loader));
    return { declaration, treatment, input, parameter };
  }
}

/** A handler as start-up found it, with the parameters that we bind. */
export interface ScannedHandler {
  readonly target: Class;
  readonly method: string;
  readonly transport: Transport;
  readonly parameters: readonly BoundParameter[];
  readonly reply: DeclaredReply | undefined;
}

/** The classes of one app that have handlers. */
export class Routes {
  readonly all: ScannedHandler[] = [];
  /** By prototype, which a class decorator that makes a proxy leaves the same. */
  readonly #classes = new Map<unknown, HandlerClass>();
  readonly replies: AppReplies;

  constructor(
    private readonly context: AppContext,
    private readonly modules: ModulesContainer,
  ) {
    this.replies = new AppReplies(context.engine, modules);
  }

  /** `hostModule` is the module in which its validator classes are looked for first. */
  add(target: Class, hostModule?: NestModule): HandlerClass {
    const { context, modules } = this;
    const added = new HandlerClass(target, context, this.replies, new ValidatorClasses(modules, hostModule));
    this.#classes.set(target.prototype, added);
    return added;
  }

  /** A class that start-up could not see, such as one from a factory, is added now. */
  classOf(instance: object): HandlerClass {
    return this.#classes.get(Object.getPrototypeOf(instance)) ?? this.add((instance.constructor ?? Object) as Class);
  }
}
