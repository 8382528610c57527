import type { Class } from '../../declaration/class.js';
import type { Ancestor, ClassFunction, Run } from './validation-state.js';

/** A class's generated function. It is a holder, because a class may be nested in itself. */
export interface Link {
  readonly target: Class;
  call: ClassFunction;
  /** The same checks for a subclass, which has rules of its own. */
  forSubclass(subclass: Class): Link;
}

function linkFor(link: Link, value: object): Link {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isSubclass = prototype !== link.target.prototype && value instanceof link.target;
  return isSubclass ? link.forSubclass(prototype?.constructor as Class) : link;
}

function isAmong(ancestors: Ancestor | undefined, value: object): boolean {
  for (let each = ancestors; each; each = each.parent) if (each.object === value) return true;
  return false;
}

/** Checks an object as it stands. One that is being checked further up, or was found clean, is passed over. */
export function visit(run: Run, declared: Link, value: object, depth: number): object {
  const { memory, failures, faults } = run;
  const link = linkFor(declared, value);
  const parent = memory.ancestors;
  if (isAmong(parent, value) || memory.clean?.get(link)?.has(value) || run.passesOver()) return value;
  memory.ancestors = { object: value, parent };
  link.call(value, run, depth);
  memory.ancestors = parent;
  if (run.failures === failures && run.faults === faults && parent) {
    memory.clean ??= new Map();
    memory.clean.set(link, (memory.clean.get(link) ?? new Set<object>()).add(value));
  }
  return value;
}

/** An object that will be checked again with other groups, and where it stood. */
export class Revisit {
  readonly #ancestors: Ancestor;

  constructor(
    run: Run,
    readonly owner: object,
    private readonly depth: number,
  ) {
    this.#ancestors = { object: owner, parent: run.memory.ancestors };
  }

  /** Checks it as it stands. The findings are left in `run`. */
  check(run: Run, link: Link): void {
    run.memory.ancestors = this.#ancestors;
    run.memory.clean = undefined;
    link.call(this.owner, run, this.depth);
    run.memory.ancestors = undefined;
  }
}
