// What a kind of type provides so that a checked reply can be written as JSON.
import type { Class } from '../../declaration/class.js';
import type { Reader } from '../../declaration/model/rule-body.js';
import type { DtoType, UnionType, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import type { Code } from '../../engine/code/code.js';
import type { ValidationState } from '../../engine/runtime/validation-state.js';

/** `state` is that of the check, which holds what the inverse conversions returned. */
export type WriteFunction = (copy: unknown, state: ValidationState) => unknown;

/** A holder, because a class may be nested in itself. */
export interface WriteRef {
  call: WriteFunction;
}

/** What the groups of a reply decide. */
export interface WriteScope {
  /** The enum look-up or date format that is in force for the value. */
  readonly readerOf: (model: ValueModel) => Reader | undefined;
  readonly classWriter: (target: Class, type: DtoType | UnionType) => WriteRef;
}

export interface WriteContext extends WriteScope {
  readonly code: Code;
  /** The expression that writes a value inside this one, which may be null or absent. */
  nullable(model: ValueModel, value: string): string;
  /** The expression that writes a value that is not null. */
  present(model: ValueModel, value: string): string;
  mismatch(type: ValueType, value: string): string | undefined;
}

/** Returns an expression for the JSON form of `value`, which is not null. It is `value` itself if nothing changes. */
export type TypeWriter<Type> = (type: Type, value: string, context: WriteContext) => string;
