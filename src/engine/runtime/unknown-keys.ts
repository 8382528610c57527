import { PAST_DEPTH, readAny } from '../../binding/any-value.js';
import type { Keyed } from '../../binding/shapes.js';
import { isPlainText } from '../../declaration/model/conventions.js';
import { keyStep, type Step } from './ranked-path.js';
import type { RuleSite } from './rule-site.js';
import type { ValidationState } from './validation-state.js';

export interface KeyPolicy {
  /** Whether the key is read, or with `'keep'` also whether it may not be written. */
  readonly isDeclared: (key: string) => boolean;
  /** `Unknown` for `'reject'`, `Depth` for `'keep'`. */
  readonly site: RuleSite;
  /** Under the convention `plainText`, which holds for what `'keep'` copies too. */
  readonly plainTextSite: RuleSite | undefined;
  /** Ranks these violations after the fields. */
  readonly step: Step;
}

export function rejectUnknown(state: ValidationState, input: Keyed, { isDeclared, site, step }: KeyPolicy): void {
  let rank = 0;
  for (const key of Object.keys(input)) {
    if (state.full) return;
    if (!isDeclared(key) && input[key] !== undefined) state.fail(site, input[key], [step, keyStep(rank++, key)]);
  }
}

export function keepUnknown(
  state: ValidationState,
  input: Keyed,
  { isDeclared, site, plainTextSite, step }: KeyPolicy,
  output: Keyed,
  depth: number,
): void {
  for (const key of Object.keys(input)) {
    // `in` covers methods, getters, `constructor` and `__proto__`.
    if (isDeclared(key) || key in output || key === '__proto__') continue;
    const value = readAny(input[key], state.settings.maxDepth - depth);
    if (value === PAST_DEPTH) state.pastDepth(site, [step, keyStep(0, key)]);
    else if (plainTextSite && !(isPlainText(key) && isPlainText(value)))
      state.failStructurally(plainTextSite, value, [step, keyStep(0, key)]);
    else output[key] = value;
  }
}
