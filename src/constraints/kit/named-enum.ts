// An enum that documents show once, under its `enumName`.
import type { RuleBody } from '../../declaration/model/rule-body.js';

export interface NamedEnum {
  readonly name: string;
  /** The members, as a client sends them. */
  readonly members: readonly unknown[];
}

export interface EnumRuleBody extends RuleBody {
  namedEnum?: NamedEnum | undefined;
}

export function namedEnumOf(rule: EnumRuleBody): NamedEnum | undefined {
  return rule.namedEnum;
}
