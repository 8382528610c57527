// What a kind of type provides so that a check can be generated for it.
import { containerOf, kindOf } from '../../declaration/model/kinds.js';
import type { Reportable, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import type { Mode, Scope, Source } from '../../engine/code/scope.js';

/** The emitters of other values, which a kind calls for the values inside it. */
export interface InnerEmitters {
  /** Checks the variable as a value that may be null or absent. */
  value(model: ValueModel, value: string, scope: Scope): string;
  /** Normalises and checks the variable as an element, which may be null only if its type says so. */
  element(model: ValueModel, value: string, scope: Scope): string;
  /** Checks the variable as a value that is not null. `exit` is the label of the block that a failure leaves. */
  present(model: ValueModel, value: string, scope: Scope, exit: string): string;
  mismatch(type: ValueType, value: string, scope: Scope): string | undefined;
}

/** `value` is always the name of a variable that holds neither null nor `undefined`. */
export interface TypeEmitter<Type> {
  /** The exception: as an element or a whole input, its `emitContents` also gets null and `undefined`. */
  readonly bindsMissing?: boolean;
  /** An expression that is true if the value does not have this type as it stands. A kind that takes any value has none. */
  mismatch?(type: Type, value: string, scope: Pick<Scope, 'code'> & Partial<Pick<Scope, 'mode'>>): string;
  /** The function that converts a raw value to this type, and returns `undefined` if it cannot. It replaces `mismatch`. */
  parser?(type: Type, mode: Mode): ((raw: unknown) => unknown) | undefined;
  /** Puts the raw value into the form that the check expects, such as a list for text. `check` is the test of `mismatch`. */
  emitTypeCheck?(type: Type, value: string, scope: Scope, check: string): string;
  /** Binds and checks what is inside the value, and leaves the result in the variable. */
  emitContents?(type: Type, value: string, scope: Scope, exit: string, inner: InnerEmitters): string;
  /** The violation for a value of another type, where the usual one would say too little. */
  wrongType?(type: Type, source: Source, variant: string | undefined): Reportable | undefined;
}

/** The type's name in the `expected` parameter of a `Type` violation. */
export function expectedOf(type: ValueType): string {
  const kind = containerOf(type) ?? kindOf(type);
  return kind === 'any' ? 'object' : kind;
}
