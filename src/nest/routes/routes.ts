import type { ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { demand, Problems } from '../../declaration/problems.js';
import type { ReplyCompiler } from '../../engine/replies/reply-compiler.js';
import { AppContext } from '../calls/app-context.js';
import { ValidatorClasses } from '../calls/validator-classes.js';
import { parameterFor, readFileParameter } from '../files/file-parameter.js';
import type { NestModule } from '../metadata/container.js';
import { type Argument, emittedTypesOf, otherReplyOf, pipesOf } from '../metadata/handler-metadata.js';
import { parameterSource } from '../parameters/parameter-declaration.js';
import {
  isUploaded,
  judge,
  type Parameter,
  type ParameterSource,
  readParameter,
  type Verdict,
} from '../parameters/parameter.js';
import { mayCheckAnything } from '../parameters/pipe-kinds.js';
import { type DeclaredResult, readResult } from '../replies/declared-reply.js';
import { HandlerResult } from '../replies/handler-reply.js';
import { lazyReplyCompiler } from '../replies/reply-compiler.js';
import { HTTP } from '../transports/http.js';
import type { Transport } from '../transports/transport.js';

/** A parameter, and what we do with it. */
export interface ReadParameter {
  readonly source: ParameterSource;
  readonly verdict: Verdict | undefined;
  /** Unless it is left alone, or cannot be read. */
  readonly input: InputModel | undefined;
  /** Unless it is left alone, or has a mistake. */
  readonly parameter: Parameter | undefined;
}

/** The handlers of one class in one app. It reads each parameter once, though Nest may set a handler up for every request. */
export class HandlerClass {
  readonly #parameters = new Map<string, ReadParameter>();
  readonly #results = new Map<string, HandlerResult | undefined>();

  constructor(
    readonly target: Class,
    private readonly context: AppContext,
    private readonly replyCompiler: () => ReplyCompiler,
    /** Unless the app's options say how to make them. */
    readonly validators: ValidatorClasses | undefined,
  ) {}

  /** Its mistakes go to `problems`. `argument.emitted` is needed only where the class has no types of its own. */
  read(method: string, transport: Transport, argument: Argument, problems: Problems): ReadParameter | undefined {
    const { index, kind, data, hasPipes } = argument;
    const key = `${method} ${transport.name} ${index} ${kind} ${hasPipes} ${typeof data === 'string' ? data : ''}`;
    const known = this.#parameters.get(key);
    if (known) return known;
    const { target } = this;
    const emitted = argument.emitted ?? emittedTypesOf(target, method)?.[index];
    const source = problems.attempt(`${nameOf(target)}.${method}: @Validated`, () =>
      parameterSource(target, method, transport, { ...argument, emitted }),
    );
    if (!source) return undefined;
    const before = problems.all.length;
    const read = this.#judge(source, method, problems);
    if (problems.all.length === before) this.#parameters.set(key, read);
    return read;
  }

  /** The handler's `@Returns`, if it has one. It throws a `DeclarationError` for one that cannot run. */
  resultOf(method: string, transport: Transport): HandlerResult | undefined {
    const key = `${method} ${transport.name}`;
    if (!this.#results.has(key)) this.#results.set(key, this.#readResult(method, transport));
    return this.#results.get(key);
  }

  #readResult(method: string, transport: Transport): HandlerResult | undefined {
    const declared = readResult(this.target, method);
    if (!declared) return undefined;
    const other = transport === HTTP && otherReplyOf(this.target, method);
    demand(
      !other,
      `${declared.place}: with ${other} its result is not what is sent, so @Returns would guard nothing. Remove one of them.`,
    );
    const problems = new Problems();
    this.validators?.checkAreProvided(declared.input, problems);
    problems.throwIfAny();
    return new HandlerResult(declared, transport, this.context.engine, this.replyCompiler, this.validators);
  }

  #judge(source: ParameterSource, method: string, problems: Problems): ReadParameter {
    const { engine, options } = this.context;
    const isPiped = source.hasPipes || pipesOf(this.target, method, source.index).ofHandler.some(mayCheckAnything);
    const verdict = problems.attempt(source.place, () => judge(source, isPiped, options.fallback !== undefined));
    const isBound = verdict === 'ruled' || verdict === 'plain';
    const read = isUploaded(source) ? readFileParameter : readParameter;
    const input = isBound ? problems.collect(() => read(source)) : undefined;
    if (input) this.validators?.checkAreProvided(input, problems);
    return { source, verdict, input, parameter: input && problems.collect(() => parameterFor(source, input, engine)) };
  }
}

/** A handler as start-up found it, with the parameters that we bind. */
export interface KnownHandler {
  readonly target: Class;
  readonly method: string;
  readonly transport: Transport;
  readonly parameters: readonly Parameter[];
  readonly result: DeclaredResult | undefined;
}

/** The classes of one app that have handlers. */
export class Routes {
  readonly all: KnownHandler[] = [];
  /** By prototype, which a class decorator that makes a proxy leaves the same. */
  readonly #classes = new Map<unknown, HandlerClass>();
  readonly #replyCompiler: () => ReplyCompiler;

  constructor(
    private readonly context: AppContext,
    private readonly modules: ModulesContainer,
  ) {
    this.#replyCompiler = lazyReplyCompiler(context.engine);
  }

  /** `home` is the module in which its validator classes are looked for first. */
  add(target: Class, home?: NestModule): HandlerClass {
    const { context, modules } = this;
    const validators = context.options.resolve ? undefined : new ValidatorClasses(modules, home);
    const added = new HandlerClass(target, context, this.#replyCompiler, validators);
    this.#classes.set(target.prototype, added);
    return added;
  }

  /** A class that start-up could not see, such as one from a factory, is added now. */
  classOf(instance: object): HandlerClass {
    return this.#classes.get(Object.getPrototypeOf(instance)) ?? this.add((instance.constructor ?? Object) as Class);
  }
}
