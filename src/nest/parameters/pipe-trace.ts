// An instance of a DTO is checked as it stands, since a parameter's own pipe may have loaded or built it. But a global
// pipe such as Nest's only copies the client's input onto one, unknown keys and all. Watching the pipes distinguishes them.
import { isDeepStrictEqual } from 'node:util';
import type { PipeTransform } from '@nestjs/common';
import { carryNotes } from '../../binding/sent-as.js';
import { type Class, classOf } from '../../declaration/class.js';
import { fieldForKey } from '../../declaration/model/field-keys.js';
import { childrenOf } from '../../declaration/model/kinds.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { asSent, classesIn, withoutResult } from '../../declaration/model/walk.js';
import { defaultIfConstructible } from '../../declaration/read/construction.js';
import { modelIfReadable } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import { isUpload } from '../../types/file/upload.js';
import { BoundParameter } from './bound-parameter.js';
import { asOurPipe, copiesOntoInstance, OUR_PIPE } from './pipe-kinds.js';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function holdsInstance(value: unknown, model: ValueModel): boolean {
  if (!isObject(value)) return false;
  const { type } = withoutResult(model);
  if (type.kind === 'either') return type.branches.some((branch) => holdsInstance(value, branch));
  const inside = childrenOf(type);
  if (inside.length > 0)
    return Object.values(value).some((element) => inside.some((each) => holdsInstance(element, each)));
  return classesIn(model).some((target) => value instanceof target);
}

/** Whether a key that the client did not send holds a default, which is no input, and not a value from a pipe. */
function isDefault(target: Class, key: string, value: unknown): boolean {
  const model = modelIfReadable(target);
  const defaultValue = defaultIfConstructible(target, key);
  if (!model || defaultValue === undefined) return false;
  return isDeepStrictEqual(value, defaultValue) || !fieldForKey(model, key);
}

/** The value with its instances turned back into plain objects. It goes no deeper than what was `sent`, or than `depthLeft`. */
function asInput(value: unknown, sent: unknown, depthLeft: number): unknown {
  if (!isObject(value)) return value;
  if (isUpload(sent)) return sent;
  const inner = (each: unknown, key: string | number): unknown =>
    isObject(sent) && depthLeft > 0 ? asInput(each, sent[key], depthLeft - 1) : each;
  if (Array.isArray(value)) return value.map(inner);
  const target = classOf(value);
  if (!isDto(target) && target !== undefined && (target as Class).name !== 'Object') return value;
  const isInput = ([key, each]: [string, unknown]): boolean =>
    !isDto(target) || (isObject(sent) && Object.hasOwn(sent, key)) || !isDefault(target, key, each);
  return Object.fromEntries(
    Object.entries(value)
      .filter(isInput)
      .map(([key, each]) => [key, inner(each, key)]),
  );
}

/** What the pipes did to one parameter in one call. */
export class PipeTrace {
  /** What the first pipe was given. */
  sent: unknown;
  #hadInstance = false;
  #lastPipeCopies = false;
  #isCopy = false;

  constructor(
    private readonly parameter: BoundParameter,
    private readonly isFormBody: boolean,
    private readonly maxDepth: number,
  ) {}

  /** A pipe that does what `pipe` does. `isShared` is for one that is global, or on the class or the method. */
  watching(pipe: PipeTransform, isShared: boolean): PipeTransform {
    const ours = asOurPipe(pipe);
    const isAppPipe = !(OUR_PIPE in pipe);
    return {
      transform: (value, metadata) => {
        this.#observe(value);
        this.#lastPipeCopies = isAppPipe && (isShared || copiesOntoInstance(pipe));
        if (isAppPipe) return pipe.transform(value, metadata);
        const input = this.inputFrom(value);
        this.#isCopy = false;
        return ours ? ours.transform(input, metadata, this.isFormBody) : pipe.transform(input, metadata);
      },
    };
  }

  #observe(value: unknown): void {
    const hasInstance = holdsInstance(value, asSent(this.parameter.input));
    // If the client sent a scalar, such as an id, the pipe has loaded this instance and not copied the input.
    if (hasInstance && !this.#hadInstance) this.#isCopy = this.#lastPipeCopies && isObject(this.sent);
    this.#hadInstance = hasInstance;
  }

  /** What to bind, given what the last pipe returned. */
  inputFrom(value: unknown): unknown {
    this.#observe(value);
    const input = this.#isCopy ? asInput(value, this.sent, this.maxDepth) : value;
    const { isBody, hasSpellings } = this.parameter;
    if (this.isFormBody || !isBody || hasSpellings) carryNotes(this.sent, input, this.maxDepth);
    return input;
  }

  /** Whether the pipes returned another type than was either sent or declared, as `ParseIntPipe` does on a `string`. */
  hasChangedType(value: unknown): boolean {
    const { kind } = this.parameter.input.type;
    const isAsDeclared = kind === 'date' ? value instanceof Date : typeof value === kind;
    return !isAsDeclared && typeof value !== typeof this.sent;
  }
}
