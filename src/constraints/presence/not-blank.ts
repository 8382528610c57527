import { defineBuiltIn } from '../kit/define-built-in.js';
import { hasVisibleText, visibleTextSchema, visibleTextSql } from './blank.js';
import { type IfPresent, required } from './if-present.js';

/**
 * The string is neither null nor absent, and has a character that is not Unicode white space. With `ifPresent`, absent
 * passes.
 */
export const NotBlank = defineBuiltIn({
  name: 'NotBlank',
  accepts: ['string'],
  message: 'must not be blank',
  options: ['ifPresent'],
  prepare: (_target, _args: [], options: IfPresent) => ({
    ...required(options),
    presence: hasVisibleText,
    jsonSchema: visibleTextSchema,
    sql: visibleTextSql,
  }),
});
