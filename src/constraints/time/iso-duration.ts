import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from '../text/matching.js';

const DURATION = /^P(?:\d+W|(?=[\dT])(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=\d)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?)$/;

/**
 * The string is a duration by RFC 3339, in upper case. Any unit may be left out (`PT1H2S`), and the seconds may have
 * a fraction (`PT0.5S`). Null and absent pass.
 */
export const IsoDuration = defineBuiltIn({
  name: 'IsoDuration',
  accepts: ['string'],
  message: 'must be a duration such as P3D or PT1H30M',
  prepare: () => ({ ...matching(DURATION), format: 'duration' }),
});
