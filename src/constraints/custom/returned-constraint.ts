// A constraint that a custom rule returns. It is new on each call, so it is run directly and no code is generated for
// it.
import { safeKeys } from '../../binding/shapes.js';
import { type AppliedConstraint, flatten, partsOf, readApplied } from '../../declaration/applied/applied-constraint.js';
import { ruleHeading } from '../../declaration/applied/read-options.js';
import { after, type Eventually, someInTurn, together } from '../../declaration/eventually.js';
import type { ValueTarget } from '../../declaration/model/definition.js';
import type { Moment, RuleBody, UserRuleContext } from '../../declaration/model/rule-body.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { demand, Problems } from '../../declaration/problems.js';
import { constraintsIn, isDecorator } from '../../declaration/record/decorator.js';
import { isGiven } from '../across-fields/given.js';
import { passesAsk, passesBuiltIn } from '../composed/parts.js';

/** Checks a value, reports what it breaks, and returns whether it breaks anything. */
type Check = (value: unknown, segments: readonly (string | number)[], context: UserRuleContext) => Eventually<boolean>;

/** The broken rule after which no other runs, if there is one. */
function endingRule(rules: readonly Rule[], value: unknown, moment: Moment): Rule | undefined {
  if (!isGiven(value)) return rules.find((rule) => (value === null ? rule.refusesNull : rule.refusesAbsent));
  const reading = rules.find(({ reader }) => reader);
  if (reading && !passesBuiltIn({ reader: reading.reader }, value, moment)) return reading;
  return (
    rules.find(({ presence }) => presence?.(value as never) === false) ??
    rules.find(({ limit }) => limit?.(value as never) === false)
  );
}

/** Whether any item is broken. They are checked in turn, which bounds the async rules that are under way. */
function checkAll<Item>(items: readonly Item[], check: (item: Item) => Eventually<boolean>): Eventually<boolean> {
  let isBroken = false;
  const note = (breaks: boolean): false => {
    isBroken ||= breaks;
    return false;
  };
  return after(
    someInTurn(items, (item) => after(check(item), note)),
    () => isBroken,
  );
}

/** `seesMissing` says whether the value can be null or absent here. */
function ruleOf({ definition, args, own, shared }: AppliedConstraint, target: ValueTarget, seesMissing: boolean): Rule {
  const name = `@${definition.name}`;
  demand(
    !shared.groups && !shared.applyIf && !shared.reportOn,
    `${name} has groups, applyIf or reportOn. Put those on the rule that returns it.`,
  );
  const body = target.prepare({ kind: 'constraint', definition, args, options: own });
  demand(
    !body.judgesKey,
    `${name} checks the key, and the rule gets only the value. Declare it on the field, with applyIf.`,
  );
  demand(
    seesMissing || !(body.refusesNull || body.refusesAbsent),
    `${name} checks null or absent, which the rule never gets. Give the rule { includeNull: true }.`,
  );
  demand(
    !body.reader || target.type.kind !== 'date',
    `${name} parses a date, and this one is already bound. Declare it on the field.`,
  );
  return { ...body, ...ruleHeading(definition, shared, 0) };
}

/** The check for `Each` or `Keys`. */
function membersCheck(applied: AppliedConstraint, target: ValueTarget): Check {
  ruleOf(applied, target, true);
  const on = applied.parts?.on === 'keys' ? 'keys' : 'elements';
  const check = checkOf(partsOf(applied), target.inside(on), true);
  return (container, segments, context) => {
    const keys: (string | number)[] = Array.isArray(container) ? [...container.keys()] : safeKeys(container as object);
    return checkAll(keys, (key) =>
      check(on === 'keys' ? key : Reflect.get(container as object, key), [...segments, key], context),
    );
  };
}

/**
 * Checks in the order of a field's own rules: a look-up or parser, presence, size limits, other built-in rules, custom
 * rules.
 */
function checkOf(constraints: readonly AppliedConstraint[], target: ValueTarget, seesMissing: boolean): Check {
  const all = flatten(constraints);
  const members = all.filter(({ parts }) => parts?.separate).map((applied) => membersCheck(applied, target));
  const rules = all.filter(({ parts }) => !parts?.separate).map((applied) => ruleOf(applied, target, seesMissing));
  return (value, segments, context) => {
    const report = (rule: Rule): true => {
      context.addBrokenRule(rule, value, segments);
      return true;
    };
    const ending = endingRule(rules, value, context.moment);
    if (ending || !isGiven(value)) return ending !== undefined && report(ending);
    const broken = rules.filter((rule) => !passesBuiltIn(rule, value, context.moment));
    broken.forEach(report);
    const breaksUserRule = (rule: Rule): Eventually<boolean> =>
      after(passesAsk(rule, value, context), (holds) => !holds && report(rule));
    return after(
      together(members, (check) => check(value, segments, context)),
      (found) => broken.length > 0 || found.includes(true) || checkAll(rules, breaksUserRule),
    );
  };
}

/** Lets `ask` return a constraint, which is then checked against the value. A rule on a class has no `target`. */
export function withReturnedConstraints(
  ask: NonNullable<RuleBody['ask']>,
  target: ValueTarget | undefined,
  includeNull: boolean,
): NonNullable<RuleBody['ask']> {
  const read = (constraint: object): Check => {
    demand(target, 'a rule on a class cannot return one. Return true or false, or move the rule to a field.');
    const applied = constraintsIn(constraint).map((declared) => readApplied(declared, 0));
    return checkOf(applied, target, includeNull);
  };
  return (value, context) =>
    after(ask(value, context), (result) => {
      if (typeof result !== 'function' || !isDecorator(result)) return result;
      const problems = new Problems();
      const check = problems.attempt(`${context.place} returned a constraint`, () => read(result));
      problems.throwIfAny();
      return after((check as Check)(value, [], context), (isBroken) => !isBroken);
    });
}
