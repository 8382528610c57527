import { demand } from '../../declaration/problems.js';
import { isRegExp } from '../kit/argument-checks.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from './matching.js';
import { withShortMatch } from './short-match.js';

/**
 * The whole string matches, whatever the flags. Null and absent pass. The expression is yours, and so is its cost:
 * if it can backtrack, add a `@Size({ max })` to the field.
 */
export const Pattern = defineBuiltIn({
  name: 'Pattern',
  accepts: ['string'],
  message: 'must match "{pattern}"',
  arity: 1,
  prepare(_target, [regexp]: [regexp: RegExp]) {
    demand(isRegExp(regexp), 'takes a regular expression. Write it between slashes, as in @Pattern(/[a-z]+/).');
    const rule = matching(regexp);
    return {
      params: { pattern: regexp.source },
      ...rule,
      test: withShortMatch(regexp, rule.test),
    };
  },
});
