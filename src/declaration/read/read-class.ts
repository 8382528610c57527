import { type Class, nameOf } from '../class.js';
import type { ClassModel, GroupProvider, ObjectRule } from '../model/class-model.js';
import type { ObjectTarget } from '../model/definition.js';
import { readGroups } from '../model/groups.js';
import { type FieldModel, type FieldPath, isBound, type Rule } from '../model/value-model.js';
import { ownerTaggedUnionsIn } from '../model/walk.js';
import { demand, unlessMisdeclared } from '../problems.js';
import { type Declared, findSetting, inheritedRecord } from '../record/recorded.js';
import { type AppliedConstraint, appliedIn, within } from './applied-constraint.js';
import { findField, pathThrough } from './field-path.js';
import { classValidatorProblems, lostRulesProblem } from './foreign-rules.js';
import { type ReadFields, readFields } from './read-fields.js';
import { ruleHeading } from './read-options.js';

const models = new WeakMap<Class, ClassModel>();

function readObjectRule(
  target: Class,
  fields: ReadFields,
  applied: AppliedConstraint,
  decorated?: FieldModel,
): ObjectRule[] {
  const { definition, shared, partial } = applied;
  const site: ObjectTarget = {
    field: (path) => findField(target, fields, path),
    decorated: decorated && pathThrough([decorated]),
    fieldsWith: (name) =>
      [...fields.members.values()].flatMap((read) =>
        read?.siblingConstraints.some((other) => other.definition.name === name) ? [pathThrough([read.field])] : [],
      ),
    partial,
  };
  return within(definition, () => {
    demand(
      definition.prepareObject && (decorated ?? !definition.onField),
      'goes on a field, not on a class. Move it there.',
    );
    const body = definition.prepareObject(site, applied.args, applied.own);
    if (!body) return [];
    const reportOn = shared.reportOn?.map((path) => site.field(path)) ?? body.reportOn ?? [];
    return [
      Object.freeze({ ...body, ...ruleHeading(definition, shared, applied.position), reportOn, decorated, partial }),
    ];
  });
}

function readSequence(declared: readonly Declared[]): ClassModel['sequence'] {
  const stray = declared.find((entry) => entry.kind === 'setting' && entry.name !== 'GroupSequence');
  demand(
    stray?.kind !== 'setting',
    `@${stray?.kind === 'setting' ? stray.name : ''} goes on a field, not on a class. Move it there.`,
  );
  const setting = findSetting(declared, 'GroupSequence');
  if (!setting) return undefined;
  const [groups] = setting.args;
  return typeof groups === 'function' ? (groups as GroupProvider) : readGroups(groups);
}

function checkOwnerTags(field: FieldModel, fields: readonly FieldModel[]): void {
  for (const { tag } of ownerTaggedUnionsIn(field)) {
    demand(
      fields.some(
        (sibling) =>
          sibling.key === tag && isBound(sibling) && /^(?:string|number|boolean|any)$/.test(sibling.type.kind),
      ),
      `its union's tag '${tag}' is not a bound string, number or boolean beside it. Declare that field, with @NotNull().`,
    );
  }
}

function readClass(target: Class): ClassModel {
  const name = nameOf(target);
  const recorded = inheritedRecord(target);
  const read = readFields(target);
  const { problems } = read;
  const members = [...read.members.values()].filter((member) => member !== undefined);
  const fields = members.map((member) => member.field);

  problems.addAll(recorded.problems);
  const lost = lostRulesProblem(target);
  problems.addAll(lost ? [lost] : classValidatorProblems(target));

  const rules: ObjectRule[] = [];
  const redirects = new Map<Rule, readonly FieldPath[]>();
  for (const { field, siblingConstraints } of members) {
    problems.attempt(field.place, () => {
      checkOwnerTags(field, fields);
      for (const applied of siblingConstraints) rules.push(...readObjectRule(target, read, applied, field));
      for (const [rule, paths] of field.reportOn) {
        redirects.set(
          rule,
          within(rule, () => paths.map((path) => findField(target, read, path))),
        );
      }
    });
  }
  for (const applied of problems.attempt(name, () => appliedIn(recorded.declared)) ?? []) {
    problems.attempt(name, () => rules.push(...readObjectRule(target, read, applied)));
  }
  const sequence = problems.attempt(name, () => readSequence(recorded.declared));
  problems.throwIfAny();
  return Object.freeze({
    target,
    name,
    fields: Object.freeze(fields),
    rules: Object.freeze(rules),
    sequence,
    redirects,
  });
}

/** The checked model of a class, or a `DeclarationError` with all that is wrong with it. */
export function modelOf(target: Class): ClassModel {
  let model = models.get(target);
  if (!model) models.set(target, (model = readClass(target)));
  return model;
}

/** The model, unless the class has mistakes. Those are reported by whoever asks `modelOf`. */
export function modelIfReadable(target: Class): ClassModel | undefined {
  return unlessMisdeclared(() => modelOf(target));
}

/** The members that are read from the input: all but getters, methods and those with `@Unbound`. */
export function boundFields({ fields }: ClassModel): FieldModel[] {
  return fields.filter(isBound);
}
