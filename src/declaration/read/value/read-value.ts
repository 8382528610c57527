import type { Hint } from '../../../types/kit/hint.js';
import type { ReadContext, ValueSettings } from '../../../types/kit/type-reader.js';
import { readType } from '../../../types/readers.js';
import { type AppliedConstraint, flatten, partsOf, readApplied, within } from '../../applied/applied-constraint.js';
import { ruleHeading } from '../../applied/read-options.js';
import { PLAIN_TEXT } from '../../model/conventions.js';
import type { Definition, ValueTarget } from '../../model/definition.js';
import { childrenOf, containerOf, describeKind, isCollection, kindOf } from '../../model/kinds.js';
import type { RuleBody } from '../../model/rule-body.js';
import {
  type EitherType,
  isLiteral,
  NO_NORMALIZATION,
  type Rule,
  type ValueModel,
  type ValueType,
} from '../../model/value-model.js';
import { demand, Problems } from '../../problems.js';
import { type AppliedRule, withOneParser } from './parsers.js';
import { withTimeFormats } from './time-formats.js';

/** To a rule, a list with a type for each position is an ordinary list, whose elements have any of those types. */
function typeForRules(type: ValueType): ValueType {
  if (containerOf(type) !== 'list' || isCollection(type)) return type;
  const branches = childrenOf(type);
  const either: EitherType = { kind: 'either', choices: branches, branches, literals: [] };
  return { kind: 'list', element: { ...NO_NORMALIZATION, type: either, rules: [], contentsPosition: 0 } };
}

function targetFor(type: ValueType): ValueTarget {
  const typeInside = (on: 'elements' | 'keys' | undefined): ValueType =>
    on === 'keys' ? { kind: 'string' } : on && isCollection(type) ? type.element.type : type;
  return {
    type,
    inside: (on) => targetFor(typeForRules(typeInside(on))),
    prepare(part, on) {
      const applied = readApplied(part, 0);
      const { groups, applyIf, reportOn } = applied.shared;
      demand(
        !groups && !applyIf && !reportOn,
        'is one rule, so groups, applyIf and reportOn go on it and not on its parts.',
      );
      const body = prepare(applied, typeInside(on));
      demand(
        !body.asksAboutNull,
        'is one rule, so includeNull cannot go on a part of it. Declare that part separately.',
      );
      return body;
    },
  };
}

function demandAccepted({ definition }: AppliedConstraint, type: ValueType): void {
  const kind = kindOf(type);
  const { accepts } = definition;
  demand(
    !accepts || type.kind !== 'either',
    'judges one kind of value, and this is one of several. Put it on a branch, with constrained().',
  );
  demand(
    !accepts || accepts.some((each) => each === kind || (each === 'object' && kind === 'file')),
    () =>
      `goes on ${accepts?.map(describeKind).join(' or ')}, not on ${describeKind(kind)}. ` +
      (kind === 'list' ? 'For its elements, wrap it in @Each().' : 'Change the type or the constraint.'),
  );
}

function prepare(applied: AppliedConstraint, type: ValueType): RuleBody {
  const { definition, args, own } = applied;
  return within(definition, () => {
    demand(
      definition.prepare,
      definition.onField ? 'looks at siblings, so it goes directly on a field.' : 'goes on a class. Move it there.',
    );
    demandAccepted(applied, type);
    return definition.prepare(targetFor(typeForRules(type)), args, own);
  });
}

const plainBodies = new WeakMap<ValueType, Map<Definition, RuleBody>>();

/** A built-in constraint with no arguments or options of its own, such as `@NotNull()`, is prepared once for each type. */
function bodyOf(applied: AppliedConstraint, type: ValueType): RuleBody {
  const { definition, own } = applied;
  if (definition.arity || definition.isUserDefined || Object.keys(own).length > 0) return prepare(applied, type);
  let bodies = plainBodies.get(type);
  if (!bodies) plainBodies.set(type, (bodies = new Map()));
  let body = bodies.get(definition);
  if (!body) bodies.set(definition, (body = prepare(applied, type)));
  return body;
}

function readRule(applied: AppliedConstraint, type: ValueType): Rule {
  const body = bodyOf(applied, type);
  demand(
    !(body.reader && type.kind === 'date' && (applied.shared.groups ?? applied.shared.applyIf)),
    `@${applied.definition.name} parses this field, so it cannot depend on groups or applyIf. Remove them.`,
  );
  const rule = Object.assign(ruleHeading(applied.definition, applied.shared, applied.position), body, {
    refusesAbsent: Boolean(body.refusesAbsent) && !applied.partial,
    asksAboutAbsent: Boolean(body.asksAboutNull) && !applied.partial,
  });
  return Object.freeze(rule);
}

/** The part of a rule that judges null and absent, for a value whose other checks run on its branches or before its conversion. */
export function missingPartOf(rule: Rule): Rule[] {
  if (!rule.refusesAbsent && !rule.refusesNull) return [];
  const { reader: _reader, presence: _presence, limit: _limit, test: _test, ask: _ask, ...heading } = rule;
  const { jsonSchema: _schema, choices: _choices, format: _format, ...part } = heading;
  return [Object.freeze({ ...part, exactSchema: true, sql: () => 'TRUE' })];
}

function ownConstraints(
  { constraints = [] }: Hint,
  { validPosition = 0, partial }: ValueSettings,
): AppliedConstraint[] {
  const own = flatten(constraints.map((declared) => readApplied({ ...declared, partial }, validPosition)));
  const needsOwner = (applied: AppliedConstraint): boolean =>
    applied.shared.applyIf !== undefined || partsOf(applied).some(needsOwner);
  const misplaced = own.find(needsOwner)?.definition.name;
  demand(!misplaced, `@${misplaced} is part of a type, which has no owner for applyIf. Put it on the field.`);
  return own;
}

/** A rule on an `eitherOf` goes to each of its branches, unless it judges values of any type. */
function goesToBranches({ definition: { accepts, implies }, parts }: AppliedConstraint): boolean {
  return Boolean(accepts ?? implies ?? parts);
}

function takesStrings(type: ValueType): boolean {
  if (type.kind !== 'either') return type.kind === 'string';
  return type.choices.some((choice) => (isLiteral(choice) ? typeof choice === 'string' : takesStrings(choice.type)));
}

/** The settings that apply to a field's own value, and not to the values inside it. */
const NOT_INHERITED = { emptyAsAbsent: false, emptyAsNull: false, partial: false, partiality: undefined };

/** A value's type and rules, with those of `Each` and `Keys` handed down to where they apply. `given` is in source order. */
export function readValue(hint: Hint, given: readonly AppliedConstraint[], settings: ValueSettings): ValueModel {
  const constraints = hint.constraints?.length
    ? [...given, ...ownConstraints(hint, settings)].sort((first, second) => first.position - second.position)
    : given;
  const hasBranches = hint.kind === 'either' && !hint.choices.every(isLiteral);
  const forBranches = hasBranches ? constraints.filter(goesToBranches) : [];
  const handedDown = constraints.filter((applied) => applied.parts?.separate && !hasBranches);
  const context: ReadContext = {
    settings,
    constraintsOn: (part) =>
      part === 'branches'
        ? forBranches
        : flatten(handedDown.filter((applied) => applied.parts?.on === part).flatMap(partsOf)),
    readInner: (inner, own, overrides) => readValue(inner, own, { ...settings, ...NOT_INHERITED, ...overrides }),
  };
  const type = Object.freeze(withTimeFormats(readType(hint, context), constraints));

  const problems = new Problems();
  const read: AppliedRule[] = [];
  constraints.forEach((applied) => {
    const rule = problems.collect(() => {
      if (handedDown.includes(applied)) {
        within(applied.definition, () => demandAccepted(applied, type));
        return undefined;
      }
      if (!forBranches.includes(applied)) return readRule(applied, type);
      const [branch] = (type as EitherType).branches as [ValueModel];
      return applied.parts?.separate ? undefined : missingPartOf(readRule(applied, branch.type))[0];
    });
    if (rule && (type.kind !== 'dto' || type.partiality?.keeps(rule) !== false)) read.push({ rule, applied });
  });
  const kept = read.some(({ rule }) => rule.reader) ? (problems.collect(() => withOneParser(read, type)) ?? []) : read;
  kept.forEach(({ rule, applied }) => problems.collect(() => settings.onRule(rule, applied)));
  problems.throwIfAny();

  const isText = takesStrings(type);
  const rules = kept.map(({ rule }) => rule);
  if (settings.plainText && (type.kind === 'string' || type.kind === 'any')) rules.unshift(PLAIN_TEXT);
  return Object.freeze({
    type,
    rules: Object.freeze(rules),
    contentsPosition: handedDown[0]?.position ?? settings.validPosition ?? Number.MAX_SAFE_INTEGER,
    trim: settings.trim && isText,
    letterCase: isText ? settings.letterCase : undefined,
    emptyAsAbsent: settings.emptyAsAbsent,
    emptyAsNull: settings.emptyAsNull,
  });
}
