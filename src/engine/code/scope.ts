import type { Reportable } from '../../declaration/model/value-model.js';
import { levelsLeft, MISTYPED, type Place, siteOf, type Slot, tooDeepSite } from '../mode/place.js';
import type { Step } from '../runtime/ranked-path.js';
import type { ValidationState } from '../runtime/validation-state.js';
import type { Code } from './code.js';

/** The variables of one field in a generated function. */
export interface Variables extends Slot {
  readonly value: string;
  readonly status: string;
}

/**
 * Where in a generated function an emitter is. That function has `state` and `depth`, and a class's has `out`.
 * What is known only at run time is an expression.
 */
export interface Scope extends Place<Variables, string, string> {
  readonly code: Code;
}

function isFixed(rankedPath: Scope['rankedPath']): rankedPath is readonly Step[] {
  return rankedPath.every((step) => typeof step !== 'string');
}

export function pathCode({ code, rankedPath }: Pick<Scope, 'code' | 'rankedPath'>): string {
  if (isFixed(rankedPath)) return code.ref(rankedPath, 'path');
  return `[${rankedPath.map((step) => (typeof step === 'string' ? step : code.ref(step, 'step'))).join(', ')}]`;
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
export function depthLeft(scope: Scope): string {
  return `${levelsLeft(scope)} - depth`;
}

/** A block that reports the value as nested too deep, and ends its checks. */
export function emitTooDeep(scope: Scope, exit: string): string {
  const site = scope.code.ref(tooDeepSite(scope));
  return `{ state.pastDepth(${site}, ${pathCode(scope)}); ${emitMistypedExit(scope, exit)} }`;
}

/** A statement that ends a loop over elements once the limit on violations is reached. */
export const STOP_WHEN_FULL = 'if (state.full) { state.structuralFailures++; break; }';

/** A statement that ends the value's checks and marks its field as mistyped. `exit` is the label of the value's block. */
export function emitMistypedExit({ slot }: Scope, exit: string): string {
  return `${slot.status} = ${MISTYPED}; break ${exit};`;
}

/** Statements that report the value, and end its checks. */
export function emitRefusal(scope: Scope, rule: Reportable, value: string, exit: string): string {
  return `${emitFailure(scope, 'failStructurally', rule, value)} ${emitMistypedExit(scope, exit)}`;
}
