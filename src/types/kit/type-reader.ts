// What a kind of type provides so that its declaration can be read into a model.
import type { AppliedConstraint } from '../../declaration/applied/applied-constraint.js';
import type { Class } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import {
  isLiteral,
  type Literal,
  type Normalization,
  type Partiality,
  type Rule,
  type ValueModel,
  type ValueType,
  type VariantTag,
} from '../../declaration/model/value-model.js';
import type { Hint } from './hint.js';

/** What a field's other decorators say, for its value and everything inside it. */
export interface ValueSettings extends Normalization {
  readonly groups: readonly Group[];
  readonly validPosition: number | undefined;
  readonly converted: boolean;
  /** Each string in it gets the rule `PlainText`. */
  readonly plainText: boolean;
  /** The type came through `PartialType`, so its own rules let the field be absent. */
  readonly partial: boolean;
  readonly partiality: Partiality | undefined;
  /** Called for each rule, with the decorator that it came from. */
  onRule(rule: Rule, applied: AppliedConstraint): void;
  /** Reads one property of another class as a union's tag. */
  tagOf(target: Class, key: string): VariantTag;
}

export interface ReadContext {
  readonly settings: ValueSettings;
  /** The constraints of this value that apply to its elements, keys or branches. */
  constraintsOn(part: 'elements' | 'keys' | 'branches'): AppliedConstraint[];
  /** Reads a value inside this one. */
  readInner(hint: Hint, constraints: readonly AppliedConstraint[], overrides?: Normalization): ValueModel;
}

/** Two declarations of a type as one, with the constraints of both, or `undefined` if they are different types. */
export type JoinHints = (first: Hint, second: Hint) => Hint | undefined;

/** Reads a type that the user named, such as `[ItemDto]` or what `recordOf` returned. */
export type ReadReference = (reference: unknown) => Hint;

export interface TypeReader<OwnHint> {
  read(hint: OwnHint, context: ReadContext): ValueType;
  /** Joins two hints of this kind. `join` joins the types inside them. */
  join(first: OwnHint, second: OwnHint, join: JoinHints): Hint | undefined;
}

/** Joins two lists of types or literals, position by position. */
export function joinEach<Part extends Hint | Literal>(
  first: readonly Part[],
  second: readonly Part[],
  join: JoinHints,
): Part[] | undefined {
  const joined = first.map((part, index) => {
    const other = second[index];
    return isLiteral(part) || isLiteral(other) ? (part === other ? part : undefined) : other && join(part, other);
  });
  return first.length === second.length && !joined.includes(undefined) ? (joined as Part[]) : undefined;
}
