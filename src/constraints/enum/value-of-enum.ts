import { UNKNOWN_MEMBER } from '../../binding/binding-rules.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import { demand } from '../../declaration/problems.js';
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
    options?: EnumOptions & {
      /** Swagger and `toJsonSchema` show the enum once, as a schema of this name that each use refers to. */
      enumName?: string;
    } & ConstraintOptions<Owner>,
  ) => Constraint<'ValueOfEnum', { holds: MemberOf<Enum> }, Owner>
>({
  name: 'ValueOfEnum',
  message: UNKNOWN_MEMBER.wording,
  arity: 1,
  options: [...ENUM_OPTIONS, 'enumName'],
  implies: impliedByMembers,
  prepare({ type }, [source]: [unknown], options: EnumOptions & { enumName?: unknown }): RuleBody {
    const members = readMembers(source);
    const values = members.map(({ value }) => value);
    const rule = enumRule(type, members, values, options);
    const { enumName: name } = options;
    if (name === undefined) return rule;
    demand(
      typeof name === 'string' && /^[a-z][\w.-]*$/i.test(name),
      "enumName must start with a letter and have only ASCII letters, digits, '_', '.' and '-', as in 'Role'.",
    );
    return { ...rule, namedEnum: { name, members: rule.choices ?? [] } };
  },
});
