import type { Class } from './class.js';

/** Names an error class, and makes `instanceof` hold across the ESM and CommonJS builds and across two copies. */
export function brand(target: Class, name: string): void {
  const mark = Symbol.for(`nestjs-constraints.${name}`);
  Object.defineProperties(target.prototype, {
    [mark]: { value: true },
    name: { value: name, writable: true, configurable: true },
  });
  Object.defineProperty(target, Symbol.hasInstance, {
    value(this: Class, candidate: unknown): boolean {
      if (this !== target) return Function.prototype[Symbol.hasInstance].call(this, candidate);
      return typeof candidate === 'object' && candidate !== null && mark in candidate;
    },
  });
}
