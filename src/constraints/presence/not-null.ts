import { NULL_REFUSED } from '../../binding/binding-rules.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { type IfPresent, required } from './if-present.js';

/** The value is neither null nor absent. With `ifPresent`, absent passes and null fails. */
export const NotNull = defineBuiltIn({
  name: 'NotNull',
  message: NULL_REFUSED.wording,
  options: ['ifPresent'],
  prepare: (_target, _args: [], options: IfPresent) => ({
    variant: (value: unknown) => (value === undefined ? 'absent' : 'default'),
    sql: () => 'TRUE',
    ...required(options),
  }),
});
