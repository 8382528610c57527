import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadIsbn } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

export interface IsbnOptions {
  /** ISBN-10 or ISBN-13. By default both pass. */
  type?: 10 | 13;
}

/**
 * An ISBN-10, or an ISBN-13 that starts with 978 or 979, with the right check digit (an `X` in either case).
 * Spaces and hyphens may separate the digits. Null and absent pass.
 */
export const Isbn = defineBuiltIn({
  name: 'Isbn',
  accepts: ['string'],
  message: { default: 'must be a valid ISBN', type: 'must be a valid ISBN-{type}' },
  options: ['type'],
  prepare(_target, _args: [], { type }: IsbnOptions) {
    demand([undefined, 10, 13].includes(type), 'type must be the number 10 or 13. Leave it out to take either.');
    const isIsbn = loadIsbn();
    const hasType = (code: string): boolean =>
      code.length === 10 ? type !== 13 : type !== 10 && code.length === 13 && /^97[89]/.test(code);
    return {
      ...separatedCode('digits and letters', (code) => hasType(code) && isIsbn(code)),
      ...(type && { params: { type }, variant: 'type' }),
    };
  },
});
