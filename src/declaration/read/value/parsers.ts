// Of the rules that say how a value is spelt on the wire, only one can read it.
import type { AppliedConstraint } from '../../applied/applied-constraint.js';
import type { Rule, ValueType } from '../../model/value-model.js';
import { demand } from '../../problems.js';
import { overrides } from '../../record/precedence.js';

export interface AppliedRule {
  readonly rule: Rule;
  readonly applied: AppliedConstraint;
}

function spelling({ definition, args, own }: AppliedConstraint): string {
  return JSON.stringify([definition.name, args, own]);
}

/** An enum rule whose look-up another has replaced. It reads no input, but the bound value must still be a member. */
function withoutLookUp({ reader, test, jsonSchema: _schema, choices: _choices, ...rule }: Rule): Rule {
  return Object.freeze({
    ...rule,
    exactSchema: false,
    test: (value, moment) => reader?.holds(value) !== false && test?.(value, moment) !== false,
  });
}

/** A subclass's date parser replaces its parent's, and so does its enum's look-up if that takes other spellings. */
export function withOneParser(all: readonly AppliedRule[], type: ValueType): AppliedRule[] {
  const respells = ({ rule, applied: { shared } }: AppliedRule): boolean =>
    rule.reader !== undefined && !rule.reader.isLiteral && !shared.groups && !shared.applyIf;
  const parsers = all.filter(respells);
  const isReplaced = ({ rule, applied }: AppliedRule): boolean =>
    rule.reader !== undefined && parsers.some((parser) => overrides(parser.applied, applied));
  if (type.kind !== 'date')
    return all.map((each) => (isReplaced(each) ? { ...each, rule: withoutLookUp(each.rule) } : each));

  const [first, ...others] = parsers.filter((parser) => !isReplaced(parser));
  const other = first && others.find(({ applied }) => spelling(applied) !== spelling(first.applied));
  demand(
    !other,
    `@${first?.rule.name} and @${other?.rule.name} both parse this field, and only one can. Keep one, or use [optional sections] in one @DateTimeFormat.`,
  );
  return all.filter((each) => !each.rule.reader || each === first);
}
