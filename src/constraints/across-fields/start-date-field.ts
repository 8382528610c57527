import { demand } from '../../declaration/problems.js';
import type { FieldDecorator } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { markedRange, NOT_BEFORE_START } from './date-range.js';

/** Marks the start of the range that `@EndDateField()` ends. The rule and its options belong to the end. */
export const StartDateField = defineFactory<() => FieldDecorator<'StartDateField', 'date' | 'string'>>({
  name: 'StartDateField',
  message: NOT_BEFORE_START,
  // Taken as an argument, so that options are refused and not silently lost.
  arity: 1,
  accepts: ['date', 'string'],
  implies: 'date',
  onField: true,
  partner: 'EndDateField',
  prepareObject(target, [options]: [unknown]) {
    demand(options === undefined, 'takes no options. Give them to @EndDateField, which reports the violation.');
    markedRange(target);
    return undefined;
  },
});
