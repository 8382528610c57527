import type { Params } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';

function isSameParam(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return Object.is(first, second);
  return first.length === second.length && first.every((element, index) => Object.is(element, second[index]));
}

function haveSameParams(first: Params, second: Params): boolean {
  return Object.keys({ ...first, ...second }).every((name) => isSameParam(first[name], second[name]));
}

/** Whether the app has given the rule nothing of its own that it could look for among the violations. */
function isPlainBuiltIn({ name, code, message, payload, isUserDefined, open }: Reportable): boolean {
  return code === name && message === undefined && payload === undefined && !isUserDefined && !open;
}

/**
 * Whether an earlier violation of the same value says all that this one does. Violations come in the order of the
 * source, so those of one value are at the end of the list.
 */
export function isRepeat(earlier: readonly Violation[], violation: Violation, rule: Reportable): boolean {
  for (let index = earlier.length - 1; index >= 0; index--) {
    const other = earlier[index] as Violation;
    if (other.path !== violation.path || other.in !== violation.in || !Object.is(other.value, violation.value)) break;
    if (other.message !== violation.message) continue;
    if (isPlainBuiltIn(rule)) return true;
    const { code, payload, params } = violation;
    if (other.code === code && other.payload === payload && haveSameParams(other.params, params)) return true;
  }
  return false;
}
