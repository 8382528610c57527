import type { ConstraintOptions, FieldDecorator } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { dateRangeRule, markedRange, NOT_BEFORE_START, UNREADABLE_DATES } from './date-range.js';

/** This date or ISO string is not before the one marked `@StartDateField()`: `DatesMatch` with `inclusive`. */
export const EndDateField = defineFactory<
  <Owner = unknown>(options?: ConstraintOptions<Owner>) => FieldDecorator<'EndDateField', 'date' | 'string', Owner>
>({
  name: 'EndDateField',
  message: { default: NOT_BEFORE_START, ...UNREADABLE_DATES },
  accepts: ['date', 'string'],
  implies: 'date',
  onField: true,
  partner: 'StartDateField',
  prepareObject: (target) => dateRangeRule(markedRange(target), true, 'default'),
});
