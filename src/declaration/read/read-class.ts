import { type AppliedConstraint, appliedIn, within } from '../applied/applied-constraint.js';
import { ruleHeading } from '../applied/read-options.js';
import { type Class, nameOf } from '../class.js';
import { classValidatorProblems } from '../foreign/foreign-rules.js';
import { lostRulesProblem } from '../foreign/nest-mapped-types.js';
import {
  type ClassModel,
  type GroupProvider,
  isUnknownKeyPolicy,
  type ObjectRule,
  type UnknownKeyPolicy,
} from '../model/class-model.js';
import type { ObjectTarget } from '../model/definition.js';
import { readGroups } from '../model/groups.js';
import {
  type DtoType,
  type FieldModel,
  type FieldPath,
  isBound,
  type Rule,
  type UnionType,
} from '../model/value-model.js';
import { branchesOf, ownerTaggedUnionsIn } from '../model/walk.js';
import { demand, unlessMisdeclared } from '../problems.js';
import { settingInForce } from '../record/precedence.js';
import { CLASS_SETTINGS, type Declared, type InheritedRecord, inheritedRecord, noteInUse } from '../record/recorded.js';
import { findField, pathThrough } from './field-path.js';
import { type ReadFields, readFields } from './read-fields.js';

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
    const body = definition.prepareObject?.(site, applied.args, applied.own);
    if (!body) return [];
    const reportOn = shared.reportOn?.map((path) => site.field(path)) ?? body.reportOn ?? [];
    return [
      Object.freeze({ ...body, ...ruleHeading(definition, shared, applied.position), reportOn, decorated, partial }),
    ];
  });
}

function readClassSettings(declared: readonly Declared[]): Pick<ClassModel, 'sequence' | 'unknownProperties'> {
  const stray = declared.find((entry) => entry.kind === 'setting' && !CLASS_SETTINGS.includes(entry.name));
  demand(
    stray?.kind !== 'setting',
    `@${stray?.kind === 'setting' ? stray.name : ''} goes on a field, not on a class. Move it there.`,
  );
  const policy = settingInForce(declared, 'UnknownProperties')?.args;
  demand(!policy || isUnknownKeyPolicy(policy[0]), "@UnknownProperties takes 'strip', 'reject' or 'keep'.");
  const stages = settingInForce(declared, 'GroupSequence')?.args;
  return {
    sequence: stages && (typeof stages[0] === 'function' ? (stages[0] as GroupProvider) : readGroups(stages[0])),
    unknownProperties: policy?.[0] as UnknownKeyPolicy | undefined,
  };
}

function checkOwnerTag({ tag }: UnionType, fields: readonly FieldModel[]): void {
  const canBeTag = (sibling: FieldModel): boolean =>
    isBound(sibling) && branchesOf(sibling).every(({ type }) => /^(?:string|number|boolean|any)$/.test(type.kind));
  demand(
    fields.some((sibling) => sibling.key === tag && canBeTag(sibling)),
    `its union's tag '${tag}' is not a bound string, number or boolean beside it. Declare that field, with @NotNull().`,
  );
  demand(
    !fields.some(({ key, onlyInGroups }) => key === tag && onlyInGroups),
    `its union's tag '${tag}' is always needed, so it cannot have @OnlyInGroups. Remove that.`,
  );
}

export function readClass(target: Class, recorded: InheritedRecord, createPartial?: () => object): ClassModel {
  const name = nameOf(target);
  const read = readFields(target, recorded.members, recorded.declared);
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
      for (const union of ownerTaggedUnionsIn(field)) checkOwnerTag(union, fields);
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
    const { definition } = applied;
    if (!definition.prepareObject || definition.onField)
      problems.add(name, `@${definition.name} goes on a field, not on a class. Move it there.`);
    else problems.attempt(name, () => rules.push(...readObjectRule(target, read, applied)));
  }
  const settings = problems.attempt(name, () => readClassSettings(recorded.declared));
  problems.throwIfAny();
  noteInUse(target);
  return Object.freeze({
    target,
    name,
    fields: Object.freeze(fields),
    rules: Object.freeze(rules),
    conventions: read.conventions,
    sequence: settings?.sequence,
    unknownProperties: settings?.unknownProperties,
    createPartial,
    redirects,
  });
}

/** The checked model of a class, or a `DeclarationError` with all that is wrong with it. */
export function modelOf(target: Class): ClassModel {
  let model = models.get(target);
  if (!model) models.set(target, (model = readClass(target, inheritedRecord(target))));
  return model;
}

/** The model of a nested DTO, which a deep `PartialType` may have reached. */
export function nestedModel({ target, partiality }: Pick<DtoType, 'target' | 'partiality'>): ClassModel {
  return partiality ? (partiality.modelOf(target) as ClassModel) : modelOf(target);
}

/** The model, unless the class has mistakes. Those are reported by whoever asks `modelOf`. */
export function modelIfReadable(target: Class): ClassModel | undefined {
  return unlessMisdeclared(() => modelOf(target));
}

/** The members that are read from the input: all but getters, methods and those with `@Unbound`. */
export function boundFields({ fields }: ClassModel): FieldModel[] {
  return fields.filter(isBound);
}
