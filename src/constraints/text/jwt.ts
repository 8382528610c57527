import { parseJson } from '../../binding/text-containers.js';
import { unlessOverflow } from '../../binding/regexp-overflow.js';
import { isKeyed } from '../../binding/shapes.js';
import { defineBuiltIn } from '../kit/define-built-in.js';

const THREE_PARTS = /^[\w-]+\.[\w-]+\.[\w-]*$/;

function decode(part: string): unknown {
  return parseJson(atob(part.replaceAll('-', '+').replaceAll('_', '/')));
}

function isJwt(text: string): boolean {
  if (!THREE_PARTS.test(text)) return false;
  const parts = text.split('.') as [string, string, string];
  if (parts.some((part) => part.length % 4 === 1)) return false;
  const header = decode(parts[0]);
  if (!isKeyed(header) || typeof header.alg !== 'string') return false;
  return (parts[2] !== '' || header.alg === 'none') && isKeyed(decode(parts[1]));
}

/**
 * The string has the form of a JSON Web Token: a header that names its `alg`, an object of claims, and a signature
 * unless `alg` is `none`. The signature is **not verified**. Null and absent pass.
 */
export const Jwt = defineBuiltIn({
  name: 'Jwt',
  accepts: ['string'],
  message: 'must be a well-formed JSON Web Token',
  prepare: () => ({ test: unlessOverflow(isJwt, false), jsonSchema: () => ({ pattern: THREE_PARTS.source }) }),
});
