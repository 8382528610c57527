import { nameOf } from '../class.js';
import type { ValueTarget } from '../model/definition.js';
import type { Group } from '../model/groups.js';
import type { RuleBody, ValueKind } from '../model/rule-body.js';
import type { Rule, ValueModel, ValueType } from '../model/value-model.js';
import { isCollection } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { isDto } from '../record/recorded.js';
import { type AppliedConstraint, flatten, partsOf, readApplied, within } from './applied-constraint.js';
import { missingRulesProblem } from './foreign-rules.js';
import { ruleHeading } from './read-options.js';
import { withTimeFormats } from './time-formats.js';
import { type Hint, isCollectionHint } from './type-hints.js';

/** What a field's other decorators say, for its value and all inside it. */
export interface ValueSettings {
  readonly groups: readonly Group[];
  readonly validPosition: number | undefined;
  readonly converted: boolean;
  readonly trim: boolean;
  readonly emptyAsAbsent: boolean;
  /** Told of each rule, with the use that it came from. */
  onRule(rule: Rule, applied: AppliedConstraint): void;
}

export function kindOf(type: ValueType): ValueKind | 'any' {
  return type.kind === 'dto' || type.kind === 'union' || type.kind === 'instance' ? 'object' : type.kind;
}

/** `a string`, `an object`. */
export function describeKind(kind: ValueKind | 'any'): string {
  if (kind === 'any') return 'any value (Object)';
  return kind === 'object' ? 'an object' : `a ${kind}`;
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
      if (on === 'keys') return prepare(applied, { kind: 'string' });
      return prepare(applied, on && isCollection(type) ? type.element.type : type);
    },
  };
}

function demandAccepted({ definition }: AppliedConstraint, type: ValueType): void {
  const kind = kindOf(type);
  const { accepts } = definition;
  demand(
    !accepts || accepts.includes(kind as ValueKind),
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
    return definition.prepare(targetFor(type), args, own);
  });
}

function readRule(applied: AppliedConstraint, type: ValueType): Rule {
  const body = prepare(applied, type);
  demand(
    !(body.reader && type.kind === 'date' && (applied.shared.groups ?? applied.shared.applyIf)),
    `@${applied.definition.name} parses this field, so it cannot depend on groups or applyIf. Remove them.`,
  );
  const heading = ruleHeading(applied.definition, applied.shared, applied.position);
  return Object.freeze({ ...body, ...heading, refusesAbsent: Boolean(body.refusesAbsent) && !applied.partial });
}

function readType(
  hint: Hint,
  inner: (on: 'elements' | 'keys') => AppliedConstraint[],
  settings: ValueSettings,
): ValueType {
  if (hint.kind === 'union') return { ...hint, groups: settings.groups };
  if (hint.kind === 'class') {
    const { target } = hint;
    if (isDto(target)) return { kind: 'dto', target, groups: settings.groups };
    demand(
      settings.converted,
      missingRulesProblem(target) ??
        `${nameOf(target)} has no rules, so nothing says how to bind it. ` +
          'Decorate its fields, add @Convert to make one, or add @Valid(() => Object) if any value will do.',
    );
    return { kind: 'instance', target };
  }
  if (!isCollectionHint(hint)) return hint;
  demand(
    hint.element ?? settings.converted,
    `the type of its elements is unknown. Add @Valid(() => ${hint.kind === 'list' ? '[String]' : 'recordOf(String)'}), with the right type.`,
  );
  const inside = { ...settings, emptyAsAbsent: false };
  const element = readValue(hint.element ?? { kind: 'any' }, inner('elements'), inside);
  if (hint.kind === 'list') return { kind: 'list', element };
  return { kind: 'record', element, key: readValue({ kind: 'string' }, inner('keys'), { ...inside, trim: false }) };
}

/** A value's type and rules, with those of `Each` and `Keys` handed down to where they apply. */
export function readValue(hint: Hint, constraints: readonly AppliedConstraint[], settings: ValueSettings): ValueModel {
  const handedDown = constraints.filter((applied) => applied.parts?.separate);
  const inner = (on: 'elements' | 'keys'): AppliedConstraint[] =>
    flatten(handedDown.filter((applied) => applied.parts?.on === on).flatMap(partsOf));
  const type = Object.freeze(withTimeFormats(readType(hint, inner, settings), constraints));

  const problems = new Problems();
  const rules: Rule[] = [];
  for (const applied of constraints) {
    problems.collect(() => {
      if (handedDown.includes(applied)) return within(applied.definition, () => demandAccepted(applied, type));
      const rule = readRule(applied, type);
      rules.push(rule);
      return settings.onRule(rule, applied);
    });
  }
  problems.throwIfAny();

  return Object.freeze({
    type,
    rules: Object.freeze(rules),
    contentsPosition: handedDown[0]?.position ?? settings.validPosition ?? Number.MAX_SAFE_INTEGER,
    trim: settings.trim && type.kind === 'string',
    emptyAsAbsent: settings.emptyAsAbsent,
  });
}
