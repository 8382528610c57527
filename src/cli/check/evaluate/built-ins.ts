// The part of JavaScript that the app's source can reach here. None of it touches anything but its arguments.
import type { BinaryOperator, Node, PrefixUnaryOperator } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isOpaque, isPlainData, Unknown } from './unknown.js';

type Callable = (...args: never[]) => unknown;

export const GLOBALS: ReadonlyMap<string, unknown> = new Map(
  Object.entries({ undefined, Infinity, String, Number, Boolean, BigInt, Date, Object, Array, RegExp, Symbol }),
);

const STATIC_MEMBERS = new Map<unknown, ReadonlyMap<string, unknown>>([
  [
    Object,
    new Map(Object.entries({ keys: Object.keys, values: Object.values, entries: Object.entries, freeze: identity })),
  ],
  [Array, new Map([['isArray', Array.isArray]])],
]);

const LIST_METHODS = new Set(['push', 'unshift', 'concat', 'slice', 'flat', 'map', 'flatMap', 'filter', 'forEach']);

/** Functions that accept an `Unknown` argument. Any other function gets a sample value in its place. */
const functionsTakingUnknowns = new WeakSet<object>();

export function takingUnknowns<Given extends Callable>(given: Given): Given {
  functionsTakingUnknowns.add(given);
  return given;
}

export function takesUnknowns(given: object): boolean {
  return functionsTakingUnknowns.has(given);
}

function identity(value: unknown): unknown {
  return value;
}
takingUnknowns(identity);

function listMethod(list: unknown[], name: string, node: Node): Callable {
  return takingUnknowns((...args: unknown[]) => {
    const [first] = args;
    const method = Array.prototype[name as 'push'];
    if (!/^(?:map|flatMap|filter|forEach)$/.test(name)) return Reflect.apply(method, list, args) as unknown;
    if (typeof first !== 'function') return new Unknown(node);
    let isUnknown = false;
    const result: unknown = method.call(list, (element: unknown, index: number) => {
      const answer: unknown = first(element, index);
      isUnknown ||= name === 'filter' ? answer instanceof Unknown || isOpaque(element) : isOpaque(answer);
      return answer;
    });
    return isUnknown ? new Unknown(node) : result;
  });
}

/** Only data is read, and never what an object inherits: that would reach `Function`, which runs any text. */
export function memberOf(owner: unknown, key: string, node: Node): unknown {
  const statics = STATIC_MEMBERS.get(owner);
  if (statics) return statics.get(key) ?? new Unknown(node, true);
  if (!isPlainData(owner)) return new Unknown(node, owner instanceof Unknown && owner.isForeign);
  if (Object.hasOwn(owner, key)) return Object.getOwnPropertyDescriptor(owner, key)?.value;
  if (Array.isArray(owner) && LIST_METHODS.has(key)) return listMethod(owner, key, node);
  return key in owner ? new Unknown(node) : undefined;
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value && typeof value !== 'symbol';
}

export function unary(operator: PrefixUnaryOperator, value: unknown, node: Node): unknown {
  if (operator === ts.SyntaxKind.ExclamationToken && !(value instanceof Unknown)) return !value;
  if (operator === ts.SyntaxKind.MinusToken && isPrimitive(value)) return -(value as number);
  return new Unknown(node);
}

const COMPARISONS: Readonly<Record<string, (left: unknown, right: unknown) => boolean>> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
};

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => unknown>> = {
  '==': (left, right) => left == right,
  '!=': (left, right) => left != right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': (left, right) => left ** right,
};

export function binary(operator: BinaryOperator, left: unknown, right: unknown, node: Node): unknown {
  const sign = ts.tokenToString(operator) ?? '';
  const [compare, calculate] = [COMPARISONS[sign], ARITHMETIC[sign]];
  if (left instanceof Unknown || right instanceof Unknown) return new Unknown(node);
  if (compare) return compare(left, right);
  const isSimple = [left, right].every(isPrimitive) || (sign.endsWith('=') && (left === null || right === null));
  return calculate && isSimple ? calculate(left as number, right as number) : new Unknown(node);
}
