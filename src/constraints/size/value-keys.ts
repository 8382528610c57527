// Equality by value, in linear time: each value gets a short key, made from the keys of what it holds.
import { isDate, isKeyed } from '../../binding/shapes.js';

type Container = Readonly<Record<string, unknown>>;

function isContainer(value: unknown): value is Container {
  return Array.isArray(value) || isKeyed(value);
}

/**
 * Returns the same key exactly for equal values: lists by their elements, objects by their own keys in any order, dates
 * by instant. What cannot be inspected (a `Map`, a function) and what contains itself is equal only to itself.
 */
export class ValueKeys {
  readonly #byIdentity = new Map<unknown, string>();
  readonly #byContents = new Map<string, string>();

  /** `holder` is the container of the values. It is never opened, since they may well point back to it. */
  constructor(holder?: object) {
    this.#identityKey(holder);
  }

  keyOf(value: unknown): string {
    if (isContainer(value)) this.#open(value);
    return this.#shallowKey(value);
  }

  #identityKey(value: unknown): string {
    let key = this.#byIdentity.get(value);
    if (key === undefined) this.#byIdentity.set(value, (key = `@${this.#byIdentity.size}`));
    return key;
  }

  /** No two kinds of key start alike, and text says its length, so joined keys cannot be mistaken for others. */
  #shallowKey(value: unknown): string {
    if (typeof value === 'string') return `"${value.length}:${value}`;
    if (typeof value === 'number') return `n${value}`;
    if (typeof value === 'bigint') return `b${value.toString(16)}`;
    return isDate(value) ? `d${value.getTime()}` : this.#identityKey(value);
  }

  #contents(container: Container): string {
    if (Array.isArray(container)) return `[${Array.from(container, (element) => this.#shallowKey(element)).join()}`;
    const names = Object.keys(container).filter((name) => container[name] !== undefined);
    const entries = names.toSorted().map((name) => this.#shallowKey(name) + this.#shallowKey(container[name]));
    return `{${entries.join()}`;
  }

  /** Keys every container inside, the innermost first, on a stack of its own: depth cannot overflow it. */
  #open(root: Container): void {
    const entered = new Set<Container>();
    const stack: [container: Container, isLeaving: boolean][] = [[root, false]];
    for (let step = stack.pop(); step; step = stack.pop()) {
      const [container, isLeaving] = step;
      if (this.#byIdentity.has(container)) continue;
      if (isLeaving) {
        const contents = this.#contents(container);
        const key = this.#byContents.get(contents) ?? `#${this.#byContents.size}`;
        this.#byContents.set(contents, key);
        this.#byIdentity.set(container, key);
      } else if (entered.has(container)) {
        this.#identityKey(container);
      } else {
        entered.add(container);
        stack.push([container, true]);
        for (const inner of Object.values(container)) if (isContainer(inner)) stack.push([inner, false]);
      }
    }
  }
}

export function areSameValue(first: unknown, second: unknown): boolean {
  if (typeof first !== 'object' || typeof second !== 'object') return first === second;
  if (isDate(first)) return isDate(second) && first.getTime() === second.getTime();
  const keys = new ValueKeys();
  return keys.keyOf(first) === keys.keyOf(second);
}
