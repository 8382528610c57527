import type { ComposedReference, RecordReference } from '../declaration/record/type-reference.js';

/** What is kept for one type, and the nodes of the types that callers make of it anew each time. */
interface Node<Entry> {
  entry?: Entry;
  list?: Node<Entry>;
  record?: Node<Entry>;
  result?: Node<Entry>;
}

/** One entry for each type that a caller names. `[Dto]`, `recordOf(Dto)` and `resultOf(Dto)` are known by their contents. */
export class TypeCache<Entry> {
  readonly #nodes = new WeakMap<object, Node<Entry>>();

  constructor(private readonly create: (type: unknown) => Entry) {}

  #nodeOf(type: unknown): Node<Entry> {
    if (typeof type !== 'function') {
      if (Array.isArray(type) && type.length === 1) return (this.#nodeOf(type[0]).list ??= {});
      if (typeof type !== 'object' || type === null) return {};
      const reference = type as RecordReference | ComposedReference;
      if (reference.kind === 'record') return (this.#nodeOf(reference.element).record ??= {});
      if (reference.kind === 'result') return (this.#nodeOf(reference.parts[0]).result ??= {});
    }
    let node = this.#nodes.get(type);
    if (!node) this.#nodes.set(type, (node = {}));
    return node;
  }

  get(type: unknown): Entry {
    return (this.#nodeOf(type).entry ??= this.create(type));
  }
}
