// What a kind of type provides so that a checked reply can be written as JSON.
import type { Class } from '../../declaration/class.js';
import type { DtoType, UnionType, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { Code } from '../../engine/code/code.js';

export interface WriteContext {
  readonly code: Code;
  /** The expression that writes a value inside this one, which may be null or absent. */
  nullable(model: ValueModel, value: string): string;
  /** The expression that writes a value that is not null. */
  present(model: ValueModel, value: string): string;
  mismatch(type: ValueType, value: string): string | undefined;
  /** An object whose `call(copy, state)` writes an instance of this class. */
  classWriter(target: Class, type: DtoType | UnionType): object;
}

/** Returns an expression for the JSON form of `value`, which is not null. It is `value` itself if nothing changes. */
export type TypeWriter<Type> = (type: Type, value: string, context: WriteContext) => string;
