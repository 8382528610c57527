import type { Class } from '../../declaration/class.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import { groupName } from '../../declaration/model/groups.js';
import { type FieldModel, isBound, type Rule, type ValueModel } from '../../declaration/model/value-model.js';
import { fieldDefault } from '../../declaration/read/construction.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import {
  type DescribeContext,
  describeType,
  type RuleDescription,
  type ValueDescription,
} from '../../types/descriptions.js';
import { GroupsInForce } from '../kit/groups-in-force.js';
import { rulesOnValue, surelyRefused } from '../kit/verdict.js';
import { modelsToExport } from '../models-to-export.js';
import type { ClassDescription, DtoDescription, FieldDescription } from './description.js';
import { plainData } from './plain-data.js';

type KeyOf = (model: ClassModel) => string;

/** A class's key is its name, with a number if an earlier class has that name too. */
function classKeys(models: readonly ClassModel[]): KeyOf {
  const keys = new Map<ClassModel, string>();
  const taken = new Set<string>();
  const keyOf: KeyOf = (model) => {
    const known = keys.get(model);
    if (known) return known;
    const name = model.createPartial ? `Partial${model.name}` : model.name;
    let key = name;
    for (let count = 2; taken.has(key); count++) key = `${name}${count}`;
    taken.add(key);
    keys.set(model, key);
    return key;
  };
  models.forEach(keyOf);
  return keyOf;
}

function describeRule(rule: Rule | ObjectRule): RuleDescription {
  const fields = 'fields' in rule ? rule.fields : undefined;
  return {
    name: rule.name,
    code: rule.code,
    params: plainData(rule.params ?? {}),
    groups: rule.groups.map(groupName),
    ...plainData({ payload: rule.payload }),
    conditional: rule.applyIf !== undefined,
    ...(fields && { fields: fields.map(({ chain }) => chain.map(({ key }) => key).join('.')) }),
  };
}

function describeValue({ type, rules }: ValueModel, keyOf: KeyOf): ValueDescription {
  const context: DescribeContext = {
    value: (inner) => describeValue(inner, keyOf),
    classKey: (nested) => keyOf(nestedModel(nested)),
  };
  return { type: describeType(type, context), rules: rules.map(describeRule) };
}

function isRequired(model: ClassModel, field: FieldModel): boolean {
  const inForce = GroupsInForce.including([], false).within(model);
  const rules = field.rules.filter((rule) => inForce.demands(rule));
  const value = fieldDefault(model.target, field);
  return (
    isBound(field) &&
    inForce.opens(field) &&
    (value === undefined ? rules.some((rule) => rule.refusesAbsent) : surelyRefused(rulesOnValue(rules), value))
  );
}

function describeField(model: ClassModel, field: FieldModel, keyOf: KeyOf): FieldDescription {
  const rules = [...field.rules, ...model.rules.filter(({ decorated }) => decorated === field)];
  return {
    name: field.key,
    wireName: field.wireName,
    ...(field.label !== undefined && { label: field.label }),
    bound: isBound(field),
    ...(field.onlyInGroups && { onlyInGroups: field.onlyInGroups.map(groupName) }),
    required: isRequired(model, field),
    ...(field.from && { from: describeValue(field.from, keyOf) }),
    type: describeValue(field, keyOf).type,
    rules: rules.sort((first, second) => first.position - second.position).map(describeRule),
  };
}

function describeClass(model: ClassModel, keyOf: KeyOf): ClassDescription {
  return {
    name: model.name,
    ...(model.unknownProperties && { unknownProperties: model.unknownProperties }),
    fields: model.fields.map((field) => describeField(model, field, keyOf)),
    rules: model.rules.filter(({ decorated }) => !decorated).map(describeRule),
  };
}

/**
 * The fields, types, labels and rules of a class and of those nested in it, as new plain data that JSON keeps as it is.
 * The rules of every group are listed. Throws a `DeclarationError` for a class that cannot run.
 */
export function describeDto(dto: Class): DtoDescription {
  const models = modelsToExport(dto, 'describeDto');
  const keyOf = classKeys(models);
  const referred = new Set<ClassModel>();
  const refer: KeyOf = (model) => (referred.add(model), keyOf(model));
  const root = describeClass(models[0], refer);
  // Describing a class may add more to `referred`, which this loop then visits.
  const described = new Map<ClassModel, ClassDescription>();
  for (const model of referred) described.set(model, describeClass(model, refer));
  const inOrder = [...new Set([...models.filter((model) => referred.has(model)), ...referred])];
  return {
    ...root,
    classes: Object.fromEntries(inOrder.map((model) => [keyOf(model), described.get(model) as ClassDescription])),
  };
}
