import { PAST_DEPTH } from '../../binding/any-value.js';
import { type Class, nameOf } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import type { FieldModel, InputModel, Reportable, ValueModel } from '../../declaration/model/value-model.js';
import { asSent, classesIn, valuesWithin } from '../../declaration/model/walk.js';
import { Problems } from '../../declaration/problems.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { lines } from '../code/code.js';
import { GroupState } from '../code/group-state.js';
import {
  depthLeft,
  emitFailure,
  emitMistypedExit,
  emitTooDeep,
  type Mode,
  type ReplyRules,
  type Scope,
} from '../code/scope.js';
import type { ClassLinker } from '../compile/class-linker.js';
import { generateRootFunction, type RootFunction } from '../compile/root-function.js';
import type { Engine } from '../engine.js';
import { emitReplyFields, type Hides } from './emit-reply-fields.js';
import { asRecord, copyJson, NOT_JSON } from './plain-json.js';
import { type WriteFunction, WriteFunctions } from './write-functions.js';

const NOT_PLAIN: Reportable = { name: 'PlainJson', code: 'PlainJson', wording: 'must be plain JSON data' };

const SKIPPED_TRANSFORM =
  "@Returns does not run class-transformer's @Transform, so the value would be sent as it is. " +
  'Do its work in the handler, or give it { toClassOnly: true } if it is for requests.';

function emitData(value: string, scope: Scope, exit: string): string {
  const { code } = scope;
  return lines(
    `${value} = ${code.ref(copyJson)}(${value}, ${depthLeft(scope)});`,
    `if (${value} === ${code.ref(PAST_DEPTH, 'pastDepth')}) ${emitTooDeep(scope, exit)}`,
    `if (${value} === ${code.ref(NOT_JSON, 'notJson')}) { ${emitFailure(scope, 'failStructurally', NOT_PLAIN, 'undefined')} ${emitMistypedExit(scope, exit)} }`,
  );
}

function whyUnwritable(value: ValueModel & Partial<FieldModel>): string | undefined {
  if (value.from && !value.convertBack) return 'its @Convert has from and no to, which is the way back. Add to.';
  for (const { type } of valuesWithin(asSent(value))) {
    if (type.kind === 'file')
      return 'an Upload is only ever received. Return a StreamableFile, or leave the field out.';
    if (type.kind === 'instance')
      return `nothing says how to write a ${type.target.name}. Give its @Convert from and to.`;
  }
  return undefined;
}

/** What another library's decorators say of a class's field. */
interface ReplyDecorators {
  readonly hides: Hides;
  readonly transformsReplies: (target: unknown, key: string) => boolean;
}

/** The two functions of a reply: one checks it and copies what is declared, and one writes that copy. */
export interface CompiledReply {
  readonly check: RootFunction;
  readonly write: WriteFunction;
}

/** Generates the functions for the replies of one engine. */
export class ReplyCompiler {
  readonly #rules: ReplyRules;
  readonly #linker: ClassLinker;
  readonly #writers: WriteFunctions;
  readonly #transformsReplies: ReplyDecorators['transformsReplies'];

  /** `warn` gets the problems that show only in the class of a returned object. */
  constructor(engine: Engine, { hides, transformsReplies }: ReplyDecorators, warn: (warning: string) => void) {
    const hidesInResult = (target: unknown, key: string): boolean => {
      if (hides(target, key)) return true;
      if (transformsReplies(target, key)) warn(`${nameOf(target as Class)}.${key}: ${SKIPPED_TRANSFORM}`);
      return false;
    };
    this.#transformsReplies = transformsReplies;
    const isHidden = (target: Class, { key, unbound }: FieldModel): boolean =>
      unbound === 'alone' || hides(target, key);
    this.#rules = { isHidden, emitData, asRecord };
    this.#linker = engine.newLinker((scope) => emitReplyFields(scope, hidesInResult));
    this.#writers = new WriteFunctions(this.#linker, this.#rules);
  }

  /** Throws one `DeclarationError` for all that would be sent and cannot be written. The classes must be readable. */
  checkIsWritable(input: InputModel): void {
    const problems = new Problems();
    const [values, reached] = [[input], new Set<Class>()];
    for (const value of values) {
      const problem = whyUnwritable(value);
      if (problem) problems.add(value.place, `@Returns cannot send it, as ${problem}`);
      for (const target of classesIn(asSent(value)).filter((each) => reached.size < reached.add(each).size)) {
        const sent = modelOf(target).fields.filter(
          (field) => field.access === 'field' && !this.#rules.isHidden(target, field),
        );
        values.push(...sent);
        for (const { key, place } of sent)
          if (this.#transformsReplies(target, key)) problems.add(place, SKIPPED_TRANSFORM);
      }
    }
    problems.throwIfAny();
  }

  compile(input: InputModel, named: readonly Group[], isRequired: boolean): CompiledReply {
    const groups = GroupState.including(named);
    const mode: Mode = { source: 'reply', groups, unknownProperties: 'strip', isOnInput: false, reply: this.#rules };
    return {
      check: generateRootFunction(input, { isRequired, isNamed: false, takesInstances: false }, mode, this.#linker),
      write: this.#writers.forRoot(input, groups),
    };
  }
}
