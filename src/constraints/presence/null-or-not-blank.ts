import { defineBuiltIn } from '../kit/define-built-in.js';
import { hasVisibleText, visibleTextSchema, visibleTextSql } from './blank.js';

/** The string is not blank, if there is one. Null and absent pass. */
export const NullOrNotBlank = defineBuiltIn({
  name: 'NullOrNotBlank',
  accepts: ['string'],
  message: 'must not be blank',
  prepare: () => ({ presence: hasVisibleText, jsonSchema: visibleTextSchema, exactSchema: true, sql: visibleTextSql }),
});
