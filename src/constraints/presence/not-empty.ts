import { kindOf } from '../../declaration/model/kinds.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { contentSchema, hasContent } from './blank.js';
import { type IfPresent, required } from './if-present.js';

/** The string, list or record is not null, absent or empty. With `ifPresent`, absent passes and null fails. */
export const NotEmpty = defineBuiltIn({
  name: 'NotEmpty',
  accepts: ['string', 'list', 'record'],
  message: 'must not be empty',
  options: ['ifPresent'],
  prepare: ({ type }, _args: [], options: IfPresent) => ({
    ...required(options),
    presence: hasContent,
    jsonSchema: () => contentSchema(kindOf(type)),
    sql: (column) => (type.kind === 'string' ? `${column} <> ''` : undefined),
  }),
});
