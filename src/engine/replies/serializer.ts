import { DeclarationError } from '../../declaration/declaration-error.js';
import { synchronous } from '../../declaration/eventually.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import { readReference } from '../../declaration/read/read-root.js';
import { loadErrors } from '../../libraries/class-transformer-storage.js';
import { replyDecorators } from '../../libraries/class-transformer.js';
import type { Engine } from '../engine.js';
import { GroupVariants } from '../group-variants.js';
import { ConstraintViolationError } from '../report/constraint-violation-error.js';
import { demandKnownOptions } from '../settings.js';
import { TypeCache } from '../type-cache.js';
import type { CompiledReply, ReplyCaller } from './compiled-reply.js';
import { ReplyCompiler } from './reply-compiler.js';

/** The last argument of `serialize`. */
export interface SerializeOptions {
  /** The groups that run besides `Default`, and that open `@OnlyInGroups` fields. */
  groups?: readonly Group[];
}

const CALLER: ReplyCaller<undefined> = {
  describe: () => ({
    allowsAsync: false,
    ifAsync: 'serialize cannot wait for it. Put it in a group that is off here.',
  }),
  errorFor: ({ violations, advice }) =>
    violations.length > 0
      ? new ConstraintViolationError(violations)
      : new DeclarationError(advice.length > 0 ? advice : 'serialize: a union lacks its tag, which is hidden.'),
};

/** Where there is no log to warn in, a `@Transform` that would be skipped is an error. */
function refuse(problem: string): never {
  throw new DeclarationError(problem);
}

/** Writes values as `@Returns` does, outside a route. */
export class Serializer {
  readonly #compiler: ReplyCompiler;
  readonly #types: TypeCache<GroupVariants<CompiledReply>>;

  constructor(engine: Engine) {
    if (loadErrors.length > 0) throw loadErrors[0];
    const compiler = new ReplyCompiler(engine, replyDecorators(), refuse);
    this.#compiler = compiler;
    this.#types = new TypeCache((type) => {
      const input = readReference(type);
      engine.check(input, false);
      compiler.checkIsWritable(input);
      return new GroupVariants(engine.linker, input, (groups) => compiler.compile(input, groups, true));
    });
  }

  serialize(type: unknown, value: unknown, { groups: given = [], ...others }: SerializeOptions = {}): unknown {
    demandKnownOptions(others, 'serialize');
    const groups = readGroups(given);
    const reply = this.#types.get(type).for(groups);
    const sent = reply.send(value, { view: this.#compiler.defaultView, request: undefined, groups }, CALLER, undefined);
    return synchronous(sent, 'serialize was given a promise under a declared field. Await it first.');
  }
}
