import type { Class } from '../../declaration/class.js';
import type { Ancestor, ClassFunction, ValidationState } from './validation-state.js';

/** A class's generated function. It is a holder, because a class may be nested in itself. */
export interface ClassFunctionRef {
  readonly target: Class;
  call: ClassFunction;
  /** The same checks for a subclass, which has rules of its own. */
  forSubclass(subclass: Class): ClassFunctionRef;
}

function refFor(ref: ClassFunctionRef, value: object): ClassFunctionRef {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isSubclass = prototype !== ref.target.prototype && value instanceof ref.target;
  return isSubclass ? ref.forSubclass(prototype?.constructor as Class) : ref;
}

function isAmong(ancestors: Ancestor | undefined, value: object): boolean {
  for (let each = ancestors; each; each = each.parent) if (each.object === value) return true;
  return false;
}

/** Checks an object as it stands. One that is being checked further up, or was found clean, is passed over. */
export function checkInstance(
  state: ValidationState,
  declared: ClassFunctionRef,
  value: object,
  depth: number,
): object {
  const { rare, failures, structuralFailures } = state;
  const ref = refFor(declared, value);
  const parent = rare.ancestors;
  if (isAmong(parent, value) || rare.clean?.get(ref)?.has(value) || state.shouldSkipObject()) return value;
  rare.ancestors = { object: value, parent };
  ref.call(value, state, depth);
  rare.ancestors = parent;
  if (state.failures === failures && state.structuralFailures === structuralFailures && parent) {
    rare.clean ??= new Map();
    rare.clean.set(ref, (rare.clean.get(ref) ?? new Set<object>()).add(value));
  }
  return value;
}

/** An object that will be checked again with other groups, and where it stood. */
export class Recheck {
  readonly #ancestors: Ancestor;

  constructor(
    state: ValidationState,
    readonly owner: object,
    private readonly depth: number,
  ) {
    this.#ancestors = { object: owner, parent: state.rare.ancestors };
  }

  /** Checks it as it stands. The findings are left in `state`. */
  check(state: ValidationState, ref: ClassFunctionRef): void {
    state.rare.ancestors = this.#ancestors;
    state.rare.clean = undefined;
    ref.call(this.owner, state, this.depth);
    state.rare.ancestors = undefined;
  }
}
