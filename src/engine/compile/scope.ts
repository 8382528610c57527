import type { Class } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import type { FieldPath, InputModel, Reportable, Rule } from '../../declaration/model/value-model.js';
import type { Link } from '../runtime/check-instance.js';
import type { Step } from '../runtime/ranked-path.js';
import { type Redirect, Site } from '../runtime/rule-site.js';
import type { Run } from '../runtime/validation-state.js';
import type { UnknownProperties } from '../settings.js';
import type { Code } from './code.js';
import type { GroupState } from './group-state.js';

/** `instance` is an object checked as it stands, with no binding. */
export type Source = 'json' | 'text' | 'instance';

/** All that makes one function of a class differ from another. */
export interface Mode {
  readonly source: Source;
  readonly groups: GroupState;
  readonly unknownProperties: UnknownProperties;
  /** The tag of the union that chose this class. */
  readonly tag?: string | undefined;
  /** The groups are one stage of the class's own sequence, or one alternative, and not to be put in sequence again. */
  readonly isStage?: boolean;
}

export interface Linker {
  readonly maxDepth: number;
  link(target: Class, mode: Mode): Link;
  /** Whether switching the group on could run a rule. `declared` are the groups of the classes known in advance. */
  matters(group: Group, declared: ReadonlySet<Group>): boolean;
  /** The function itself if it is built, which lets the optimiser inline it. */
  builtFunction(link: Link): Link['call'] | undefined;
}

/** How a field's checks ended, as the value of its state variable. */
export const FINE = 0;
export const ABSENCE_REFUSED = 1;
export const MISTYPED = 2;

/** The variables of one field in a generated function. */
export interface Slot {
  readonly value: string;
  readonly state: string;
  readonly step: Step;
  readonly input: InputModel;
}

/** Where in a generated function an emitter is. That function has `run` and `depth`, and a class's has `out`. */
export interface Scope {
  readonly code: Code;
  readonly linker: Linker;
  readonly mode: Mode;
  readonly slot: Slot;
  /** The owner's fields by key, if there is an owner. */
  readonly siblings: ReadonlyMap<string, Slot> | undefined;
  readonly redirects: ReadonlyMap<Rule, readonly FieldPath[]> | undefined;
  /** From the owner to the value. A string is an expression for a step that is known only at run time. */
  readonly trail: readonly (Step | string)[];
  /** How many lists and records lie between the owner and the value. */
  readonly nesting: number;
  /** A pipe or `@Convert` may have made instances already, which are then checked and not bound again. */
  readonly takesInstances: boolean;
}

function isFixed(trail: Scope['trail']): trail is readonly Step[] {
  return trail.every((step) => typeof step !== 'string');
}

export function trailCode({ code, trail }: Pick<Scope, 'code' | 'trail'>): string {
  if (isFixed(trail)) return code.ref(trail);
  return `[${trail.map((step) => (typeof step === 'string' ? step : code.ref(step))).join(', ')}]`;
}

export function redirectTo({ chain, label }: FieldPath): Redirect {
  return { trail: chain.map(({ wireName }) => ({ rank: 0, segment: wireName })), label };
}

/** The site of a rule on the current value. Those of binding come before any decorator's. */
export function siteOf(scope: Scope, rule: Reportable | Rule): Site {
  const { input } = scope.slot;
  const position = 'position' in rule ? rule.position : -1;
  const redirects = scope.redirects?.get(rule as Rule)?.map(redirectTo);
  return new Site(rule, input.place, input.label ?? input.wireName, position, scope.trail.length, redirects);
}

/**
 * A statement that calls `run.fail` or `run.fault`. With a fixed trail it is a closure's call, which takes a third of
 * the bytecode: a small class's function then stays short enough to be inlined into the loop over a list.
 */
export function emitFailure(scope: Scope, method: 'fail' | 'fault', rule: Reportable, value: string): string {
  const { code, trail } = scope;
  const site = siteOf(scope, rule);
  if (!isFixed(trail)) return `run.${method}(${code.ref(site)}, ${value}, ${trailCode(scope)});`;
  const report =
    method === 'fail'
      ? (run: Run, given: unknown): void => run.fail(site, given, trail)
      : (run: Run, given: unknown): void => run.fault(site, given, trail);
  return `${code.ref(report)}(run, ${value});`;
}

/** A statement that gives up on the value, and with it on its field. `exit` is the label of the value's block. */
export function spoil({ slot }: Scope, exit: string): string {
  return `${slot.state} = ${MISTYPED}; break ${exit};`;
}
