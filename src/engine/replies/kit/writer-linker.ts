// From the checked copy of a reply to what binding would read: names on the wire, and dates, enums and bigints as text.
import type { ClassModel } from '../../../declaration/model/class-model.js';
import { tagOnWire } from '../../../declaration/model/field-keys.js';
import { type DtoType, type FieldModel, isOpen, type UnionType } from '../../../declaration/model/value-model.js';
import { strictReader } from '../../../declaration/model/walk.js';
import { nestedModel } from '../../../declaration/read/read-class.js';
import type { WriteFunction, WriteRef, WriteScope } from '../../../types/kit/type-writer.js';
import type { Mode, ReplyRules } from '../../mode/mode.js';
import type { ClassLinker } from '../../plan/class-linker.js';

type Groups = Pick<Mode, 'groups' | 'openGroups'>;

/** What is written of one class. */
export interface WriterPlan {
  readonly name: string;
  /** The tag of its union, if the class does not declare that. */
  readonly tag: Pick<FieldModel, 'key' | 'wireName'> | undefined;
  readonly fields: readonly FieldModel[];
  readonly scope: WriteScope;
}

/** Keeps one writer for each class and set of groups. */
export class WriterLinker {
  readonly #refs = new WeakMap<ClassModel, Map<string, WriteRef>>();

  constructor(
    private readonly linker: ClassLinker,
    private readonly rules: ReplyRules,
    private readonly build: (plan: WriterPlan) => WriteFunction,
  ) {}

  scopeFor(groups: Groups): WriteScope {
    return {
      readerOf: (model) => strictReader(model, groups.groups)?.reader,
      classWriter: (target, type) => this.#refTo(nestedModel({ ...type, target }), type, groups),
    };
  }

  #refTo(model: ClassModel, type: DtoType | UnionType, { groups: outside, openGroups }: Groups): WriteRef {
    const { name, sequence, fields, target } = model;
    const groups = outside.alongWithDefault([...type.groups, ...(Array.isArray(sequence) ? sequence : [])]);
    const lacksTag = type.kind === 'union' && type.tagOn === 'value' && !fields.some(({ key }) => key === type.tag);
    const tag = lacksTag ? { key: type.tag, wireName: tagOnWire(type) } : undefined;
    const refs = this.#refs.get(model) ?? new Map<string, WriteRef>();
    const key = JSON.stringify([this.linker.groupsKey(groups.active), this.linker.groupsKey(openGroups ?? []), tag]);
    const known = refs.get(key);
    if (known) return known;

    const ref = {} as WriteRef;
    this.#refs.set(model, refs.set(key, ref));
    const sent = fields.filter(
      (field) => field.access === 'field' && isOpen(field, openGroups) && !this.rules.isHidden(target, field),
    );
    ref.call = this.build({ name, tag, fields: sent, scope: this.scopeFor({ groups, openGroups }) });
    return ref;
  }
}
