import { UNKNOWN_MEMBER } from '../../binding/binding-rules.js';
import { demand } from '../../declaration/problems.js';
import type { Constraint, ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { ENUM_OPTIONS, enumRule } from './enum-rule.js';
import type { EnumOptions } from './look-up.js';
import { type EnumLike, impliedByMembers, type MemberOf, readMembers } from './members.js';

/**
 * Like `ValueOfEnum`, but only these members pass. They are listed by value, whatever `by` says. Null and absent pass.
 */
export const EnumSubset = defineFactory<
  <const Enum extends EnumLike, const Allowed extends MemberOf<Enum>, Owner = unknown>(
    members: Enum,
    subset: readonly Allowed[],
    options?: EnumOptions & ConstraintOptions<Owner>,
  ) => Constraint<'EnumSubset', { holds: Allowed }, Owner>
>({
  name: 'EnumSubset',
  message: UNKNOWN_MEMBER.wording,
  arity: 2,
  options: ENUM_OPTIONS,
  implies: impliedByMembers,
  prepare({ type }, [source, subset]: [unknown, unknown], options: EnumOptions) {
    const members = readMembers(source);
    demand(Array.isArray(subset) && subset.length > 0, 'takes a list of at least one member after the enum.');
    for (const value of subset) {
      demand(
        members.some((member) => member.value === value),
        `lists '${String(value)}', which is not the value of a member. Write each as Enum.MEMBER.`,
      );
    }
    return enumRule(type, members, subset, options);
  },
});
