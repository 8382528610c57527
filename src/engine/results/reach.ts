// What a type shows in advance about the `resultOf` values in it.
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { classesIn, namesResult, rulesWithin, valuesWithin } from '../../declaration/model/walk.js';
import { readableModels } from '../../declaration/read/reachable.js';

function cached(answer: (value: ValueModel) => boolean): (value: ValueModel) => boolean {
  const answers = new WeakMap<ValueModel, boolean>();
  return (value) => {
    if (!answers.has(value)) answers.set(value, answer(value));
    return answers.get(value) as boolean;
  };
}

/** The value, and the fields of every class that it reaches. */
function withFields(value: ValueModel): ValueModel[] {
  return [value, ...readableModels(classesIn(value)).flatMap(({ fields }) => fields)];
}

/** Whether the value is a result or has one, at any depth. */
export const holdsResults: (value: ValueModel) => boolean = cached((value) => withFields(value).some(namesResult));

function seesItselfWhileBinding({ fields, rules, sequence }: ClassModel): boolean {
  return (
    typeof sequence === 'function' ||
    rules.some(({ ask, applyIf }) => !ask || applyIf) ||
    fields.some((field) => field.access !== 'field' || rulesWithin(field).some(({ applyIf }) => applyIf))
  );
}

function isSeenWhileBinding(value: ValueModel): boolean {
  const { from, rules } = value;
  return (
    (from !== undefined && holdsResults(from)) ||
    (rules.some(({ test, shallow }) => test && !shallow) && holdsResults(value))
  );
}

/** Whether code may look at a result before the input's function returns, as a getter or an `applyIf` around it does. */
export const readsResultsEarly: (value: ValueModel) => boolean = cached(
  (value) =>
    withFields(value).flatMap(valuesWithin).some(isSeenWhileBinding) ||
    readableModels(classesIn(value)).some((model) => seesItselfWhileBinding(model) && model.fields.some(holdsResults)),
);
