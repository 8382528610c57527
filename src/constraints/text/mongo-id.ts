import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from './matching.js';

/** The string is a MongoDB ObjectId: 24 hexadecimal digits, in any case. Null and absent pass. */
export const MongoId = defineBuiltIn({
  name: 'MongoId',
  accepts: ['string'],
  message: 'must be a valid MongoDB id',
  prepare: () => matching(/[0-9a-fA-F]{24}/),
});
