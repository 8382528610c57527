import type { Class } from '../../declaration/class.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import { groupName } from '../../declaration/model/groups.js';
import {
  type FieldModel,
  isBound,
  type Rule,
  type ValueModel,
  type ValueType,
} from '../../declaration/model/value-model.js';
import { classesIn } from '../../declaration/model/walk.js';
import { defaultOf } from '../../declaration/read/construction.js';
import { GroupsInForce } from '../groups-in-force.js';
import { modelsToExport } from '../models-to-export.js';
import type {
  ClassDescription,
  DtoDescription,
  FieldDescription,
  RuleDescription,
  TypeDescription,
  ValueDescription,
} from './description.js';
import { plainData } from './plain-data.js';

type KeyOf = (target: Class) => string;

/** A class's key is its name, with a number if an earlier class has that name too. */
function classKeys(models: readonly ClassModel[]): KeyOf {
  const keys = new Map<Class, string>();
  const taken = new Set<string>();
  for (const { target, name } of models) {
    let key = name;
    for (let count = 2; taken.has(key); count++) key = `${name}${count}`;
    taken.add(key);
    keys.set(target, key);
  }
  return (target) => keys.get(target) as string;
}

function describeRule(rule: Rule | ObjectRule): RuleDescription {
  const fields = 'fields' in rule ? rule.fields : undefined;
  return {
    name: rule.name,
    code: rule.code,
    params: plainData(rule.params ?? {}),
    groups: rule.groups.map(groupName),
    conditional: rule.applyIf !== undefined,
    ...(fields && { fields: fields.map(({ chain }) => chain.map(({ key }) => key).join('.')) }),
  };
}

function describeType(type: ValueType, keyOf: KeyOf): TypeDescription {
  switch (type.kind) {
    case 'list':
      return { kind: 'list', element: describeValue(type.element, keyOf) };
    case 'record':
      return { kind: 'record', key: describeValue(type.key, keyOf), element: describeValue(type.element, keyOf) };
    case 'dto':
      return { kind: 'dto', class: keyOf(type.target), groups: type.groups.map(groupName) };
    case 'union': {
      const variants = Object.fromEntries([...type.variants].map(([tag, target]) => [tag, keyOf(target)]));
      return { kind: 'union', tag: type.tag, tagOn: type.tagOn, variants, groups: type.groups.map(groupName) };
    }
    default:
      return { kind: type.kind };
  }
}

function describeValue({ type, rules }: ValueModel, keyOf: KeyOf): ValueDescription {
  return { type: describeType(type, keyOf), rules: rules.map(describeRule) };
}

function isRequired(model: ClassModel, field: FieldModel): boolean {
  const { key, rules } = field;
  const inForce = GroupsInForce.including([], false).within(model);
  return (
    isBound(field) &&
    defaultOf(model.target, key) === undefined &&
    rules.some((rule) => rule.refusesAbsent && inForce.demands(rule))
  );
}

function describeField(model: ClassModel, field: FieldModel, keyOf: KeyOf): FieldDescription {
  const rules = [...field.rules, ...model.rules.filter(({ decorated }) => decorated === field)];
  return {
    name: field.key,
    wireName: field.wireName,
    ...(field.label !== undefined && { label: field.label }),
    bound: isBound(field),
    required: isRequired(model, field),
    type: describeType(field.type, keyOf),
    rules: rules.sort((first, second) => first.position - second.position).map(describeRule),
  };
}

function describeClass(model: ClassModel, keyOf: KeyOf): ClassDescription {
  return {
    name: model.name,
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
  const referred = new Set(models.flatMap(({ fields }) => fields.flatMap(classesIn)));
  const classes = models
    .filter(({ target }) => referred.has(target))
    .map((model) => [keyOf(model.target), describeClass(model, keyOf)] as const);
  return { ...describeClass(models[0], keyOf), classes: Object.fromEntries(classes) };
}
