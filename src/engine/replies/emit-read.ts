// What happens to each field and element of a result before its type is checked.
import { isPromise } from '../../declaration/eventually.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { FieldModel, ValueModel } from '../../declaration/model/value-model.js';
import { emitHasOtherPrototype } from '../code/own-keys.js';
import type { Scope } from '../code/scope.js';
import { isMongooseNestedPath, isStream, STREAM_ADVICE, unwrap } from './foreign-values.js';
import type { ReplyState } from './reply-state.js';
import { handled, ResultPromises } from './result-promises.js';

/** It has no declared type, so the check that follows fails. */
const STREAM = Symbol('stream');

/** Reads the objects at one place of a result. They are mostly of one class, so it is not asked about an ordinary one twice. */
class Reader {
  /** The prototype of the last object that stood for itself. */
  ordinary: object = Object.prototype;
  readonly #place: string;
  readonly #key: string;
  readonly #isCopied: boolean;
  readonly #isUnderField: boolean;

  constructor(
    private readonly model: ValueModel,
    { mode, siblings, slot }: Scope,
  ) {
    this.#place = slot.input.place;
    this.#key = (slot.input as FieldModel).key;
    this.#isCopied = mode.source === 'reply';
    this.#isUnderField = siblings !== undefined;
  }

  /** `owner` is given if the value is the field's own, and not an element. */
  read(given: object, state: ReplyState, owner?: object): unknown {
    const value = isPromise(given) ? this.#awaited(given, state, owner) : given;
    if (!this.#isCopied || typeof value !== 'object' || value === null || isPromise(value)) return value;
    if (isStream(value)) {
      state.advise(STREAM_ADVICE);
      return STREAM;
    }
    const inner = unwrap(value, this.model, owner !== undefined);
    if (inner instanceof Map) state.view.checkMap(inner, this.#place);
    else if (inner === value && !isMongooseNestedPath(value))
      this.ordinary = Object.getPrototypeOf(value) ?? Object.prototype;
    return inner;
  }

  /** A promise that is returned fails the type check, which keeps user code from its owner. */
  #awaited(promise: Promise<unknown>, state: ReplyState, owner: object | undefined): unknown {
    if (this.#isCopied && !this.#isUnderField) return handled(promise);
    return (state.promises ??= new ResultPromises()).valueOf(promise, owner, this.#key);
  }
}

export function emitRead(model: ValueModel, value: string, scope: Scope): string {
  const { code, siblings, nesting } = scope;
  const reader = code.ref(new Reader(model, scope), 'reader');
  const kind = kindOf(model.type);
  const isObject = `typeof ${value} === "object" && ${value} !== null`;
  // The declared type is asked for first: the type check asks the same, and the optimiser then does so once.
  const needsReading = ['string', 'number', 'boolean', 'bigint'].includes(kind)
    ? `typeof ${value} !== "${kind}" && ${isObject}`
    : `${isObject} && (${emitHasOtherPrototype(value, `${reader}.ordinary`)} || typeof ${value}.then === "function")`;
  const owner = siblings && nesting === 0 ? ', input' : '';
  return `if (${needsReading}) ${value} = ${reader}.read(${value}, state${owner});`;
}
