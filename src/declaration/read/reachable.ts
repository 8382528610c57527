import { type Class, nameOf } from '../class.js';
import type { ClassModel, ObjectRule } from '../model/class-model.js';
import type { Group } from '../model/groups.js';
import { type FieldModel, isBound, type Rule, type ValueModel } from '../model/value-model.js';
import { classesOf } from '../model/kinds.js';
import { asSent, classesIn, rulesWithin, someWithin } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { modelIfReadable, modelOf } from './read-class.js';
import { readFields } from './read-fields.js';

/** The members of a class. If it has mistakes, only the members that can be read. */
export function readableFields(target: Class): readonly FieldModel[] {
  return (
    modelIfReadable(target)?.fields ?? [...readFields(target).members.values()].flatMap((read) => read?.field ?? [])
  );
}

interface Nested {
  readonly all: readonly Class[];
  /** The classes that input is bound to. */
  readonly bound: readonly Class[];
}

const nestedByFields = new WeakMap<readonly FieldModel[], Nested>();

function sentIn(values: readonly ValueModel[]): Class[] {
  return values.flatMap((value) => classesIn(asSent(value)));
}

/** The classes directly inside this one. Each check at start-up asks, and a class without mistakes is searched once. */
function nestedIn(target: Class): Nested {
  const fields = readableFields(target);
  let nested = nestedByFields.get(fields);
  if (!nested) {
    const holders = fields.filter((field) => someWithin(field, ({ type }) => classesOf(type).length > 0));
    nested = { all: holders.flatMap(classesIn), bound: sentIn(holders.filter(isBound)) };
    nestedByFields.set(fields, nested);
  }
  return nested;
}

/** A type that makes a new class each time it is named, and names itself, has no end. */
const MAX_NAMESAKES = 2000;

/** These classes and all nested in them, each once. One with mistakes is still looked into. */
export function reachableClasses(roots: readonly Class[]): Class[] {
  const found = new Set(roots);
  const namesakes = new Map<string, number>();
  for (const target of found) {
    const count = (namesakes.get(target.name) ?? 0) + 1;
    demand(
      count < MAX_NAMESAKES + roots.length,
      `${nameOf(target)}: a type in it makes a new class of this name each time, without end. Make the class once, and name that in @Valid.`,
    );
    namesakes.set(target.name, count);
    for (const nested of nestedIn(target).all) found.add(nested);
  }
  return [...found];
}

/** The classes that input is bound to for these values. What a getter or a conversion returns is never among them. */
export function boundClasses(values: readonly ValueModel[]): Class[] {
  const found = new Set(sentIn(values));
  for (const target of found) for (const nested of nestedIn(target).bound) found.add(nested);
  return [...found];
}

/** The models of these classes and of all nested in them. What keeps one from being read goes to `problems`. */
export function collectModels(roots: readonly Class[], problems: Problems): ClassModel[] {
  return reachableClasses(roots).flatMap((target) => problems.collect(() => modelOf(target)) ?? []);
}

/** These classes and all nested in them, or one `DeclarationError` for all of them. */
export function reachableModels(roots: readonly Class[]): ClassModel[] {
  const problems = new Problems();
  const models = collectModels(roots, problems);
  problems.throwIfAny();
  return models;
}

/** These classes and all nested in them, except those with mistakes, which are reported when input is checked against them. */
export function readableModels(roots: readonly Class[]): ClassModel[] {
  return collectModels(roots, new Problems());
}

export interface PlacedRule {
  readonly rule: Rule | ObjectRule;
  /** To name in a problem. */
  readonly place: string;
}

const rulesByModel = new WeakMap<ClassModel, readonly PlacedRule[]>();

/** Every rule that a class declares. */
export function placedRules(model: ClassModel): readonly PlacedRule[] {
  const known = rulesByModel.get(model);
  if (known) return known;
  const placed: PlacedRule[] = [];
  for (const field of model.fields) for (const rule of rulesWithin(field)) placed.push({ rule, place: field.place });
  for (const rule of model.rules) placed.push({ rule, place: rule.decorated?.place ?? model.name });
  rulesByModel.set(model, placed);
  return placed;
}

/** The groups that have a rule in these classes or in those nested in them. */
export function groupsWithRules(
  roots: readonly Class[],
  counts: (rule: Rule | ObjectRule) => boolean = () => true,
): Set<Group> {
  const placed = readableModels(roots).flatMap(placedRules);
  return new Set(placed.flatMap(({ rule }) => (counts(rule) ? rule.groups : [])));
}

/** The groups that make a difference to this value: those of a rule or an `@OnlyInGroups` that it reaches. */
export function groupsNamedIn(value: ValueModel): Set<Group> {
  return new Set([...rulesWithin(value).flatMap(({ groups }) => groups), ...groupsNamedBy(classesIn(value))]);
}

/** The groups of a rule or an `@OnlyInGroups` in these classes or in those nested in them. */
export function groupsNamedBy(roots: readonly Class[]): Group[] {
  const fields = readableModels(roots).flatMap((model) => model.fields);
  return [...groupsWithRules(roots), ...fields.flatMap(({ onlyInGroups = [] }) => onlyInGroups)];
}
