import type { Class } from '../../../declaration/class.js';
import { type Group, includedGroups } from '../../../declaration/model/groups.js';
import { type FieldModel, isOpen, type ValueModel } from '../../../declaration/model/value-model.js';
import { readOnlyInGroups } from '../../../declaration/read/read-fields.js';
import { inheritedRecord, isDto } from '../../../declaration/record/recorded.js';

/** A key that a DTO would send: one of its fields, or a union's tag that it does not declare, which has no `value`. */
export interface SentField {
  readonly key: string;
  readonly wireName: string;
  readonly value: ValueModel | undefined;
}

/**
 * Decides which fields are sent of the objects at one place in a reply. A reply's functions take it at run time,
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

type Guarded = Pick<FieldModel, 'key' | 'onlyInGroups'>;

/** It reads nothing else of the class, whose other declarations may be incomplete and do not matter here. */
function guardedFieldsOf(source: Class): Guarded[] {
  return [...inheritedRecord(source).members]
    .map(([key, { declared }]) => ({ key, onlyInGroups: readOnlyInGroups(declared) }))
    .filter(({ onlyInGroups }) => onlyInGroups);
}

type Views = readonly (ReplyView | undefined)[];

/** A view's answers for the fields of one DTO. It holds those for the last class, as a list is mostly of one. */
export class FieldViews {
  /** Never null, which a `__proto__` key could equal. */
  prototype: object = Object.prototype;
  view: ReplyView | undefined;
  /** In the order of the fields. */
  views: Views = [];
  /** False if no field is left out, so that `views` need not be read for each. */
  hidesAny: boolean = false;
  readonly #known = new WeakMap<ReplyView, WeakMap<object, Views>>();
  readonly #guarded = new WeakMap<Class, Guarded[]>();

  constructor(
    private readonly dto: Class,
    private readonly fields: readonly SentField[],
  ) {}

  /** A returned object's own class may restrict a field that the DTO does not. That depends on the call, and is not kept. */
  #hideClosed(source: Class, groups: readonly Group[]): void {
    const open = new Set(includedGroups(groups));
    const closed = this.#guarded.get(source)?.filter((field) => !isOpen(field, open)) ?? [];
    this.views = this.views.map((view, index) =>
      closed.some(({ key }) => key === this.fields[index]?.key) ? undefined : view,
    );
    this.view = undefined;
  }

  #isGuarded(source: Class): boolean {
    if (!this.#guarded.has(source)) {
      const isOther = source !== this.dto && isDto(source);
      this.#guarded.set(source, isOther ? guardedFieldsOf(source) : []);
    }
    return this.#guarded.get(source)?.length !== 0;
  }

  select(given: object | null, view: ReplyView, groups: readonly Group[]): void {
    const prototype = given ?? Object.prototype;
    let byPrototype = this.#known.get(view);
    if (!byPrototype) this.#known.set(view, (byPrototype = new WeakMap()));
    let views = byPrototype.get(prototype);
    const { constructor } = prototype;
    const source = typeof constructor === 'function' && constructor !== Object ? (constructor as Class) : undefined;
    if (!views) byPrototype.set(prototype, (views = this.fields.map((field) => view.enter(this.dto, source, field))));
    this.prototype = prototype;
    this.view = view;
    this.views = views;
    if (source && this.#isGuarded(source)) this.#hideClosed(source, groups);
    this.hidesAny = this.views.includes(undefined);
  }
}
