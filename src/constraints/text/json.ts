import { parseJson } from '../../binding/text-containers.js';
import { defineBuiltIn } from '../kit/define-built-in.js';

/** The string is JSON text of any value, `1` and `null` too. It stays a string. Null and absent pass. */
export const Json = defineBuiltIn({
  name: 'Json',
  accepts: ['string'],
  message: 'must be valid JSON text',
  prepare: () => ({
    test: (text: string) => parseJson(text) !== undefined,
    jsonSchema: () => ({ minLength: 1, contentMediaType: 'application/json' }),
  }),
});
