// What a kind of type provides so that it can be checked and written without generated code.
import type { ValueModel, ValueType } from '../../declaration/model/value-model.js';
import type { Check } from '../../engine/closures/check.js';
import type { Scope } from '../../engine/closures/scope.js';
import type { WriteFunction, WriteScope } from './type-writer.js';

/** Whether a value that is not null has a type as it stands. */
export type TypeTest = (value: unknown) => boolean;

/** The checks of other values, which a kind asks for the values inside it. */
export interface InnerChecks {
  /** For a value that may be null or absent. */
  value(model: ValueModel, scope: Scope): Check;
  /** Normalises and checks an element, which may be null only if its type says so. */
  element(model: ValueModel, scope: Scope): Check;
  /** For a value that is not null. */
  present(model: ValueModel, scope: Scope): Check;
  testFor(type: ValueType): TypeTest | undefined;
}

/** The checks get neither null nor `undefined`, except for a result's contents. */
export interface TypeInterpreter<Type> {
  /** A kind that takes any value has none. */
  test?(type: Type): TypeTest;
  /** Puts the raw value into the form that `check` expects, such as a list for text. `check` refuses what fails `test`. */
  typeCheck?(type: Type, scope: Scope, check: Check): Check;
  /** Binds and checks what is inside the value. */
  contents?(type: Type, scope: Scope, inner: InnerChecks): Check | undefined;
}

export interface InnerWriters extends WriteScope {
  /** For a value that may be null or absent. */
  nullable(model: ValueModel): WriteFunction;
  /** For a value that is not null. `undefined` if it is sent as it is. */
  present(model: ValueModel): WriteFunction | undefined;
  testFor(type: ValueType): TypeTest | undefined;
}

/** Makes the function that returns the JSON form of a value that is not null. */
export type WriterInterpreter<Type> = (type: Type, inner: InnerWriters) => WriteFunction;
