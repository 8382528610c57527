import type { Class } from '../declaration/class.js';
import type { ClassModel, ObjectRule } from '../declaration/model/class-model.js';
import { type Group, groupName } from '../declaration/model/groups.js';
import type { InputModel, Reportable } from '../declaration/model/value-model.js';
import { demand, Problems } from '../declaration/problems.js';
import { within } from '../declaration/read/applied-constraint.js';
import { sampleOf } from '../declaration/read/construction.js';
import { classesIn, collectModels, placedRules, reachableModels } from '../declaration/read/reachable.js';
import { boundFields, modelOf } from '../declaration/read/read-class.js';
import { innermost, rulesWithin } from '../declaration/read/read-value.js';
import type { Catalog } from '../messages/catalog.js';
import { GroupState } from './compile/group-state.js';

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

function verifyAlternatives(model: ClassModel, rule: ObjectRule): void {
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
      `names the group ${groupName(group)}, in which such a rule stands itself. Move that rule to another group.`,
    );
  }
}

function verifyTag(input: InputModel, problems: Problems): void {
  const { type } = innermost(input);
  if (type.kind !== 'union' || type.tagOn === 'owner') return;
  const names = [...type.variants.values()].flatMap((variant) => {
    const model = new Problems().attempt('', () => modelOf(variant));
    return model ? (model.fields.find(({ key }) => key === type.tag)?.wireName ?? type.tag) : [];
  });
  if (new Set(names).size > 1) {
    problems.add(
      input.place,
      `the variants of its union name the tag '${type.tag}' differently on the wire. Give all the same @JsonProperty.`,
    );
  }
}

/** Finds what only shows once classes are put together, or with one app's messages. It reports all of it at once. */
export class Verifier {
  readonly #checkable = new WeakSet<Class>();

  constructor(private readonly catalog: Catalog) {}

  #verifyMessage(rule: Reportable, place: string, problems: Problems): void {
    problems.attempt(place, () => within(rule, () => this.catalog.verify(rule)));
  }

  #verifyClasses(roots: readonly Class[], problems: Problems): ClassModel[] {
    const models = collectModels(
      roots.filter((root) => !this.#checkable.has(root)),
      problems,
    );
    for (const model of models.filter(({ target }) => !this.#checkable.has(target))) {
      for (const field of model.fields) verifyTag(field, problems);
      for (const { rule, place } of placedRules(model)) this.#verifyMessage(rule, place, problems);
      for (const rule of model.rules)
        problems.attempt(model.name, () => within(rule, () => verifyAlternatives(model, rule)));
    }
    return models;
  }

  #conclude(models: readonly ClassModel[], problems: Problems): void {
    problems.throwIfAny();
    for (const { target } of models) this.#checkable.add(target);
  }

  verifyClass(target: Class): void {
    if (this.#checkable.has(target)) return;
    const problems = new Problems();
    this.#conclude(this.#verifyClasses([target], problems), problems);
  }

  verifyInput(input: InputModel, binds: boolean): void {
    const problems = new Problems();
    for (const rule of rulesWithin(input)) this.#verifyMessage(rule, input.place, problems);
    verifyTag(input, problems);
    const models = this.#verifyClasses(classesIn(input), problems);
    if (binds) verifyConstructors(classesIn(input), problems);
    this.#conclude(models, problems);
  }
}

/** What a getter returns is never constructed, so only bound fields are followed. */
function verifyConstructors(roots: readonly Class[], problems: Problems): void {
  const bound = new Set(roots);
  for (const target of bound) {
    const sample = problems.attempt('', () => sampleOf(target));
    if (sample && !Object.isExtensible(sample)) {
      problems.add(
        target.name,
        'its constructor freezes or seals the instance, so input cannot be bound to it. Remove that.',
      );
    }
    const fields = new Problems().attempt('', () => boundFields(modelOf(target))) ?? [];
    for (const nested of fields.flatMap(classesIn)) bound.add(nested);
  }
}
