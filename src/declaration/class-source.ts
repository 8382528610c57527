// What a class's source shows of its constructor. It is read only to skip work: whatever is in doubt counts as
// "it may", and the constructor is then called.
import type { Class } from './class.js';

const NEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[`/][^]*/g;

/** How compilers name a class, or let it refer to itself. */
const COMPILER_BLOCK = /static\s*\{\s*[\w$]+(?:\s*=\s*this|\(this,\s*"[\w$]*"\));?\s*\}/g;

const bodies = new WeakMap<Class, string>();

function functionsOn(holder: object): string[] {
  return Reflect.ownKeys(holder).flatMap((key) => {
    const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key) as Record<string, unknown>;
    const isMethod = (each: unknown): boolean => typeof each === 'function' && !('prototype' in each);
    return [value, get, set].filter(isMethod).map((each) => Function.prototype.toString.call(each));
  });
}

/** The source without its methods and comments. After a template or a regular expression, comments cannot be recognised, and stay. */
function bodyOf(target: Class): string {
  let body = bodies.get(target);
  if (body !== undefined) return body;
  body = Function.prototype.toString.call(target);
  for (const method of [target, target.prototype as object].flatMap(functionsOn)) body = body.replace(method, ';');
  body = body.replace(NEXT, (token) => (/^\/\/|^\/\*[^]*\*\/$/.test(token) ? ' ' : token)).replace(COMPILER_BLOCK, ';');
  bodies.set(target, body);
  return body;
}

/** Whether making an instance may do more than work out each field's default by itself. */
export function mayUseInstance(target: Class): boolean {
  const body = bodyOf(target);
  return !body.startsWith('class') || /\b(?:constructor|this|super|eval)\b|#/.test(body);
}

/** Whether the class may initialise this field. It surely does not if the name only ever ends a declaration. */
export function mayInitialise(target: Class, key: string): boolean {
  const body = bodyOf(target);
  if (!body.includes('=')) return false;
  const hasComputedName = /\]\s*[=/]|\\/.test(body);
  return hasComputedName || body.split(key).some((rest, index) => index > 0 && !/^(?:\w|\s*[;}])/.test(rest));
}
