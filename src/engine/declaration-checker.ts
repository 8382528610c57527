import { within } from '../declaration/applied/applied-constraint.js';
import type { Class } from '../declaration/class.js';
import type { ClassModel, ObjectRule } from '../declaration/model/class-model.js';
import { type Group, groupName } from '../declaration/model/groups.js';
import { variantsOf } from '../declaration/model/kinds.js';
import type { InputModel, Reportable, UnionType } from '../declaration/model/value-model.js';
import { classesIn, namesResult, partialDtoIn, rulesWithin, unionsIn } from '../declaration/model/walk.js';
import { demand, Problems } from '../declaration/problems.js';
import { sampleOf } from '../declaration/read/construction.js';
import {
  boundClasses,
  collectModels,
  placedRules,
  reachableModels,
  readableFields,
} from '../declaration/read/reachable.js';
import { modelIfReadable, nestedModel } from '../declaration/read/read-class.js';
import type { Catalog } from '../messages/catalog.js';
import { GroupState } from './mode/group-state.js';

/** Whether trying these groups leads back to `rule` through others of its kind, which doubles the work at each level. */
function leadsBack(rule: ObjectRule, from: ClassModel, groups: readonly Group[], seen: Set<ObjectRule>): boolean {
  const states = groups.map((group) => GroupState.alternative(group));
  return reachableModels([from.target]).some((model) =>
    model.rules.some((other) => {
      if (!other.alternatives || seen.has(other) || !states.some((state) => state.runs(other))) return false;
      return other === rule || leadsBack(rule, model, other.alternatives, seen.add(other));
    }),
  );
}

function checkAlternatives(model: ClassModel, rule: ObjectRule): void {
  if (!rule.alternatives) return;
  const rules = reachableModels([model.target]).flatMap((each) => placedRules(each).map((placed) => placed.rule));
  for (const group of rule.alternatives) {
    const state = GroupState.alternative(group);
    const tried = rules.filter((each) => state.runs(each));
    demand(
      tried.length > 0,
      `names the group ${groupName(group)}, which has no rules of its own and so always holds. Add some.`,
    );
    demand(
      !tried.some((each) => 'alternatives' in each && model.rules.includes(each)) &&
        !leadsBack(rule, model, [group], new Set()),
      `names the group ${groupName(group)}, which itself contains such a rule. Move that rule to another group.`,
    );
  }
}

function checkTag(type: UnionType, place: string, problems: Problems): void {
  if (type.tagOn !== 'value') return;
  if (variantsOf(type).some((variant) => modelIfReadable(variant) && type.tagOf(variant).field?.onlyInGroups))
    problems.add(
      place,
      `its union's tag '${type.tag}' is always needed, so it cannot have @OnlyInGroups. Remove that.`,
    );
  const names = variantsOf(type)
    .filter(modelIfReadable)
    .map((variant) => type.tagOf(variant).keys.wireName);
  if (new Set(names).size > 1) {
    problems.add(
      place,
      `the variants of its union name the tag '${type.tag}' differently on the wire. Give all the same @JsonProperty.`,
    );
  }
}

/** Finds what only shows once classes are put together, or with one app's messages. It reports all of it at once. */
export class DeclarationChecker {
  readonly #passed = new WeakSet<Class>();

  constructor(private readonly catalog: Catalog) {}

  #checkMessage(rule: Reportable, place: string, problems: Problems): void {
    if (this.catalog.mayBeWrong(rule)) problems.attempt(place, () => within(rule, () => this.catalog.verify(rule)));
  }

  #checkClasses(roots: readonly Class[], problems: Problems): ClassModel[] {
    const models = collectModels(
      roots.filter((root) => !this.#passed.has(root)),
      problems,
    );
    for (const model of models.filter(({ target }) => !this.#passed.has(target))) {
      for (const field of model.fields) for (const union of unionsIn(field)) checkTag(union, field.place, problems);
      placedRules(model).forEach(({ rule, place }) => this.#checkMessage(rule, place, problems));
      if (model.fields.some(partialDtoIn)) checkPartialModels(model, problems);
      for (const rule of model.rules)
        problems.attempt(model.name, () => within(rule, () => checkAlternatives(model, rule)));
    }
    return models;
  }

  #conclude(models: readonly ClassModel[], problems: Problems): void {
    problems.throwIfAny();
    for (const { target } of models) this.#passed.add(target);
  }

  checkClass(target: Class): void {
    if (this.#passed.has(target)) return;
    const problems = new Problems();
    this.#conclude(this.#checkClasses([target], problems), problems);
  }

  checkInput(input: InputModel, binds: boolean): void {
    const problems = new Problems();
    for (const rule of rulesWithin(input)) this.#checkMessage(rule, input.place, problems);
    for (const union of unionsIn(input)) checkTag(union, input.place, problems);
    const models = this.#checkClasses(classesIn(input), problems);
    if (binds) checkConstructors(input, problems);
    else refuseResults(input, problems);
    this.#conclude(models, problems);
  }
}

function checkConstructors(input: InputModel, problems: Problems): void {
  for (const target of boundClasses([input])) {
    const sample = problems.collect(() => sampleOf(target));
    if (sample && !Object.isExtensible(sample)) {
      problems.add(
        target.name,
        'its constructor freezes or seals the instance, so input cannot be bound to it. Remove that.',
      );
    }
  }
}

/** What a `@Convert` makes of results is an ordinary value. */
function refuseResults(input: InputModel, problems: Problems): void {
  const [values, reached] = [[input], new Set<Class>()];
  for (const { place, ...given } of values) {
    const value = { ...given, from: undefined };
    if (namesResult(value)) {
      problems.add(
        place,
        'resultOf is only for binding input, and this value is checked as it stands, as a reply or an argument of a service is. Use the type inside it.',
      );
    }
    for (const target of classesIn(value))
      if (reached.size < reached.add(target).size) values.push(...readableFields(target));
  }
}

/** Reads the classes that a deep `PartialType` reaches from this one, as they are once partial. */
function checkPartialModels(model: ClassModel, problems: Problems): void {
  const reached = new Set([model]);
  for (const { fields } of reached) {
    for (const type of fields.flatMap((field) => partialDtoIn(field) ?? [])) {
      const nested = modelIfReadable(type.target) && problems.collect(() => nestedModel(type));
      if (nested) reached.add(nested);
    }
  }
}
