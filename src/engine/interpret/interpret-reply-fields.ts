// Copies the declared fields of an entity, a plain object or an instance, each read once, and checks the copy.
import type { Keyed } from '../../binding/shapes.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { type Check, isMissing } from '../closures/check.js';
import { MISTYPED, PASSED } from '../mode/place.js';
import { fieldRefusals } from '../plan/fields-plan.js';
import { typeRefusals } from '../plan/value-plan.js';
import { planCopy } from '../replies/kit/copy-plan.js';
import type { ReplyState } from '../replies/kit/reply-state.js';
import type { ReplyView } from '../replies/kit/reply-view.js';
import { type Action, type ClassScope, fieldScope, markIfMistyped, rankOf } from './class-scope.js';
import { interpretInput } from './interpret-input.js';
import { interpretValue } from './interpret-value.js';

/** What is sent for a converted field is the result of its `to`, which is checked and kept for the writer. */
function interpretSentField(scope: ClassScope, field: FieldModel): Check {
  const { from, convertBack, wireName, key } = field;
  const [own, rank] = [fieldScope(scope, field), rankOf(scope, field)];
  const check = interpretInput(own, fieldRefusals(scope, field));
  const checkSent = from && interpretValue(from, own, typeRefusals(from, 'reply'));
  return (given, frame) => {
    const value = check(given, frame);
    if (checkSent && frame.statuses[rank] === PASSED && !isMissing(value))
      frame.state.keepSent(frame.out, wireName, checkSent(convertBack?.(value), frame));
    markIfMistyped(frame, rank, key);
    return value;
  };
}

export function interpretReplyFields(scope: ClassScope): Action {
  const { target } = scope.model;
  const { copied, sent, tag, fieldViews, copiesInstance } = planCopy(scope);
  const fields = copied.map((field) => {
    const index = sent.indexOf(field);
    const { key } = field;
    const check = index >= 0 && interpretSentField(scope, field);
    return { key, rank: rankOf(scope, field), index, check, mustBeOwn: key in Object.prototype };
  });
  return (frame) => {
    const { input, values, statuses } = frame;
    const state = frame.state as ReplyState;
    const { view } = state;
    const out = (frame.out = Object.create(target.prototype as object) as Keyed);
    if (copiesInstance && input instanceof target) Object.assign(out, input);
    const prototype = Object.getPrototypeOf(input) as object | null;
    if (prototype !== fieldViews.prototype || view !== fieldViews.view)
      fieldViews.select(prototype, view, state.groups);
    const { views } = fieldViews;
    const source = (state.promises?.remembered(input) ?? input) as Keyed;
    if (tag !== undefined)
      Object.defineProperty(out, tag, { value: views[sent.length] && input[tag], enumerable: true });
    for (const { key, rank, index, check, mustBeOwn } of fields) {
      if (check && !views[index]) statuses[rank] = MISTYPED;
      else {
        const value = mustBeOwn && !Object.hasOwn(input, key) ? undefined : source[key];
        if (check) state.view = views[index] as ReplyView;
        values[rank] = check ? check(value, frame) : value;
      }
      out[key] = statuses[rank] === MISTYPED ? undefined : values[rank];
    }
    state.view = view;
  };
}
