import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { Problems } from '../../declaration/problems.js';
import type { Engine } from '../../engine/engine.js';
import { ReplyCompiler } from '../../engine/replies/reply-compiler.js';
import { hasMappedTypes, loadClassTransformer } from '../../libraries/class-transformer-loader.js';
import { loadErrors } from '../../libraries/class-transformer-storage.js';
import { replyDecorators } from '../../libraries/class-transformer.js';
import type { ValidatorClasses } from '../calls/validator-classes.js';
import { logger } from '../config/log.js';
import { recordedReturns } from '../decorators/returns.decorator.js';
import { classesOf } from '../metadata/container.js';
import { isController, membersOf } from '../metadata/handler-metadata.js';
import type { Transport } from '../transports/transport.js';
import { declaredInterceptors } from './declared-interceptors.js';
import type { DeclaredReply } from './declared-reply.js';
import { HandlerReply, type ReplyServices } from './handler-reply.js';
import { isSerializer } from './serializer-options.js';
import { proveSerializer } from './serializer-proof.js';

/** The handlers of one app that have `@Returns`. */
export class AppReplies {
  readonly #handlers: HandlerReply[] = [];
  readonly #services: ReplyServices;
  #proof: Promise<void> | undefined;
  #isProven = false;

  constructor(
    engine: Engine,
    private readonly modules: ModulesContainer,
  ) {
    const decorators = replyDecorators();
    this.#services = {
      engine,
      compiler: new ReplyCompiler(engine, decorators, (warning) => logger.warn(warning)),
      decoratorsOf: decorators.of,
      proveSerializer: () =>
        this.#isProven ? undefined : (this.#proof ??= proveSerializer().then(() => void (this.#isProven = true))),
    };
  }

  /** To be awaited before any handler is added. An app with no `@Returns` and no mapped type needs it only for `serialize`. */
  async loadClassTransformer(): Promise<void> {
    const hasReturns = (): boolean =>
      [...this.modules.values()]
        .flatMap(classesOf)
        .filter(isController)
        .some((target) => membersOf(target).some((method) => recordedReturns(target, method).length > 0));
    try {
      await loadClassTransformer();
      loadErrors.length = 0;
    } catch (error) {
      if (hasMappedTypes() || hasReturns()) throw error;
      loadErrors[0] = error;
    }
  }

  /** Throws a `DeclarationError` for a type that cannot be checked, or over HTTP written. */
  add(declared: DeclaredReply, transport: Transport, validators: ValidatorClasses | undefined): HandlerReply {
    const reply = new HandlerReply(declared, transport, this.#services, validators);
    this.#handlers.push(reply);
    return reply;
  }

  /**
   * Call this once the app has its global interceptors. Rejects if a route's serializer could hide what we would send.
   */
  async checkSerializers(config: ApplicationConfig): Promise<void> {
    const routes = this.#handlers
      .filter(({ sendsObjects }) => sendsObjects)
      .map((reply) => {
        const { target, method } = reply.declared;
        return { reply, interceptors: declaredInterceptors(target, method, this.modules, config) };
      });
    const made = routes.flatMap(({ interceptors }) => interceptors).filter(({ isMade }) => isMade);
    if (made.some(({ instance }) => isSerializer(instance))) await this.#services.proveSerializer();
    const problems = new Problems();
    for (const { reply, interceptors } of routes)
      problems.collect(() => reply.checkSerializers(interceptors.map(({ instance }) => instance)));
    problems.throwIfAny();
  }
}
