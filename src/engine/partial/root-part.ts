// The options `only` and `base`, checked against the type to validate.
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { InputModel, ValueModel } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { withoutResult } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import { UNAVAILABLE } from '../runtime/unavailable.js';
import { isObject, Part } from './part.js';
import { isAlong, readOnly, selectionOf } from './selection.js';

function modelIn({ type }: ValueModel): ClassModel | undefined {
  return type.kind === 'dto' ? nestedModel(type) : undefined;
}

/** `user` is the option or decorator that brings a stored row. */
export function demandPartialClass(input: InputModel, user: string): void {
  const model = input.convert ? undefined : modelIn(withoutResult(input));
  demand(
    model?.fields.some(({ defaultDroppedFrom }) => defaultDroppedFrom),
    `${user} needs a class made by PartialType${model ? `, and ${model.name} is not one` : ''}. Use one, or leave it out.`,
  );
}

/** For a patch whose row is not loaded, so that nothing which needs the row runs. */
export function partWithoutRow(): Part {
  return new Part(undefined, () => {
    throw UNAVAILABLE;
  });
}

export function partWithRow(row: object): Part {
  return new Part(undefined, () => row);
}

export interface RootPart {
  readonly part: Part;
  /** A rule that runs may also report on a field that is not selected. */
  isReported(violation: Violation): boolean;
}

export function rootPart(input: InputModel, only: unknown, base: unknown, maxDepth: number): RootPart {
  if (base !== undefined) {
    demandPartialClass(input, 'base');
    demand(
      isObject(base) && !('then' in base),
      'base must be the stored row, as an object. Await it, and handle a row that is missing, before you validate.',
    );
  }
  const readBase = base === undefined ? undefined : (): object => base;
  if (only === undefined) return { part: new Part(undefined, readBase), isReported: () => true };
  const model = modelIn(input);
  demand(model, 'only names the fields of a DTO class, and the type to validate is not one.');
  const chains = readOnly(model, only, maxDepth);
  return { part: new Part(selectionOf(chains), readBase), isReported: (violation) => isAlong(chains, violation) };
}
