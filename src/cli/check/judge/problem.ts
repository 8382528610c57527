import type { Fix } from '../fix/fix.js';

/** What each code finds, for `--help`. */
export const PROBLEM_CODES = {
  'may-be-absent': 'Its type requires it, and nothing else does',
  'may-be-null': 'It takes a null that its type lacks',
  'unchecked-enum': 'Its type is an enum or a union of literals, and it has no enum rule',
  'wrong-type': 'What is bound is not what is declared, or cannot be inferred',
  'unbound-field': 'A field has no decorator, so it is never filled',
  'unchecked-parameter': 'A body or query is typed as an interface, a type parameter or any',
} as const;

type ProblemCode = keyof typeof PROBLEM_CODES;

/**
 * Where a value comes from. Text is never null, and a path is text that is never absent. GraphQL checks it against its own
 * schema. A variant is JSON whose tag has been read by `unionOf`.
 */
export type InputSource = 'json' | 'text' | 'path' | 'graphql' | 'variant';

export interface Problem {
  readonly code: ProblemCode;
  /** What is wrong. */
  readonly sentence: string;
  /** What a person can do instead of the fix, or has to if there is none: `mark it optional`. */
  readonly otherwise?: string;
  readonly fix?: Fix | undefined;
  /** The sources of input for which this problem cannot occur. */
  readonly unlessFrom?: readonly InputSource[];
  /** It cannot occur in a class that is only extended, as subclasses may add the decorators. */
  readonly onlyIfBoundItself?: boolean;
}

export interface Verdict {
  readonly problems: readonly Problem[];
  /** False if the source does not show everything that affects the value. */
  readonly isJudged: boolean;
}

export const NO_PROBLEMS: Verdict = { problems: [], isJudged: true };
export const NOT_JUDGED: Verdict = { problems: [], isJudged: false };

export function withProblem(problem: Problem): Verdict {
  return { problems: [problem], isJudged: true };
}
