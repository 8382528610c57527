// Only an input's own keys count. Asking is slow, so a plain object is asked only if `Object.prototype` has one of the
// names too. The optimiser folds those tests away, and undoes that if the prototype is ever polluted.
import { readKey } from '../runtime/nested-field.js';
import { type Code, quote } from './code.js';

/** `__proto__` is many times faster than `Object.getPrototypeOf`, but `node --disable-proto` takes it away. */
function canReadProto(): boolean {
  try {
    return Reflect.get({}, '__proto__') === Object.prototype;
  } catch {
    return false;
  }
}

function ownPart(input: object, names: readonly string[], inherits: boolean): object {
  const own = Object.create(null) as Record<string, unknown>;
  for (const name of names) own[name] = readKey(input, name, inherits);
  return own;
}

/** An expression that is false for an object with this prototype. One with a `__proto__` key is merely taken for another. */
export function emitHasOtherPrototype(value: string, prototype: string): string {
  return `${canReadProto() ? `${value}.__proto__` : `Object.getPrototypeOf(${value})`} !== ${prototype}`;
}

export function emitIsNotPlain(code: Code, value: string): string {
  return emitHasOtherPrototype(value, code.ref(Object.prototype, 'objectPrototype'));
}

/** Declares `own`, from which these names can be read. `inherits` is for an object that the app made, and no client. */
export function emitOwnPart(code: Code, names: readonly string[], inherits: boolean): string {
  const plain = code.ref(Object.prototype, 'objectPrototype');
  const mayInherit = [emitIsNotPlain(code, 'input'), ...names.map((name) => `${quote(name)} in ${plain}`)].join(' || ');
  return `const own = ${mayInherit} ? ${code.ref(ownPart)}(input, ${code.ref(names, 'wireNames')}, ${inherits}) : input;`;
}
