import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { loadEan } from '../../libraries/libraries.cjs';
import { separatedCode } from './separated-code.js';

export interface EanOptions {
  /** The number of digits. By default both pass. */
  type?: 8 | 13;
}

/** An EAN-8 or EAN-13 with the right check digit. Spaces and hyphens may separate the digits. Null and absent pass. */
export const Ean = defineBuiltIn({
  name: 'Ean',
  accepts: ['string'],
  message: { default: 'must be a valid EAN', type: 'must be a valid EAN-{type}' },
  options: ['type'],
  prepare(_target, _args: [], { type }: EanOptions) {
    demand([undefined, 8, 13].includes(type), 'type must be the number 8 or 13. Leave it out to take either.');
    const lengths = type ? [type] : [8, 13];
    const isEan = loadEan();
    return {
      ...separatedCode('digits', (code) => lengths.includes(code.length) && isEan(code)),
      ...(type && { params: { type }, variant: 'type' }),
    };
  },
});
