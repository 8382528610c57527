import type { Hint } from '../../../types/kit/hint.js';
import { lazyHint } from '../../../types/references.js';
import { isPromise } from '../../eventually.js';
import type { InputModel, ValueModel } from '../../model/value-model.js';
import { valuesWithin } from '../../model/walk.js';
import { demand } from '../../problems.js';
import { nearestSettings } from '../../record/precedence.js';
import type { Declared, DeclaredSetting } from '../../record/recorded.js';

type Step = (value: unknown) => unknown;

export interface Conversion extends Pick<InputModel, 'convert' | 'convertBack'> {
  readonly from: Hint | undefined;
  /** It came through `PartialType`. */
  readonly partial: boolean;
  /** The compiler has checked its result against the field's type. */
  readonly isTyped: boolean;
}

/** No step gets null or an absent value. A promise ends the chain, so that it is reported. */
function inTurn(steps: readonly Step[]): Step {
  if (steps.length === 1) return steps[0] as Step;
  const next = (value: unknown, step: Step): unknown =>
    value === null || value === undefined || isPromise(value) ? value : step(value);
  return (raw) => steps.reduce(next, raw);
}

/** For a value that has a `@Convert`: those of the nearest class that has any. */
export function readConversion(declared: readonly Declared[]): Conversion {
  const all = nearestSettings(declared, 'Convert');
  const first = all[0] as DeclaredSetting;
  const stepsIn = (owner: unknown): unknown[] =>
    all.flatMap(({ args, declaredIn }) => (declaredIn === owner ? [args[0]] : []));
  const steps = stepsIn(first.declaredIn);
  const agrees = (others: unknown[]): boolean =>
    others.length === steps.length && others.every((step, index) => step === steps[index]);
  demand(
    all.every(({ declaredIn }) => agrees(stepsIn(declaredIn))),
    'its classes declare different @Convert, and only those of one can run. Take it out of one, or say which in a subclass.',
  );
  demand(
    steps.every((step) => typeof step === 'function'),
    '@Convert takes a function.',
  );
  demand(
    all.slice(1, steps.length).every(({ args }) => args[1] === undefined),
    'only its first @Convert can have from and to, as the others get what the one above them returned.',
  );
  const options = first.args[1];
  const { from, to, ...others } = (options ?? {}) as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  demand(unknown === undefined, `@Convert has no option '${unknown}'. It takes from and to.`);
  demand(to === undefined || typeof to === 'function', "@Convert's to must be a function.");
  return {
    convert: inTurn(steps as Step[]),
    convertBack: to as Step | undefined,
    from: options === undefined ? undefined : lazyHint(from, '@Convert', '@Convert(fn, { from: () => Type })'),
    partial: all.every(({ partial }) => partial),
    isTyped: options !== undefined && steps.length === 1,
  };
}

const HOLDS_ELEMENTS = /^(?:Set|Map)$/;

/** What nothing checks of a conversion's result, if the user has not said that any value will do. */
export function uncheckedResultWarning(result: ValueModel): string | undefined {
  const isJudged = ({ rules }: ValueModel): boolean =>
    rules.some(({ ask, reader, open }) => Boolean(ask ?? reader) || open);
  if (isJudged(result)) return undefined;
  const fix = 'Give it { from: () => type }, so that it gets a checked value and the compiler checks what it returns';
  if (result.type.kind === 'any')
    return `nothing checks the type of what @Convert returns. ${fix}, or add @Valid(() => type).`;
  const isOpen = (value: ValueModel): boolean =>
    !isJudged(value) &&
    (value.type.kind === 'any' || (value.type.kind === 'instance' && HOLDS_ELEMENTS.test(value.type.target.name)));
  return valuesWithin(result).some(isOpen)
    ? `nothing checks the elements of what @Convert returns. ${fix}.`
    : undefined;
}
