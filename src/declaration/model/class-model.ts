// A class once it has been read and checked. It is frozen, and the same for every app and every setting.
import type { Class } from '../class.js';
import type { RequestContext } from './constraint-context.js';
import type { ClassConventions } from './conventions.js';
import type { Group } from './groups.js';
import type { ObjectRuleBody } from './object-rule-body.js';
import type { FieldModel, FieldPath, Rule, RuleOptions } from './value-model.js';

export interface ObjectRule extends Readonly<ObjectRuleBody>, RuleOptions {
  /** The field that carries the decorator, if it is not on the class. */
  readonly decorated: FieldModel | undefined;
  /** Skip it when none of its fields was sent. */
  readonly partial: boolean;
}

export type GroupProvider = (owner: never, context: RequestContext) => readonly Group[];

/** What becomes of a key that the class does not declare. */
export type UnknownKeyPolicy = 'strip' | 'reject' | 'keep';

export function isUnknownKeyPolicy(value: unknown): value is UnknownKeyPolicy {
  return value === 'strip' || value === 'reject' || value === 'keep';
}

export interface ClassModel {
  readonly target: Class;
  readonly name: string;
  /** In the order of the source, a parent's first. */
  readonly fields: readonly FieldModel[];
  readonly rules: readonly ObjectRule[];
  /** Already applied to the fields, and kept for the keys that the class does not declare. */
  readonly conventions: ClassConventions;
  readonly sequence: readonly Group[] | GroupProvider | undefined;
  /** The class's own policy, which overrides the setting. */
  readonly unknownProperties: UnknownKeyPolicy | undefined;
  /** In the model of a class that a deep `PartialType` reached: a new instance without its defaults. */
  readonly createPartial: (() => object) | undefined;
  /** Where a getter's rule reports, if not on the getter. */
  readonly redirects: ReadonlyMap<Rule, readonly FieldPath[]>;
}
