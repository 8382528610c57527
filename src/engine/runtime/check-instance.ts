// Objects that are checked as they stand. Unlike input, they may be shared, and may refer to each other.
import type { Class } from '../../declaration/class.js';
import type { Ancestor, ClassFunctionRef, ObjectPart, ValidationState, Visits } from './validation-state.js';

/** One walk through a graph, from the first object that is checked as it stands. */
interface Walk {
  readonly ref: ClassFunctionRef;
  /** The first object and its ancestors, which the walk skips. */
  readonly start: Ancestor;
  readonly depth: number;
}

function refFor(ref: ClassFunctionRef, value: object): ClassFunctionRef {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isSubclass = prototype !== ref.target.prototype && value instanceof ref.target;
  return isSubclass ? ref.forSubclass(prototype?.constructor as Class) : ref;
}

function isAmong(ancestors: Ancestor | undefined, value: unknown): boolean {
  for (let each = ancestors; each; each = each.parent) if (each.object === value) return true;
  return false;
}

function visitsBy<Note>(visits: Visits<Note>, ref: ClassFunctionRef): Map<object, Note> {
  let found = visits.get(ref);
  if (!found) visits.set(ref, (found = new Map()));
  return found;
}

/** Ends a walk that took its objects for a tree, so that it starts again with a survey. No more user code runs in it. */
function noteCycle({ rare }: ValidationState): void {
  if (rare.graph === 'tree') [rare.graph, rare.isHalfBound] = ['cycle found', true];
}

/** User code may follow a reference that no decorator declares, such as a child's to its parent. */
export function noteBackReferences(state: ValidationState, owner: object): void {
  const above = state.rare.ancestors?.parent;
  if (!above || state.rare.graph !== 'tree') return;
  const members = Object.values(Object.getOwnPropertyDescriptors(owner));
  if (members.some(({ value }) => typeof value === 'object' && isAmong(above, value))) noteCycle(state);
}

/**
 * Goes through a graph with cycles level by level, with no user code. It returns the least depth of each object that is
 * still to be checked, and whether any has a structural failure.
 */
function survey(state: ValidationState, { ref, start, depth }: Walk): { depths: Visits<number>; isBroken: boolean } {
  const scratch = state.aside({ ...state.settings, maxViolations: Infinity });
  const depths: Visits<number> = new Map();
  const levels: [ClassFunctionRef, object][][] = [];
  scratch.rare.isHalfBound = true;
  scratch.rare.graph = 'cyclic';
  scratch.rare.onNested = (nested, value, at) => {
    const known = visitsBy(depths, nested as ClassFunctionRef);
    const isPassedOver = isAmong(start, value) || state.rare.checked?.get(nested)?.has(value);
    if (isPassedOver || (known.get(value) ?? Infinity) <= at) return;
    known.set(value, at);
    (levels[at] ??= []).push([nested as ClassFunctionRef, value]);
  };
  ref.call(start.object, scratch, depth);
  for (let at = depth + 1; at < levels.length; at++) {
    for (const [nested, value] of levels[at] ?? [])
      if (depths.get(nested)?.get(value) === at) nested.call(value, scratch, at);
  }
  return { depths, isBroken: scratch.structuralFailures > 0 };
}

function walkFrom(state: ValidationState, walk: Walk): void {
  const { rare, size, failures, structuralFailures, full } = state;
  const { isHalfBound, pastDepth } = rare;
  const { ref, start, depth } = walk;
  rare.ancestors = start;
  if (rare.graph === 'tree') ref.call(start.object, state, depth);
  if (rare.graph === 'cycle found') {
    state.take(size);
    Object.assign(state, { failures, structuralFailures, full });
    Object.assign(rare, { isHalfBound, pastDepth, checked: undefined, graph: 'cyclic' });
  }
  if (rare.graph === 'cyclic') {
    // A later walk skips the ancestors of its start, so a path through them is closed and another may be longer.
    // Depth counts from 1 again, or a valid graph could be reported as too deep.
    const fromTop = start.parent ? { ...walk, depth: 1 } : walk;
    const { depths, isBroken } = survey(state, fromTop);
    // User code could reach the broken object from any other.
    rare.isHalfBound ||= isBroken;
    rare.depths = depths;
    ref.call(start.object, state, fromTop.depth);
    rare.depths = undefined;
  }
  rare.ancestors = undefined;
}

/** In a graph with cycles each object is checked once, on a shortest way to it. Otherwise each way to it reports its failures. */
function isDue(state: ValidationState, ref: ClassFunctionRef, value: object, depth: number): boolean {
  const { rare } = state;
  const depths = rare.depths?.get(ref);
  if (depths?.has(value)) return depths.get(value) === depth && Boolean(depths.set(value, NaN));
  if (isAmong(rare.ancestors, value)) noteCycle(state);
  else if (rare.graph !== 'cycle found') {
    const hadStructuralFailure = rare.checked?.get(ref)?.get(value);
    if (hadStructuralFailure) state.structuralFailures++;
    return hadStructuralFailure === undefined;
  }
  return false;
}

export function checkInstance(
  state: ValidationState,
  declared: ClassFunctionRef,
  value: object,
  depth: number,
): object {
  const { rare, failures, structuralFailures } = state;
  const ref = refFor(declared, value);
  const parent = rare.ancestors;
  if (rare.onNested) rare.onNested(ref, value, depth);
  else if (!isDue(state, ref, value, depth) || state.shouldSkipObject()) return value;
  else if (!parent) walkFrom(state, { ref, start: { object: value, parent }, depth });
  else {
    rare.ancestors = { object: value, parent };
    ref.call(value, state, depth);
    rare.ancestors = parent;
    if (state.failures === failures)
      visitsBy((rare.checked ??= new Map()), ref).set(value, state.structuralFailures !== structuralFailures);
  }
  return value;
}

/** An object that will be checked again with other groups, and its position in the graph. */
export class Recheck {
  readonly #start: Ancestor;
  readonly part: ObjectPart | undefined;

  constructor(
    state: ValidationState,
    readonly owner: object,
    private readonly depth: number,
  ) {
    const { ancestors } = state.rare;
    this.part = state.partOf(owner);
    this.#start = ancestors?.object === owner ? ancestors : { object: owner, parent: ancestors };
  }

  /** Checks `owner` without binding it. The findings are left in `state`. */
  check(state: ValidationState, ref: ClassFunctionRef): void {
    walkFrom(state, { ref: this.part?.wrap(ref) ?? ref, start: this.#start, depth: this.depth });
  }
}
