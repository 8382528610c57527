// A wrapper on the prototype is what a `bind` in a constructor, `super` and a discovery library find. It holds no rules
// and no settings: at each call it asks which app made the instance, and does nothing if none did.
import type { Class } from '../../declaration/class.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** One wrapper's place. `holder` is the prototype that has the method, and is missing for an instance's own wrapper. */
export interface WrappedMethod {
  readonly name: string;
  readonly holder?: object;
}

/** How an app checks the calls of one instance. `run` calls the method. */
export type CallChecker = (method: WrappedMethod, args: readonly unknown[], run: () => unknown) => unknown;

interface Registry {
  /**
   * The checker of each instance. An instance's own wrappers are keys too, as those can be read through any proxy of
   * it.
   */
  readonly checkers: WeakMap<object, CallChecker>;
  /** The method behind each wrapper on a prototype. */
  readonly wrappers: WeakMap<Method, Method>;
  /** The classes that `@Validated` has seen, and whose methods are not wrapped yet. */
  readonly pending: Set<Class>;
  /** Set while Nest is in a constructor, when there is no instance to look up yet. */
  constructing?: { readonly prototype: unknown; readonly checker: CallChecker } | undefined;
}

const REGISTRY = Symbol.for('nestjs-constraints.services');

let known: Registry | undefined;

/**
 * One registry for the process, since a class may be decorated by one build of the package and provided by the other's
 * module.
 */
export function registry(): Registry {
  return (known ??= (globalThis as { [REGISTRY]?: Registry })[REGISTRY] ??=
    {
      checkers: new WeakMap(),
      wrappers: new WeakMap(),
      pending: new Set(),
    });
}

export function copyMetadata(from: object, to: object): void {
  for (const key of Reflect.getOwnMetadataKeys(from))
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
}

/** Gives a wrapper the name, length, properties and metadata by which schedulers and event emitters know the original. */
export function disguisedAs(original: Method, wrapper: Method): Method {
  Object.defineProperties(wrapper, { name: { value: original.name }, length: { value: original.length } });
  Object.setPrototypeOf(wrapper, original);
  copyMetadata(original, wrapper);
  return wrapper;
}

function checkerOf(receiver: unknown, name: string): CallChecker | undefined {
  if (typeof receiver !== 'object' || receiver === null) return undefined;
  const { checkers, constructing } = registry();
  return (
    checkers.get(receiver) ??
    checkers.get(Reflect.get(receiver, name) as object) ??
    (constructing?.prototype === Object.getPrototypeOf(receiver) ? constructing?.checker : undefined)
  );
}

/** Wraps the method that `holder` has, unless a wrapper is outermost already. It returns false if `holder` is frozen. */
export function wrapOnPrototype(holder: object, name: string): boolean {
  const { wrappers } = registry();
  const original = Object.getOwnPropertyDescriptor(holder, name)?.value as Method;
  if (wrappers.has(original)) return true;
  const method = { name, holder };
  const wrapper = disguisedAs(original, function (...args) {
    const check = checkerOf(this, name);
    return check ? check(method, args, () => Reflect.apply(original, this, args)) : Reflect.apply(original, this, args);
  });
  wrappers.set(wrapper, original);
  return Reflect.defineProperty(holder, name, { value: wrapper });
}

/** Runs a constructor of `target`, with the calls that it makes on `this` checked. */
export function whileConstructing<Instance>(target: Class, checker: CallChecker, construct: () => Instance): Instance {
  const shared = registry();
  const outer = shared.constructing;
  shared.constructing = { prototype: target.prototype, checker };
  try {
    return construct();
  } finally {
    shared.constructing = outer;
  }
}
