import { isKeyed, isOpaque } from '../../binding/shapes.js';
import { readTextObject } from '../../binding/text-containers.js';
import type { ClassInstanceType, DtoType, ValueType } from '../../declaration/model/value-model.js';
import { isDto } from '../../declaration/record/recorded.js';
import { Code, lines } from '../../engine/code/code.js';
import { emitHasOtherPrototype, emitIsNotPlain } from '../../engine/code/own-keys.js';
import type { Scope } from '../../engine/code/scope.js';
import { isUpload } from '../file/upload.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import { emitCall, emitCycleGuard, functionsOf } from './class-call.js';

function hasNoFields(value: object): boolean {
  return Array.isArray(value) || isUpload(value) || (isOpaque(value) && !isDto(value.constructor));
}

/** The objects at one place of a reply are mostly of one class, so the prototype of the last ordinary one is remembered. */
function emitHasNoFields(value: string, code: Code, isReply: boolean): string {
  if (!isReply) return `${emitIsNotPlain(code, value)} && ${code.ref(hasNoFields)}(${value})`;
  const last = {
    prototype: Object.prototype,
    hasNoFields(object: object): boolean {
      if (!isKeyed(object) || typeof object.then === 'function') return hasNoFields(object);
      this.prototype = Object.getPrototypeOf(object) ?? Object.prototype;
      return false;
    },
  };
  const name = code.ref(last, 'last');
  return `${emitHasOtherPrototype(value, `${name}.prototype`)} && ${name}.hasNoFields(${value})`;
}

/** An expression that is true for a value whose keys cannot be read as the fields of a class. */
export const objectMismatch: NonNullable<TypeEmitter<ValueType>['mismatch']> = (_type, value, { code, mode }) =>
  `typeof ${value} !== "object" || (${emitHasNoFields(value, code, mode?.source === 'reply')})`;

/** Parses an object that was sent as JSON text, and then checks that it is one. */
export function emitObjectCheck(_type: ValueType, value: string, { code, mode }: Scope, check: string): string {
  return lines(mode.source === 'text' && `${value} = ${code.ref(readTextObject)}(${value});`, check);
}

function emitDto(type: DtoType, value: string, scope: Scope, exit: string): string {
  const { code, linker } = scope;
  const functions = functionsOf(type.target, type, scope);
  const built = linker.builtFunction(functions.bind);
  return lines(
    emitCycleGuard([functions], scope, exit),
    emitCall(code.ref(functions), built ? code.ref(built) : `${code.ref(functions.bind)}.call`, value, scope),
  );
}

export const dtoEmitter: TypeEmitter<DtoType> = {
  mismatch: objectMismatch,
  emitTypeCheck: emitObjectCheck,
  emitContents: emitDto,
};

export const instanceEmitter: TypeEmitter<ClassInstanceType> = {
  mismatch: ({ target }, value, { code }) => `!(${value} instanceof ${code.ref(target)})`,
};
