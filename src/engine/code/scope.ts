import { deeperThan } from '../../binding/binding-rules.js';
import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { Group } from '../../declaration/model/groups.js';
import {
  type FieldModel,
  type FieldPath,
  type InputModel,
  isBound,
  isOpen,
  type Partiality,
  type Reportable,
  type Rule,
  type ValueModel,
} from '../../declaration/model/value-model.js';
import type { UnknownProperties } from '../../declaration/record/unknown-properties.js';
import type { Step } from '../runtime/ranked-path.js';
import { type Redirect, RuleSite } from '../runtime/rule-site.js';
import type { ClassFunctionRef, ValidationState } from '../runtime/validation-state.js';
import type { Code } from './code.js';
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

/** What differs in a reply. It is passed in, so that a bundle without `@Returns` leaves it out. */
export interface ReplyRules {
  /** Whether the field is never sent, so that its rules do not run. */
  isHidden(target: Class, field: FieldModel): boolean;
  /** Replaces a promise or an ORM's wrapper with the value that it holds. */
  emitRead(model: ValueModel, value: string, scope: Scope): string;
  /** Copies a value that is declared as `Object`, and is not null. */
  emitData(value: string, scope: Scope, exit: string): string;
  /** Returns the value's entries as a plain object, or a non-object if it is not a record. */
  asRecord(value: unknown): unknown;
}

/** Everything that makes one generated function of a class differ from another. */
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

/** How a field's checks ended, as the value of its status variable. */
export const PASSED = 0;
export const ABSENCE_REFUSED = 1;
export const MISTYPED = 2;

/** The variables of one field in a generated function. */
export interface Slot {
  readonly value: string;
  readonly status: string;
  readonly step: Step;
  readonly input: InputModel;
}

/** Where in a generated function an emitter is. That function has `state` and `depth`, and a class's has `out`. */
export interface Scope {
  readonly code: Code;
  readonly linker: Linker;
  readonly mode: Mode;
  readonly slot: Slot;
  /** The owner's fields by key, if there is an owner. */
  readonly siblings: ReadonlyMap<string, Slot> | undefined;
  readonly redirects: ReadonlyMap<Rule, readonly FieldPath[]> | undefined;
  /** From the owner to the value. A string is an expression for a step that is known only at run time. */
  readonly rankedPath: readonly (Step | string)[];
  /** How many lists and records lie between the owner and the value. */
  readonly nesting: number;
  /** A pipe or `@Convert` may have made instances already, which are then checked and not bound again. */
  readonly takesInstances: boolean;
  /** An expression for the `Part` of the DTO that this value is. */
  readonly part?: string | undefined;
  /** The value is a whole query or form, whose parser may have left keys such as `a[b]` flat. */
  readonly hasFlatKeys?: boolean;
}

function isFixed(rankedPath: Scope['rankedPath']): rankedPath is readonly Step[] {
  return rankedPath.every((step) => typeof step !== 'string');
}

export function pathCode({ code, rankedPath }: Pick<Scope, 'code' | 'rankedPath'>): string {
  if (isFixed(rankedPath)) return code.ref(rankedPath, 'path');
  return `[${rankedPath.map((step) => (typeof step === 'string' ? step : code.ref(step, 'step'))).join(', ')}]`;
}

export function redirectTo({ chain, label }: FieldPath): Redirect {
  return { rankedPath: chain.map(({ wireName }) => ({ rank: 0, segment: wireName })), label };
}

/** The site of a rule on the current value. A violation of binding, such as a wrong type, sorts before any decorator's. */
export function siteOf(scope: Scope, rule: Reportable | Rule): RuleSite {
  const { input } = scope.slot;
  const position = 'position' in rule ? rule.position : -1;
  const redirects = scope.redirects?.get(rule as Rule)?.map(redirectTo);
  return new RuleSite(
    rule,
    input.place,
    input.label ?? input.wireName,
    position,
    scope.rankedPath.length,
    redirects,
    scope.mode.source === 'text',
  );
}

/**
 * A statement that calls `state.fail` or `state.failStructurally`. With a fixed path it is a closure's call, which takes a third of
 * the bytecode: a small class's function then stays short enough to be inlined into the loop over a list.
 */
export function emitFailure(
  scope: Scope,
  method: 'fail' | 'failStructurally',
  rule: Reportable,
  value: string,
): string {
  const { code, rankedPath } = scope;
  const site = siteOf(scope, rule);
  if (!isFixed(rankedPath))
    return `state.${method}(${code.ref(site, `siteOf${rule.name}`)}, ${value}, ${pathCode(scope)});`;
  const report =
    method === 'fail'
      ? (state: ValidationState, given: unknown): void => state.fail(site, given, rankedPath)
      : (state: ValidationState, given: unknown): void => state.failStructurally(site, given, rankedPath);
  return `${code.ref(report, `report${rule.name}`)}(state, ${value});`;
}

/** An expression for the number of levels that the value may still have. */
export function depthLeft({ linker, nesting }: Scope): string {
  return `${linker.maxDepth - nesting} - depth`;
}

/** A block that reports the value as nested too deep, and gives up on it. */
export function emitTooDeep(scope: Scope, exit: string): string {
  const site = scope.code.ref(siteOf(scope, deeperThan(scope.linker.maxDepth)));
  return `{ state.pastDepth(${site}, ${pathCode(scope)}); ${emitMistypedExit(scope, exit)} }`;
}

/** A statement that ends a loop over elements once the limit on violations is reached. */
export const STOP_WHEN_FULL = 'if (state.full) { state.structuralFailures++; break; }';

/** A statement that gives up on the value, and with it on its field. `exit` is the label of the value's block. */
export function emitMistypedExit({ slot }: Scope, exit: string): string {
  return `${slot.status} = ${MISTYPED}; break ${exit};`;
}
