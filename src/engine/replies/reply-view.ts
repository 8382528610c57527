import type { Class } from '../../declaration/class.js';
import type { ValueModel } from '../../declaration/model/value-model.js';

/** A key that a DTO would send: one of its fields, or a union's tag that it does not declare, which has no `value`. */
export interface SentField {
  readonly key: string;
  readonly wireName: string;
  readonly value: ValueModel | undefined;
}

/**
 * Decides which fields are sent of the objects at one place in a reply. The generated functions take it at run time,
 * so it may differ from call to call. Its answers are cached for each view and class, and must not change.
 */
export interface ReplyView {
  /**
   * The view of the field's value, or `undefined` to leave the field out and skip its rules. `source` is the class of
   * the object that was returned, if it has one. Throws a `DeclarationError` if the field can be neither sent nor left out.
   */
  enter(dto: Class, source: Class | undefined, field: SentField): ReplyView | undefined;
  /** Throws a `DeclarationError` if this `Map` may not be sent as the record that is declared at `place`. */
  checkMap(map: ReadonlyMap<unknown, unknown>, place: string): void;
}

type Views = readonly (ReplyView | undefined)[];

/** A view's answers for the fields of one DTO. It holds those for the last class, as a list is mostly of one. */
export class FieldViews {
  /** Never null, which a `__proto__` key could equal. */
  prototype: object = Object.prototype;
  view: ReplyView | undefined;
  /** In the order of the fields. */
  views: Views = [];
  readonly #known = new WeakMap<ReplyView, WeakMap<object, Views>>();

  constructor(
    private readonly dto: Class,
    private readonly fields: readonly SentField[],
  ) {}

  select(given: object | null, view: ReplyView): void {
    const prototype = given ?? Object.prototype;
    let byPrototype = this.#known.get(view);
    if (!byPrototype) this.#known.set(view, (byPrototype = new WeakMap()));
    let views = byPrototype.get(prototype);
    if (!views) {
      const { constructor } = prototype;
      const source = typeof constructor === 'function' && constructor !== Object ? (constructor as Class) : undefined;
      byPrototype.set(prototype, (views = this.fields.map((field) => view.enter(this.dto, source, field))));
    }
    this.prototype = prototype;
    this.view = view;
    this.views = views;
  }
}
