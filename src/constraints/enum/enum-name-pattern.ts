import { demand } from '../../declaration/problems.js';
import type { Constraint, ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { isRegExp } from '../kit/argument-checks.js';
import { defineFactory } from '../kit/define-built-in.js';
import { wholeMatch } from '../text/whole-match.js';
import { ENUM_OPTIONS, enumRule } from './enum-rule.js';
import type { EnumOptions } from './look-up.js';
import { type EnumLike, impliedByMembers, type MemberOf, readMembers } from './members.js';

/**
 * Like `ValueOfEnum`, but only a member whose whole name matches passes; an array's names are its values, as text.
 * `ignoreCase` is about what the client sends, not about the pattern. Null and absent pass.
 */
export const EnumNamePattern = defineFactory<
  <const Enum extends EnumLike, Owner = unknown>(
    members: Enum,
    pattern: RegExp,
    options?: EnumOptions & ConstraintOptions<Owner>,
  ) => Constraint<'EnumNamePattern', { any: [{ holds: MemberOf<Enum> }, { within: MemberOf<Enum> }] }, Owner>
>({
  name: 'EnumNamePattern',
  message: 'must match "{pattern}"',
  arity: 2,
  options: ENUM_OPTIONS,
  implies: impliedByMembers,
  prepare({ type }, [source, pattern]: [unknown, RegExp], options: EnumOptions) {
    const members = readMembers(source);
    demand(isRegExp(pattern), 'takes a regular expression after the enum, as in /NEW|OLD/.');
    const whole = wholeMatch(pattern);
    const values = members.filter(({ name }) => whole.test(name)).map(({ value }) => value);
    demand(
      values.length > 0,
      `matches no member's whole name. Change it to match one of: ${members.map(({ name }) => name).join(', ')}.`,
    );
    const rule = enumRule(type, members, values, options);
    return { ...rule, params: { ...rule.params, pattern: pattern.source } };
  },
});
