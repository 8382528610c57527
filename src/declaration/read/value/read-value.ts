import { type Class, nameOf } from '../../class.js';
import type { ValueTarget } from '../../model/definition.js';
import type { Group } from '../../model/groups.js';
import { describeKind, kindOf } from '../../model/kinds.js';
import type { AcceptedKind, RuleBody } from '../../model/rule-body.js';
import type {
  EitherType,
  Literal,
  Partiality,
  Rule,
  TupleType,
  UnionType,
  ValueModel,
  ValueType,
} from '../../model/value-model.js';
import { isCollection } from '../../model/walk.js';
import { demand, Problems } from '../../problems.js';
import { inheritedRecord, isDto, settingsNamed } from '../../record/recorded.js';
import { type AppliedConstraint, flatten, partsOf, readApplied, within } from '../applied-constraint.js';
import { missingRulesProblem } from '../foreign-rules.js';
import { ruleHeading } from '../read-options.js';
import { withTimeFormats } from './time-formats.js';
import { type Hint, isCollectionHint, isLiteral } from './type-hints.js';
import { type AppliedRule, withOneParser } from './parsers.js';

/** What a field's other decorators say of its strings, and of an empty one. */
export type Tidying = Pick<ValueModel, 'trim' | 'letterCase' | 'emptyAsAbsent' | 'emptyAsNull'>;

export const UNTIDIED: Tidying = { trim: false, letterCase: undefined, emptyAsAbsent: false, emptyAsNull: false };

/** What a field's other decorators say, for its value and all inside it. */
export interface ValueSettings extends Tidying {
  readonly groups: readonly Group[];
  readonly validPosition: number | undefined;
  readonly converted: boolean;
  /** The type came through `PartialType`, so its own rules let the field be absent. */
  readonly partial: boolean;
  readonly partiality: Partiality | undefined;
  /** Told of each rule, with the use that it came from. */
  onRule(rule: Rule, applied: AppliedConstraint): void;
}

/** To a rule, a tuple is a list whose elements are of one of its types. */
function asList(type: TupleType): ValueType {
  const either: EitherType = { kind: 'either', choices: type.elements, branches: type.elements, literals: [] };
  return { kind: 'list', element: { ...UNTIDIED, type: either, rules: [], contentsPosition: 0 } };
}

function targetFor(type: ValueType): ValueTarget {
  return {
    type,
    prepare(part, on) {
      const applied = readApplied(part, 0);
      const { groups, applyIf, reportOn } = applied.shared;
      demand(
        !groups && !applyIf && !reportOn,
        'is one rule, so groups, applyIf and reportOn go on it and not on its parts.',
      );
      const body = prepare(
        applied,
        on === 'keys' ? { kind: 'string' } : on && isCollection(type) ? type.element.type : type,
      );
      demand(
        !body.asksAboutNull,
        'is one rule, so includeNull cannot go on a part of it. Let that part stand by itself.',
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
    return definition.prepare(targetFor(type.kind === 'tuple' ? asList(type) : type), args, own);
  });
}

function readRule(applied: AppliedConstraint, type: ValueType): Rule {
  const body = prepare(applied, type);
  demand(
    !(body.reader && type.kind === 'date' && (applied.shared.groups ?? applied.shared.applyIf)),
    `@${applied.definition.name} parses this field, so it cannot depend on groups or applyIf. Remove them.`,
  );
  const heading = ruleHeading(applied.definition, applied.shared, applied.position);
  const [refusesAbsent, asksAboutAbsent] = [body.refusesAbsent, body.asksAboutNull].map(
    (flag) => Boolean(flag) && !applied.partial,
  );
  return Object.freeze({ ...body, ...heading, refusesAbsent, asksAboutAbsent });
}

/** The part of a rule that judges null and absent, for a value whose other checks stand elsewhere. */
export function missingPartOf(rule: Rule): Rule[] {
  if (!rule.refusesAbsent && !rule.refusesNull) return [];
  const { reader: _reader, presence: _presence, limit: _limit, test: _test, ask: _ask, ...heading } = rule;
  const { jsonSchema: _schema, choices: _choices, format: _format, ...part } = heading;
  return [Object.freeze({ ...part, exactSchema: true, sql: () => 'TRUE' })];
}

function readClassType(target: Class, { groups, partiality, converted }: ValueSettings): ValueType {
  if (isDto(target)) return { kind: 'dto', target, groups, partiality };
  demand(
    converted,
    missingRulesProblem(target) ??
      `${nameOf(target)} has no rules, so nothing says how to bind it. ` +
        'Decorate its fields, add @Convert to make one, or add @Valid(() => Object) if any value will do.',
  );
  return { kind: 'instance', target };
}

function acceptedKindOf({ kind }: Hint): AcceptedKind {
  return (kind === 'tuple' ? 'list' : kind === 'class' || kind === 'union' ? 'object' : kind) as AcceptedKind;
}

/** What tells the branches of an `eitherOf` apart. */
function inputKindOf(type: ValueType): unknown {
  return type.kind === 'instance' ? type.target : type.kind === 'record' ? 'object' : kindOf(type);
}

function readEither(
  hints: readonly (Hint | Literal)[],
  constraints: readonly AppliedConstraint[],
  settings: ValueSettings,
): EitherType {
  const hasKinds = hints.filter((each) => !isLiteral(each)).length > 1;
  const fits = ({ definition: { accepts } }: AppliedConstraint): boolean =>
    hints.every((each) => isLiteral(each) || accepts?.includes(acceptedKindOf(each)) !== false);
  const misfit = hasKinds ? constraints.find((applied) => !fits(applied)) : undefined;
  demand(!misfit, `@${misfit?.definition.name} does not fit every branch. Put it on one, with constrained().`);
  const choices = hints.map((each) => (isLiteral(each) ? each : readValue(each, constraints, settings)));
  const branches = choices.filter((choice): choice is ValueModel => !isLiteral(choice));
  const kinds = branches.map(({ type }) => inputKindOf(type));
  demand(
    !kinds.includes('any'),
    'eitherOf cannot have Object as a branch, as that takes any value. Use recordOf(Object) for any object.',
  );
  const twice = kinds.find((kind, index) => kinds.indexOf(kind) < index);
  demand(
    twice === undefined,
    twice === 'object'
      ? 'eitherOf has two branches for an object, and nothing tells them apart. For several DTOs use unionOf(), with a tag.'
      : `eitherOf has two branches for ${typeof twice === 'string' ? describeKind(twice as AcceptedKind) : 'one class'}, and nothing tells them apart. Keep one, with AnyOf() for a choice of rules.`,
  );
  return { kind: 'either', choices, branches, literals: choices.filter(isLiteral) };
}

/** A changed tag could be a variant's, on an object that has none of that variant's rules. */
function demandTagIsKept({ otherwise, tag }: Pick<UnionType, 'otherwise' | 'tag'>): void {
  const declared = (otherwise && inheritedRecord(otherwise).members.get(tag)?.declared) ?? [];
  const [change] = settingsNamed(declared, 'Trim', 'ToLowerCase', 'ToUpperCase', 'Convert');
  demand(!change, `the tag of its otherwise class must stay as it was sent. Remove @${change?.name} from '${tag}'.`);
}

/** `inner` gives the constraints that the value hands down. */
function readType(
  hint: Hint,
  inner: (on: 'elements' | 'keys' | 'branches') => AppliedConstraint[],
  settings: ValueSettings,
): ValueType {
  if (hint.kind === 'class') return readClassType(hint.target, settings);
  const inside = { ...settings, emptyAsAbsent: false, emptyAsNull: false, partial: false, partiality: undefined };
  if (hint.kind === 'tuple')
    return { kind: 'tuple', elements: hint.elements.map((element) => readValue(element, inner('elements'), inside)) };
  if (hint.kind === 'either') return readEither(hint.choices, inner('branches'), inside);
  if (hint.kind === 'union') {
    const { constraints: _constraints, ...union } = hint;
    demandTagIsKept(union);
    return { ...union, groups: settings.groups };
  }
  if (!isCollectionHint(hint)) return { kind: hint.kind };
  demand(
    hint.element ?? settings.converted,
    `the type of its elements is unknown. Add @Valid(() => ${hint.kind === 'list' ? '[ItemDto]' : 'recordOf(ItemDto)'}) with their class, or with String, Number or the like.`,
  );
  const element = readValue(hint.element ?? { kind: 'any' }, inner('elements'), inside);
  if (hint.kind === 'list') return { kind: 'list', element };
  return { kind: 'record', element, key: readValue({ kind: 'string' }, inner('keys'), { ...inside, ...UNTIDIED }) };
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

/** A value's type and rules, with those of `Each` and `Keys` handed down to where they apply. */
export function readValue(hint: Hint, given: readonly AppliedConstraint[], settings: ValueSettings): ValueModel {
  const constraints = [...given, ...(hint.constraints?.length ? ownConstraints(hint, settings) : [])].sort(
    (first, second) => first.position - second.position,
  );
  const hasBranches = hint.kind === 'either' && !hint.choices.every(isLiteral);
  const forBranches = hasBranches ? constraints.filter(goesToBranches) : [];
  const handedDown = constraints.filter((applied) => applied.parts?.separate && !hasBranches);
  const inner = (on: 'elements' | 'keys' | 'branches'): AppliedConstraint[] =>
    on === 'branches'
      ? forBranches
      : flatten(handedDown.filter((applied) => applied.parts?.on === on).flatMap(partsOf));
  const type = Object.freeze(withTimeFormats(readType(hint, inner, settings), constraints));

  const problems = new Problems();
  const read: AppliedRule[] = [];
  const take = (applied: AppliedConstraint, rules: readonly Rule[]): void => {
    for (const rule of rules)
      if (type.kind !== 'dto' || type.partiality?.keeps(rule) !== false) read.push({ rule, applied });
  };
  for (const applied of constraints) {
    problems.collect(() => {
      if (handedDown.includes(applied)) return within(applied.definition, () => demandAccepted(applied, type));
      if (!forBranches.includes(applied)) return take(applied, [readRule(applied, type)]);
      const [branch] = (type as EitherType).branches as [ValueModel];
      return applied.parts?.separate ? undefined : take(applied, missingPartOf(readRule(applied, branch.type)));
    });
  }
  const kept = read.some(({ rule }) => rule.reader) ? (problems.collect(() => withOneParser(read, type)) ?? []) : read;
  for (const { rule, applied } of kept) problems.collect(() => settings.onRule(rule, applied));
  problems.throwIfAny();

  const isText = takesStrings(type);
  return Object.freeze({
    type,
    rules: Object.freeze(kept.map(({ rule }) => rule)),
    contentsPosition: handedDown[0]?.position ?? settings.validPosition ?? Number.MAX_SAFE_INTEGER,
    trim: settings.trim && isText,
    letterCase: isText ? settings.letterCase : undefined,
    emptyAsAbsent: settings.emptyAsAbsent,
    emptyAsNull: settings.emptyAsNull,
  });
}
