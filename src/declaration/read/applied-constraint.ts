import { DeclarationError } from '../declaration-error.js';
import type { DeclaredConstraint, Definition, Parts } from '../model/definition.js';
import type { Params } from '../model/rule-body.js';
import { Problems } from '../problems.js';
import type { Declared } from '../record/recorded.js';
import { inheritOptions, readOptions, type SharedOptions } from './read-options.js';

/** One use of a constraint, with its options checked. */
export interface Use {
  readonly definition: Definition;
  readonly args: never;
  readonly own: never;
  readonly shared: SharedOptions;
  readonly parts: Parts | undefined;
  readonly position: number;
  readonly partial: boolean;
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

export function useOf(declared: DeclaredConstraint, position: number, whole?: Use): Use {
  const { definition } = declared;
  return within(definition, () => {
    const { shared, own } = readOptions(declared);
    const args = declared.args as never;
    const all: Params = { ...own, ...shared };
    return {
      definition,
      args,
      own: own as never,
      shared: whole ? inheritOptions(whole.shared, shared) : shared,
      parts: definition.parts?.(args, all as never),
      position,
      // `PartialType` lets the field be absent; what is inside the field stays as strict as it was.
      partial: declared.partial ?? (whole?.parts?.on === 'value' && whole.partial),
    };
  });
}

export function partsOf(whole: Use): Use[] {
  return (whole.parts?.constraints ?? []).map((part) => useOf(part, whole.position, whole));
}

/** Replaces each use whose parts stand as rules of their own on the same value with those parts. */
export function flatten(uses: readonly Use[]): Use[] {
  return uses.flatMap((use) => (use.parts?.separate && use.parts.on === 'value' ? flatten(partsOf(use)) : [use]));
}

/** The constraints among the decorators of one member or class. */
export function usesIn(declared: readonly Declared[]): Use[] {
  const problems = new Problems();
  const uses = declared.flatMap((entry, position) =>
    entry.kind === 'constraint' ? (problems.attempt('', () => flatten([useOf(entry, position)])) ?? []) : [],
  );
  problems.throwIfAny();
  return uses;
}
