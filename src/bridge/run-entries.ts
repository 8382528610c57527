// Judges one value by class-validator's entries as its executor would, but stays synchronous while they do.
import { getFromContainer, type ValidationArguments, type ValidatorConstraintInterface } from 'class-validator';
import { after, type Eventually, together } from '../declaration/eventually.js';
import type { UserRuleContext } from '../declaration/model/rule-body.js';
import { unlessMisdeclared } from '../declaration/problems.js';
import { cut } from '../messages/template.js';
import { type Entry, type RuleClass, ruleClassesOf } from './entries.js';

export interface Skips {
  readonly skipMissingProperties?: boolean;
  readonly skipNullProperties?: boolean;
  readonly skipUndefinedProperties?: boolean;
}

/** A broken rule, as class-validator would name and word it. */
export interface Broken {
  readonly constraint: string;
  readonly sentence: string;
}

/** A class with dependencies comes from the app's container if that has it, and any other from class-validator's. */
function instanceOf(ruleClass: RuleClass, context: UserRuleContext): Eventually<ValidatorConstraintInterface> {
  const isInjectable = ruleClass.length > 0 || Reflect.hasMetadata('__injectable__', ruleClass);
  const provided = isInjectable ? unlessMisdeclared(() => context.resolve(ruleClass)) : undefined;
  return (provided ?? getFromContainer(ruleClass)) as Eventually<ValidatorConstraintInterface>;
}

function spell(constraint: unknown): string {
  return Array.isArray(constraint) ? constraint.join(', ') : String(constraint);
}

function sentenceFor(entry: Entry, rule: ValidatorConstraintInterface, args: ValidationArguments): string {
  const message = entry.message || rule.defaultMessage?.(args) || '$property is not valid';
  const template = typeof message === 'function' ? message(args) : message;
  const isShown = ['string', 'number', 'boolean'].includes(typeof args.value);
  return String(template).replaceAll(/\$(?:property|target|value|constraint(\d+))/g, (token, position?: string) => {
    if (position) return Number(position) <= args.constraints?.length ? spell(args.constraints[+position - 1]) : token;
    if (token === '$value') return isShown ? cut(String(args.value)) : token;
    return token === '$property' ? args.property : args.targetName;
  });
}

function judge(entry: Entry, args: ValidationArguments, context: UserRuleContext): Eventually<Broken[]> {
  const value: unknown = args.value;
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const values: unknown[] = entry.each && isCollection ? [...value.values()] : [value];
  const results = together(ruleClassesOf(entry), ({ ruleClass, name }) =>
    after(instanceOf(ruleClass, context), (rule) =>
      after(
        together(values, (each) => rule.validate(each, args)),
        (verdicts) => (verdicts.every(Boolean) ? [] : [{ constraint: name, sentence: sentenceFor(entry, rule, args) }]),
      ),
    ),
  );
  return after(results, (lists) => lists.flat());
}

function isSkipped(value: unknown, skips: Skips): boolean {
  if (value === undefined) return Boolean(skips.skipMissingProperties || skips.skipUndefinedProperties);
  return value === null && Boolean(skips.skipMissingProperties || skips.skipNullProperties);
}

export function runEntries(
  entries: readonly Entry[],
  value: unknown,
  skips: Skips,
  context: UserRuleContext,
): Eventually<Broken[]> {
  const object = context.owner as object;
  const ofType = (wanted: string): Entry[] => entries.filter(({ type }) => type === wanted);
  const holds = ({ constraints }: Entry): unknown =>
    (constraints as [NonNullable<Entry['validateIf']>])[0](object, value);
  if (!ofType('conditionalValidation').every(holds)) return [];
  const due = [...ofType('isDefined'), ...(isSkipped(value, skips) ? [] : ofType('customValidation'))].filter(
    ({ validateIf }) => !validateIf || validateIf(object, value),
  );
  const results = together(due, (entry) => {
    const { propertyName: property, constraints } = entry;
    return judge(entry, { targetName: object.constructor.name, property, object, value, constraints }, context);
  });
  return after(results, (lists) => lists.flat());
}
