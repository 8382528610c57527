import type { Class } from '../../declaration/class.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel, Partiality, Rule } from '../../declaration/model/value-model.js';
import type { GroupsInForce } from './groups-in-force.js';
import type { NamedEnum } from './named-enums.js';

/** A class where it is nested. */
export interface Nested {
  readonly target: Class;
  readonly partiality?: Partiality | undefined;
  /** The name on the wire of the tag by which a union chose it. */
  readonly tag?: string | undefined;
}

/** What differs between the documents that schemas are written for. */
export interface Writer {
  /** A reference to the schema of this class under these groups. */
  refer(nested: Nested, groups: GroupsInForce): JsonSchema;
  /** A reference to the one schema of this enum. */
  referToEnum(named: NamedEnum): JsonSchema;
  /**
   * Puts rules into words. A writer that has it writes for people and for client generators: its schemas show the usual
   * spelling of a value, and may refuse another that binding takes.
   */
  readonly describe?: (rules: readonly (Rule | ObjectRule)[]) => JsonSchema;
  /** Whether replies leave this field out, though they send its class. */
  readonly isNeverSent?: (target: Class, key: string) => boolean;
  /** The app has `resolveGroups`, so a request may open a field that the place's groups do not. */
  readonly resolvesGroups?: boolean;
  /**
   * Whether the class's rules across fields see a stored row under what is sent, so that no schema can express them.
   */
  readonly isPatch?: (model: ClassModel) => boolean;
  /** Whether the schemas describe the value that is bound, and not the one that is sent. */
  readonly isOutput?: boolean;
  /** A label as people read it, if there are bundles to look it up in. */
  readonly labelText?: (label: string) => string;
}

/** Where a schema is being written. */
export interface Place {
  readonly writer: Writer;
  readonly groups: GroupsInForce;
}

/** Whether `@OnlyInGroups` keeps the field from being read or sent here, whoever calls. */
export function isClosed(field: FieldModel, { writer, groups }: Place): boolean {
  return !groups.opens(field) && !writer.resolvesGroups;
}
