import { PAST_DEPTH, readAny } from '../../binding/any-value.js';
import { keyStep, type Step } from './ranked-path.js';
import type { RuleSite } from './rule-site.js';
import type { ValidationState } from './validation-state.js';

type Keyed = Record<string, unknown>;

export interface KeyPolicy {
  /** The keys that are read, and with `'keep'` also those that may not be written. */
  readonly declared: ReadonlySet<string>;
  /** `Unknown` for `'reject'`, `Depth` for `'keep'`. */
  readonly site: RuleSite;
  /** Ranks these violations after the fields. */
  readonly step: Step;
}

export function rejectUnknown(state: ValidationState, input: Keyed, { declared, site, step }: KeyPolicy): void {
  let rank = 0;
  for (const key of Object.keys(input)) {
    if (state.full) return;
    if (!declared.has(key) && input[key] !== undefined) state.fail(site, input[key], [step, keyStep(rank++, key)]);
  }
}

export function keepUnknown(
  state: ValidationState,
  input: Keyed,
  { declared, site, step }: KeyPolicy,
  output: Keyed,
  depth: number,
): void {
  for (const key of Object.keys(input)) {
    // `in` covers methods, getters, `constructor` and `__proto__`.
    if (declared.has(key) || key in output || key === '__proto__') continue;
    const value = readAny(input[key], state.settings.maxDepth - depth);
    if (value === PAST_DEPTH) state.pastDepth(site, [step, keyStep(0, key)]);
    else output[key] = value;
  }
}
