import { UNKNOWN_MEMBER } from '../../binding/binding-rules.js';
import type { Constraint, ConstraintOptions } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { ENUM_OPTIONS, enumRule } from './enum-rule.js';
import type { EnumOptions } from './look-up.js';
import { type EnumLike, impliedByMembers, type MemberOf, readMembers } from './members.js';

/**
 * The client sends a member of the enum, `as const` object or array, and the field gets that member's value.
 * The look-up replaces the type check, and the message lists what may be sent. Null and absent pass.
 */
export const ValueOfEnum = defineFactory<
  <const Enum extends EnumLike, Owner = unknown>(
    members: Enum,
    options?: EnumOptions & ConstraintOptions<Owner>,
  ) => Constraint<'ValueOfEnum', { holds: MemberOf<Enum> }, Owner>
>({
  name: 'ValueOfEnum',
  message: UNKNOWN_MEMBER.wording,
  arity: 1,
  options: ENUM_OPTIONS,
  implies: impliedByMembers,
  prepare({ type }, [source]: [unknown], options: EnumOptions) {
    const members = readMembers(source);
    const values = members.map(({ value }) => value);
    return enumRule(type, members, values, options);
  },
});
