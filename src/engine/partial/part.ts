// An object of which only a part is judged: the fields in the option `only`, or those that a patch sent. It supplies
// the other values to the rules that need them.
import { DeclarationError } from '../../declaration/declaration-error.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { partialDtoIn, strictReader } from '../../declaration/model/walk.js';
import { defaultRefusesNull } from '../../declaration/read/construction.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import { GroupState } from '../mode/group-state.js';
import { type ClassInMode, isReadFromInput, type Mode } from '../mode/mode.js';
import { readMember, readNested } from '../runtime/nested-field.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import type { ClassFunctionRef, ObjectPart, ValidationState } from '../runtime/validation-state.js';
import { createView, type Layer } from './object-views.js';
import { isPlainDto, type Selection, selectionOf, tagFieldsOf } from './selection.js';

/** The object that a part stands for, once a class's function has reached it. */
interface Visit extends ClassInMode {
  readonly state: ValidationState;
  readonly input: object;
  readonly out: object;
  readonly depth: number;
  /** Views, the results of getters, and the parts that hold other fields. */
  readonly cache: Map<string, unknown>;
}

/** Returns the stored counterpart of an object. It throws `UNAVAILABLE` if the row was not loaded. */
export type ReadBase = () => object | undefined;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export class Part implements ObjectPart {
  #visit!: Visit;
  readonly #inner = new Map<string, Part>();
  readonly #refs = new Map<ClassFunctionRef, ClassFunctionRef>();

  constructor(
    /** `undefined` selects every field. */
    readonly selection: Selection | undefined,
    readonly readBase: ReadBase | undefined,
    /** This part only fetches a value for another, so no rule on the object runs and no condition is decided. */
    readonly isSilent: boolean = false,
  ) {}

  /** Called by a class's function once it has its instance. A later stage comes back with the same one. */
  begin(owner: ClassInMode, state: ValidationState, input: object, out: object, depth: number): void {
    if (this.#visit?.out !== out) this.#visit = { ...owner, state, input, out, depth, cache: new Map() };
    if (!this.isSilent) state.addPart(out, this);
  }

  /** Whether the field is judged with all that is inside it. */
  selects(key: string): boolean {
    return this.selection === undefined || (this.selection.has(key) && this.selection.get(key) === undefined);
  }

  /** Whether the field, or something inside it, is judged. */
  reaches(key: string): boolean {
    return this.selection?.has(key) !== false;
  }

  /** The part for a nested DTO. Only a deep partial is laid over what is stored; any other replaces it whole. */
  inside(field: FieldModel): Part {
    const readBase = (): object | undefined => {
      const stored = this.#storedAsIs(field);
      return isObject(stored) ? stored : ((this.#stored(field) ?? undefined) as undefined);
    };
    const { key } = field;
    const isMerged = this.readBase !== undefined && partialDtoIn(field) !== undefined;
    if (!this.#inner.has(key))
      this.#inner.set(key, new Part(this.selection?.get(key), isMerged ? readBase : undefined, this.isSilent));
    return this.#inner.get(key) as Part;
  }

  wrap(ref: ClassFunctionRef): ClassFunctionRef {
    const wrapped: ClassFunctionRef = this.#refs.get(ref) ?? {
      target: ref.target,
      call: (input, state, depth) => ref.call(input, state, depth, this),
      forSubclass: (subclass) => this.wrap(ref.forSubclass(subclass)),
    };
    this.#refs.set(ref, wrapped);
    return wrapped;
  }

  get base(): object | undefined {
    return this.readBase?.();
  }

  get whole(): object {
    return this.view('merged', true);
  }

  get owner(): object {
    return this.view('merged', false);
  }

  /** In a strict view, a field that would break its declared type is unavailable. In any other it is absent. */
  view(layer: Layer, isStrict: boolean): object {
    return this.#cached(`view ${layer} ${isStrict}`, () => {
      const { model, mode, out } = this.#visit;
      const others = [layer === 'sent' ? undefined : this.base, layer === 'stored' ? undefined : out];
      return createView({
        model,
        existing: mode.isOnInput ? undefined : out,
        others: others.filter(isObject),
        read: (field) => this.#read(field, layer, isStrict),
      });
    });
  }

  /** The value at the end of a chain of fields, as a built-in rule gets it. It throws `UNAVAILABLE` for one of the wrong type. */
  valueAt(chain: readonly FieldModel[], layer: Layer, isSafeForUserCode: boolean): unknown {
    const [field, ...rest] = chain as [FieldModel, ...FieldModel[]];
    const isField = field.access === 'field';
    const holder = isField ? this.#holderOf(field) : this;
    if (isField ? holder.#isMistyped(field) : !isSafeForUserCode) throw UNAVAILABLE;
    const inner = isField && rest.length > 0 ? holder.#visitedInside(field) : undefined;
    if (inner) {
      const value = inner.valueAt(rest, layer, isSafeForUserCode);
      return partialDtoIn(field) ? value : (value ?? null);
    }
    const start = isField
      ? this.#read(field, layer, false)
      : this.#cached(`getter ${layer} ${field.key}`, () => this.#memberOf(this.view(layer, true), field));
    const value = rest.length > 0 ? readNested(holder.#visit.state, start, chain, isSafeForUserCode) : start;
    if (value === UNAVAILABLE) throw UNAVAILABLE;
    return value;
  }

  /** Runs the class's function for one field of `input`, on the side and with none of the user's rules. */
  checkAside(field: FieldModel, input: object, mode: Mode, readBase?: ReadBase): Part {
    const { model, linker, state, depth } = this.#visit;
    const part = new Part(selectionOf([field, ...tagFieldsOf(model, field)].map((each) => [each])), readBase, true);
    const aside = state.aside();
    aside.rare.isHalfBound = true;
    linker.link(model.target, { ...mode, isStage: true }).call(input, aside, depth, part);
    return part;
  }

  get state(): ValidationState {
    return this.#visit.state;
  }

  /** The stored value as the row has it, once it is known to have the field's type. */
  checkedStored(field: FieldModel): unknown {
    this.#stored(field);
    return this.#storedAsIs(field);
  }

  #cached<Value>(key: string, make: () => Value): Value {
    const { cache } = this.#visit;
    if (!cache.has(key)) cache.set(key, make());
    return cache.get(key) as Value;
  }

  #memberOf(owner: object, field: FieldModel): unknown {
    return readMember(owner, field, this.#visit.model.target.prototype as object);
  }

  /** The part whose instance has this field: this one, or one that binds the field now because a rule needs it. */
  #holderOf(field: FieldModel): Part {
    if (this.reaches(field.key)) return this;
    return this.#cached(`other ${field.key}`, () => {
      const { mode, input } = this.#visit;
      // Presence rules of awaited groups report nothing, and count as structural failures.
      const groups = new GroupState([], [], [...mode.groups.active, ...mode.groups.done]);
      const holder = this.checkAside(field, input, { ...mode, groups }, this.readBase);
      const { state, out } = holder.#visit;
      const value = this.#memberOf(out, field) ?? undefined;
      if (value !== undefined && strictReader(field, mode.groups)?.reader?.holds(value) === false)
        state.markMistyped(out, field.key);
      return holder;
    });
  }

  #isMistyped({ key }: FieldModel): boolean {
    const { state, out } = this.#visit;
    return state.mistypedKeys(out)?.has(key) === true;
  }

  #visitedInside(field: FieldModel): Part | undefined {
    const inner = this.#inner.get(field.key);
    return inner && inner.#visit && inner.#visit.out === this.#memberOf(this.#visit.out, field) ? inner : undefined;
  }

  #read(field: FieldModel, layer: Layer, isStrict: boolean): unknown {
    const seesBase = layer !== 'sent' && this.readBase !== undefined;
    // What the client cannot send keeps its default on the instance, and the stored value is the true one.
    if (layer !== 'stored' && (!seesBase || isReadFromInput(field, this.#visit.mode))) {
      const holder = this.#holderOf(field);
      const isMistyped = holder.#isMistyped(field);
      if (isStrict && (isMistyped || (holder !== this && holder.state.structuralFailures > 0))) throw UNAVAILABLE;
      if (isMistyped) return undefined;
      const sent = holder.#visitedInside(field)?.view(layer, isStrict) ?? this.#memberOf(holder.#visit.out, field);
      if (sent !== undefined) return sent;
    }
    if (seesBase && isStrict && this.base === undefined && this.#isRequired(field)) throw UNAVAILABLE;
    const stored = seesBase ? this.#stored(field) : undefined;
    return seesBase && layer === 'filled' ? (stored ?? null) : stored;
  }

  /** Whether the class that the partial was made from always has a value in this field. */
  #isRequired(field: FieldModel): boolean {
    const { model, mode } = this.#visit;
    const isStated = field.rules.some((rule) => rule.refusesNull && !rule.applyIf && mode.groups.runs(rule));
    return isStated || defaultRefusesNull(model.target, field);
  }

  #storedAsIs(field: FieldModel): unknown {
    const { base } = this;
    return base && this.#memberOf(base, field);
  }

  #stored(field: FieldModel): unknown {
    return this.#cached(`stored ${field.key}`, () => {
      const value = this.#storedAsIs(field);
      if (value === null || value === undefined) return value;
      const { mode, linker, state, depth } = this.#visit;
      if (isPlainDto(field) && !field.unbound && isObject(value)) {
        const inner = new Part(undefined, () => value, true);
        const { partiality } = field.type;
        inner.begin({ model: nestedModel(field.type), mode: { ...mode, partiality }, linker }, state, {}, {}, depth);
        return inner.view('stored', true);
      }
      const typesOnly: Mode = { ...mode, source: 'instance', isOnInput: false, groups: new GroupState([]) };
      if (this.checkAside(field, this.base as object, typesOnly).state.failures === 0) return value;
      throw new DeclarationError(
        `${field.place}: a rule needs its stored value, which does not have the field's type. Convert it before you pass the row as base.`,
      );
    });
  }
}
