import type { AppliedConstraint } from '../../declaration/applied/applied-constraint.js';
import { containerOf, describeKind, kindOf } from '../../declaration/model/kinds.js';
import type { AcceptedKind } from '../../declaration/model/rule-body.js';
import { isLiteral, type Literal, type ValueModel, type ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import type { ComposedReference } from '../../declaration/record/type-reference.js';
import { type Hint, type HintByKind, kindOfHint, withConstraints } from '../kit/hint.js';
import { joinEach, type ReadReference, type TypeReader } from '../kit/type-reader.js';

/** A nested `eitherOf` is flattened into the outer one. */
function choicesIn(branch: unknown, hintOf: ReadReference): readonly (Hint | Literal)[] {
  if (isLiteral(branch)) {
    demand(
      typeof branch !== 'number' || Number.isFinite(branch),
      `eitherOf cannot take ${branch}, as no input is that.`,
    );
    return [branch];
  }
  const hint = hintOf(branch);
  demand(
    hint.kind !== 'result',
    'eitherOf cannot have a resultOf as a branch, as that takes any value. Put it outside.',
  );
  if (hint.kind !== 'either') return [hint];
  return hint.choices.map((choice) => (isLiteral(choice) ? choice : withConstraints(choice, hint.constraints)));
}

export function eitherHint({ parts }: ComposedReference, hintOf: ReadReference): Hint {
  demand(
    parts.some((part) => part !== null),
    'eitherOf has no branch but null. Give it a type or a value.',
  );
  return { kind: 'either', choices: [...new Set(parts.flatMap((part) => choicesIn(part, hintOf)))] };
}

function demandFitsEveryBranch(hints: readonly Hint[], constraints: readonly AppliedConstraint[]): void {
  const fits = ({ definition: { accepts } }: AppliedConstraint): boolean =>
    hints.every((hint) => accepts?.includes(kindOfHint(hint) as AcceptedKind) !== false);
  const misfit = hints.length > 1 ? constraints.find((applied) => !fits(applied)) : undefined;
  demand(!misfit, `@${misfit?.definition.name} does not fit every branch. Put it on one, with constrained().`);
}

/** What distinguishes the input of one branch from that of the others. */
function inputKindOf(type: ValueType): unknown {
  return type.kind === 'instance' ? type.target : (containerOf(type) ?? kindOf(type));
}

function demandDistinct(branches: readonly ValueModel[]): void {
  const kinds = branches.map(({ type }) => inputKindOf(type));
  demand(
    !kinds.includes('any'),
    'eitherOf cannot have Object as a branch, as that takes any value. Use recordOf(Object) for any object.',
  );
  const twice = kinds.find((kind, index) => kinds.indexOf(kind) < index);
  demand(
    twice === undefined,
    twice === 'object'
      ? 'eitherOf has two branches for an object, and nothing distinguishes them. For several DTOs use unionOf(), with a tag.'
      : `eitherOf has two branches for ${typeof twice === 'string' ? describeKind(twice as AcceptedKind) : 'one class'}, and nothing distinguishes them. Keep one, with AnyOf() for a choice of rules.`,
  );
}

export const eitherReader: TypeReader<HintByKind['either']> = {
  read(hint, context) {
    const constraints = context.constraintsOn('branches');
    demandFitsEveryBranch(
      hint.choices.filter((choice): choice is Hint => !isLiteral(choice)),
      constraints,
    );
    const choices = hint.choices.map((choice) => (isLiteral(choice) ? choice : context.readInner(choice, constraints)));
    const branches = choices.filter((choice): choice is ValueModel => !isLiteral(choice));
    demandDistinct(branches);
    return { kind: 'either', choices, branches, literals: choices.filter(isLiteral) };
  },
  join(first, second, join) {
    const choices = joinEach(first.choices, second.choices, join);
    return choices && { ...first, choices };
  },
};
