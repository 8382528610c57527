// What a kind of type provides so that a check can be generated for it.
import type { ValueModel, ValueType } from '../../declaration/model/value-model.js';
import type { Scope } from '../../engine/code/scope.js';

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

/** `value` is always the name of a variable that holds neither null nor `undefined`, except for a result's contents. */
export interface TypeEmitter<Type> {
  /** An expression that is true if the value does not have this type as it stands. A kind that takes any value has none. */
  mismatch?(type: Type, value: string, scope: Pick<Scope, 'code'> & Partial<Pick<Scope, 'mode'>>): string;
  /** Puts the raw value into the form that the check expects, such as a list for text. `check` is the test of `mismatch`. */
  emitTypeCheck?(type: Type, value: string, scope: Scope, check: string): string;
  /** Binds and checks what is inside the value, and leaves the result in the variable. */
  emitContents?(type: Type, value: string, scope: Scope, exit: string, inner: InnerEmitters): string;
}
