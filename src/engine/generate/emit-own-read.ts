// Only an input's own keys count. Asking is slow, so a plain object is asked only of a name that `Object.prototype` has
// too. The optimiser folds both tests away, and undoes that if the prototype is ever polluted.
import { type Code, quote } from './code.js';

/** `__proto__` is many times faster than `Object.getPrototypeOf`, but `node --disable-proto` takes it away. */
function canReadProto(): boolean {
  try {
    return Reflect.get({}, '__proto__') === Object.prototype;
  } catch {
    return false;
  }
}

/** Comes before any `emitOwnRead`. An input with a `__proto__` key of its own is merely taken for not plain. */
export function emitPlainness(code: Code): string {
  const prototype = canReadProto() ? 'input.__proto__' : 'Object.getPrototypeOf(input)';
  return `const isPlain = ${prototype} === ${code.ref(Object.prototype)};`;
}

export function emitOwnRead(code: Code, value: string, name: string): string {
  const key = quote(name);
  const mayInherit = `(!isPlain || ${key} in ${code.ref(Object.prototype)})`;
  return `${value} = ${mayInherit} && !Object.hasOwn(input, ${key}) ? undefined : input[${key}];`;
}
