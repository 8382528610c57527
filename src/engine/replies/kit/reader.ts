// What happens to each field and element of a result before its type is checked.
import { isPromise } from '../../../declaration/eventually.js';
import { kindOf } from '../../../declaration/model/kinds.js';
import type { FieldModel, InputModel, ValueModel } from '../../../declaration/model/value-model.js';
import type { ReplyReader, Source } from '../../mode/mode.js';
import { isMongooseNestedPath, isStream, STREAM_ADVICE, unwrap } from './foreign-values.js';
import type { ReplyState } from './reply-state.js';
import { handled, ResultPromises } from './result-promises.js';

/** Replaces a stream. No declared type accepts a symbol, so the type check then fails. */
const STREAM = Symbol('stream');

/** Reads the objects at one place of a result. They are mostly of one class, so it is not asked about an ordinary one twice. */
export class Reader implements ReplyReader {
  readonly primitive: string | undefined;
  /** The prototype of the last object that needed no unwrapping. */
  ordinary: object = Object.prototype;
  readonly #place: string;
  readonly #key: string;
  readonly #isCopied: boolean;

  constructor(
    private readonly model: ValueModel,
    input: InputModel,
    source: Source,
    private readonly isUnderField: boolean,
  ) {
    this.primitive = ['string', 'number', 'boolean', 'bigint'].find((kind) => kind === kindOf(model.type));
    this.#place = input.place;
    this.#key = (input as FieldModel).key;
    this.#isCopied = source === 'reply';
  }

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
    if (this.#isCopied && !this.isUnderField) return handled(promise);
    return (state.promises ??= new ResultPromises()).valueOf(promise, owner, this.#key);
  }
}
