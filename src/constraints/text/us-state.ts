import { defineBuiltIn } from '../kit/define-built-in.js';
import { codeList } from './code-list.js';

const STATES =
  'AK AL AR AZ CA CO CT DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS ' +
  'MT NC ND NE NH NJ NM NV NY OH OK OR PA RI SC SD TN TX UT VA VT WA WI WV WY';
const DISTRICT_AND_TERRITORIES = 'DC AS GU MP PR VI';

/** The string is the postal code of a US state, DC or an inhabited territory, in upper case. Null and absent pass. */
export const UsState = defineBuiltIn({
  name: 'UsState',
  accepts: ['string'],
  message: 'must be a two-letter US state code, such as CA',
  prepare: () => codeList(`${STATES} ${DISTRICT_AND_TERRITORIES}`.split(' ')),
});
