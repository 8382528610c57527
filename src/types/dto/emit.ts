import { isKeyed } from '../../binding/shapes.js';
import { readTextObject } from '../../binding/text-containers.js';
import type { ClassInstanceType, DtoType, ValueType } from '../../declaration/model/value-model.js';
import { type Code, lines } from '../../engine/code/code.js';
import { emitHasOtherPrototype, emitIsNotPlain } from '../../engine/code/own-keys.js';
import { emitMistypedExit, pathCode, type Scope } from '../../engine/code/scope.js';
import { checkInstance } from '../../engine/runtime/check-instance.js';
import { placeUnder } from '../../engine/runtime/finding.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import { type ClassFunctions, functionsOf, keepsInstances, mayFollowCycle } from './class-functions.js';
import { hasNoFields } from './has-no-fields.js';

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

export function emitCall(functions: string, bind: string, value: string, scope: Scope): string {
  const { code, mode, nesting, part } = scope;
  const mark = code.name('mark');
  const depth = `depth + ${nesting + 1}`;
  const checkRef = part ? `${part}.wrap(${functions}.check)` : `${functions}.check`;
  const check = (): string => `${code.ref(checkInstance)}(state, ${checkRef}, ${value}, ${depth})`;
  let call = mode.source === 'instance' ? check() : `${bind}(${value}, state, ${depth}${part ? `, ${part}` : ''})`;
  if (keepsInstances(scope)) call = `${value} instanceof ${functions}.target ? ${check()} : ${call}`;
  if (scope.rankedPath.length === 0) return `${value} = ${call};`;
  return lines(
    `const ${mark} = state.size;`,
    `${value} = ${call};`,
    `if (state.size !== ${mark}) ${code.ref(placeUnder)}(${pathCode(scope)}, state.findings, ${mark});`,
  );
}

export function emitCycleGuard(targets: readonly ClassFunctions[], scope: Scope, exit: string): string | false {
  return mayFollowCycle(targets, scope) && `if (state.shouldSkipObject()) { ${emitMistypedExit(scope, exit)} }`;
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
