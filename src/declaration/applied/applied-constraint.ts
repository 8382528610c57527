import type { Class } from '../class.js';
import { DeclarationError } from '../declaration-error.js';
import type { DeclaredConstraint, Definition, Parts } from '../model/definition.js';
import { Problems, unlessMisdeclared } from '../problems.js';
import type { Declared } from '../record/recorded.js';
import { inheritOptions, readOptions, type SharedOptions } from './read-options.js';

/** A constraint where it is applied, with its options checked. */
export interface AppliedConstraint {
  readonly definition: Definition;
  readonly args: never;
  readonly own: never;
  readonly shared: SharedOptions;
  readonly parts: Parts | undefined;
  readonly position: number;
  readonly partial: boolean;
  readonly declaredIn: Class | undefined;
}

/** Runs a hook of a constraint, and puts the decorator's name before any problem that it finds. */
export function within<Result>({ name }: { readonly name: string }, hook: () => Result): Result {
  try {
    return hook();
  } catch (error) {
    if (!(error instanceof DeclarationError)) throw error;
    throw new DeclarationError(
      error.problems.map((problem) => `@${name}${problem.startsWith('@') ? ':' : ''} ${problem}`),
    );
  }
}

export function readApplied(
  declared: DeclaredConstraint,
  position: number,
  whole?: AppliedConstraint,
): AppliedConstraint {
  const { definition } = declared;
  return within(definition, () => {
    const { shared, own } = readOptions(declared);
    const args = declared.args as never;
    return {
      definition,
      args,
      own: own as never,
      shared: whole ? inheritOptions(whole.shared, shared) : shared,
      parts: definition.parts?.(args, { ...own, ...shared } as never),
      position,
      // `PartialType` lets the field be absent; what is inside the field stays as strict as it was.
      partial: declared.partial ?? (whole?.parts?.on === 'value' && whole.partial),
      declaredIn: declared.declaredIn ?? whole?.declaredIn,
    };
  });
}

/** `undefined` if its options are wrong, which is reported when its class is read. */
export function appliedIfWellFormed(
  declared: DeclaredConstraint,
  whole?: AppliedConstraint,
): AppliedConstraint | undefined {
  return unlessMisdeclared(() => readApplied(declared, 0, whole));
}

export function partsOf(whole: AppliedConstraint): AppliedConstraint[] {
  return (whole.parts?.constraints ?? []).map((part) => readApplied(part, whole.position, whole));
}

function isSplitUp({ parts }: AppliedConstraint): boolean {
  return parts?.separate === true && parts.on === 'value';
}

/** Replaces a composed constraint with its parts, where those are rules of their own on the same value, as `AllOf`'s are. */
export function flatten(constraints: readonly AppliedConstraint[]): AppliedConstraint[] {
  return constraints.flatMap((applied) => (isSplitUp(applied) ? flatten(partsOf(applied)) : [applied]));
}

/** The constraints among the decorators of one member or class. */
export function appliedIn(declared: readonly Declared[]): AppliedConstraint[] {
  const problems = new Problems();
  const constraints: AppliedConstraint[] = [];
  declared.forEach((entry, position) => {
    if (entry.kind !== 'constraint') return;
    problems.collect(() => {
      const applied = readApplied(entry, position);
      return isSplitUp(applied) ? constraints.push(...flatten([applied])) : constraints.push(applied);
    });
  });
  problems.throwIfAny();
  return constraints;
}
