// Checks of the arguments that several constraints take.
import { demand } from '../../declaration/problems.js';

export function demandBoolean(name: string, value: unknown): asserts value is boolean {
  demand(typeof value === 'boolean', `${name} must be true or false.`);
}

/** Unlike `instanceof`, this also recognises a regular expression from another realm, such as a test runner's. */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}
