import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { Group } from '../../declaration/model/groups.js';
import {
  type FieldModel,
  type InputModel,
  isBound,
  isOpen,
  type Partiality,
  type ValueModel,
} from '../../declaration/model/value-model.js';
import type { UnknownProperties } from '../../declaration/record/unknown-properties.js';
import type { ClassFunctionRef, ObjectPart, ValidationState } from '../runtime/validation-state.js';
import type { GroupState } from './group-state.js';

/**
 * `instance` is an object checked as it stands. A `reply` is checked in the same way, and its declared fields are copied.
 * `converted` is what a `@Convert` with `from` returned for a DTO. It is bound by property names: a value that has its
 * type is kept, and any other is read as JSON.
 */
export type Source = 'json' | 'text' | 'converted' | 'instance' | 'reply';

/** Whether values come as a client spells them, and not with their types. */
export function isFromWire(source: Source): boolean {
  return source === 'json' || source === 'text';
}

/** Replaces a promise or an ORM's wrapper, at one place of a reply, with the value that it holds. */
export interface ReplyReader {
  /** The `typeof` of the declared type, if that is a primitive. Every object is then read. */
  readonly primitive: string | undefined;
  /** For any other type, an object with this prototype needs no reading, unless it has a `then`. */
  readonly ordinary: object;
  /** `owner` is given if the value is a field's own, and not an element. */
  read(value: object, state: ValidationState, owner?: object): unknown;
}

/** What differs in a reply. It is passed in, so that a bundle without `@Returns` leaves it out. */
export interface ReplyRules {
  /** Whether the field is never sent, so that its rules do not run. */
  isHidden(target: Class, field: FieldModel): boolean;
  readerFor(model: ValueModel, input: InputModel, source: Source, isUnderField: boolean): ReplyReader;
}

/** Everything that makes one function of a class differ from another. */
export interface Mode {
  readonly source: Source;
  readonly groups: GroupState;
  readonly unknownProperties: UnknownProperties;
  /** The validation began with input, even if this object is checked as it stands. Unbound fields' rules then do not run. */
  readonly isOnInput: boolean;
  /** The groups that the caller has switched on. Only these open an `@OnlyInGroups` field. */
  readonly openGroups?: ReadonlySet<Group> | undefined;
  /** The function takes a `Part`, which says what to judge. That is so with the options `only` and `base`. */
  readonly hasPart?: boolean | undefined;
  /** The text is a form's body, where a checkbox may come with a hidden twin. */
  readonly isForm?: boolean | undefined;
  /** A deep `PartialType` has reached this class. */
  readonly partiality?: Partiality | undefined;
  /** The validation is that of a reply, even if this object is checked as it stands. */
  readonly reply?: ReplyRules | undefined;
  /** The tag of the union that chose this class. */
  readonly tag?: string | undefined;
  /** The groups are one stage of the class's own sequence, or one alternative, and not to be put in sequence again. */
  readonly isStage?: boolean;
}

/** Whether a client's value for this field is bound. */
export function isReadFromInput(field: FieldModel, { openGroups }: Mode): boolean {
  return isBound(field) && isOpen(field, openGroups);
}

export interface Linker {
  readonly maxDepth: number;
  readonly modelOf: (target: Class) => ClassModel;
  link(target: Class, mode: Mode): ClassFunctionRef;
  /** Whether switching the group on could run a rule. `declared` are the groups of the classes known in advance. */
  matters(group: Group, declared: ReadonlySet<Group>): boolean;
  /** The function itself if it is built, which lets the optimiser inline it. */
  builtFunction(ref: ClassFunctionRef): ClassFunctionRef['call'] | undefined;
}

/** What one function of a class is built from. */
export interface ClassInMode {
  readonly model: ClassModel;
  readonly mode: Mode;
  readonly linker: Linker;
}

/** Takes a raw value and returns the bound one, which means nothing unless `state` is left without findings. */
export type RootFunction = (raw: unknown, state: ValidationState, part?: ObjectPart) => unknown;

export interface RootRole {
  /** Null and absent are of the wrong type: so it is for a whole body, but not for one named parameter. */
  readonly isRequired: boolean;
  /** Paths start with the input's name on the wire. */
  readonly isNamed: boolean;
  /** A pipe may have made instances already. */
  readonly takesInstances: boolean;
  /** The input is real text, and not JSON under the text rules. */
  readonly hasFlatKeys?: boolean;
}
