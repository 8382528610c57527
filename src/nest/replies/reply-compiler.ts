import type { Engine } from '../../engine/engine.js';
import { ReplyCompiler } from '../../engine/replies/reply-compiler.js';
import { replyDecorators } from '../../libraries/class-transformer.js';
import { logger } from '../config/log.js';

/** One app's compiler, made on first use, so that an app without `@Returns` does not look for class-transformer. */
export function lazyReplyCompiler(engine: Engine): () => ReplyCompiler {
  let compiler: ReplyCompiler | undefined;
  return () => (compiler ??= new ReplyCompiler(engine, replyDecorators(), (warning) => logger.warn(warning)));
}
