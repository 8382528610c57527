// How well the values that a model binds fit a TypeScript type.
import type { Type, TypeChecker } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import type { DtoType, Rule, ValueModel } from '../../../declaration/model/value-model.js';

/** From best to worst. `'wider'` means the right primitive type, but more values than the declared literals. */
const FITS = ['fits', 'unsure', 'wider', 'differs'] as const;
export type Fit = (typeof FITS)[number];

export function worst(fits: readonly Fit[]): Fit {
  return FITS.findLast((fit) => fits.includes(fit)) ?? 'fits';
}

export function best(fits: readonly Fit[]): Fit {
  return FITS.find((fit) => fits.includes(fit)) ?? 'differs';
}

export interface FitContext {
  readonly checker: TypeChecker;
  alwaysRuns(rule: Rule): boolean;
  /** Whether an instance of the class, once bound, is one of this type, which is no union. */
  classFit(target: Class, type: Type): Fit;
}

export type Primitive = 'string' | 'number' | 'bigint' | 'boolean';

/** One declared type, and the comparisons with it from which each kind builds its own. */
export interface FitTarget {
  readonly checker: TypeChecker;
  value(model: ValueModel): Fit;
  /** For all values of the primitive type, or for the one that is given. */
  primitive(kind: Primitive, value?: unknown): Fit;
  date(): Fit;
  instance(target: Class): Fit;
  dto(type: DtoType): Fit;
  list(element: ValueModel): Fit;
  record(element: ValueModel): Fit;
  anyValue(): Fit;
  /** The best fit among the members of the declared type, which may be a union. */
  bestMember(fit: (member: Type) => Fit): Fit;
  /** For one element of a container, against the type that is declared for it. */
  element(element: ValueModel, declared: Type): Fit;
  /** For a list of any length, against one member of the declared type. */
  listOfAnyLength(element: ValueModel, member: Type): Fit;
}
