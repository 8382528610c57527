import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import { DEFAULT_GROUP, type Group, groupName } from '../../declaration/model/groups.js';
import { demand } from '../../declaration/problems.js';
import { placedRules, reachableModels } from '../../declaration/read/reachable.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import type { GroupsInForce } from '../kit/groups-in-force.js';
import { listsMembers, type NamedEnum } from '../kit/named-enums.js';
import type { Nested } from '../kit/writer.js';

/** One class under one set of groups. */
export interface Definition {
  readonly model: ClassModel;
  /** The groups in force inside the class. */
  readonly groups: GroupsInForce;
  readonly name: string;
  /** Whether this is the class's own schema, which no group changes. */
  readonly isPlain: boolean;
  /** The tag of a union, which this class does not declare and would refuse anywhere else. */
  readonly tag: string | undefined;
}

interface Versions {
  /** The groups that have a rule in the class or in one nested in it. */
  readonly groups: readonly Group[];
  /** The groups that open a field of the class or of one nested in it. */
  readonly openers: readonly Group[];
  readonly hasLookUps: boolean;
  readonly byKey: Map<string, Definition>;
}

function versionsOf(target: Class): Versions {
  const models = reachableModels([target]);
  const rules = models.flatMap((model) => placedRules(model).map(({ rule }) => rule));
  return {
    groups: [...new Set([DEFAULT_GROUP, ...rules.flatMap((rule) => rule.groups)])],
    openers: [...new Set(models.flatMap(({ fields }) => fields.flatMap(({ onlyInGroups = [] }) => onlyInGroups)))],
    hasLookUps: rules.some((rule) => 'reader' in rule && !rule.reader?.isLiteral),
    byKey: new Map(),
  };
}

function keyOf({ groups, openers, hasLookUps }: Versions, { checked, binding, opened }: GroupsInForce): string {
  const sets = hasLookUps ? [checked.active, binding.active, binding.done] : [checked.active];
  const among = (all: readonly Group[], on: ReadonlySet<Group>): string =>
    all.map((group) => Number(on.has(group))).join('');
  return [...sets.map((set) => among(groups, set)), among(openers, opened)].join();
}

function inPascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{M}\p{N}]/u)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');
}

/**
 * The named schemas of one document. Groups that have no rule and open no field in a class do not make a second schema
 * for it.
 */
export class Definitions {
  readonly #versions = new Map<Class, Versions>();
  readonly #owners = new Map<string, Class | undefined>();
  readonly #enums = new Map<string, NamedEnum>();

  /** `spell` makes the name of a group fit the document. */
  constructor(
    private readonly plain: GroupsInForce,
    private readonly baseName: (target: Class) => string,
    private readonly spell: (name: string) => string,
  ) {}

  /** Reserves a class's own name, unless another class came first. */
  reserve(target: Class): void {
    const name = this.baseName(target);
    if (!this.#owners.has(name)) this.#owners.set(name, target);
  }

  /** Reserves an enum's name, and returns the first enum of that name. The classes must have been reserved. */
  reserveEnum(named: NamedEnum): NamedEnum {
    const { name, members } = named;
    const first = this.#enums.get(name);
    demand(
      first !== undefined || !this.#owners.has(name),
      `enumName '${name}' is also the name of a class's schema. Rename the enum or the class.`,
    );
    demand(
      !first || listsMembers(members, first),
      `enumName '${name}' is given to two different enums, ${JSON.stringify(first?.members)} and ${JSON.stringify(members)}. Rename one.`,
    );
    this.#owners.set(name, undefined);
    this.#enums.set(name, first ?? named);
    return first ?? named;
  }

  /** This name, or this name with a number if it is taken. */
  claim(wanted: string, owner?: Class): string {
    const isFree = (name: string): boolean =>
      !this.#owners.has(name) || (owner !== undefined && this.#owners.get(name) === owner);
    let name = wanted;
    for (let number = 2; !isFree(name); number++) name = `${wanted}${number}`;
    this.#owners.set(name, owner);
    return name;
  }

  find(nested: Nested, outside: GroupsInForce = this.plain): Definition {
    const { target, partiality } = nested;
    const model = nestedModel(nested);
    const isTagRefused =
      model.unknownProperties === 'reject' && !model.fields.some(({ wireName }) => wireName === nested.tag);
    const tag = isTagRefused ? nested.tag : undefined;
    const versions = this.#versions.get(target) ?? versionsOf(target);
    this.#versions.set(target, versions);
    const [groups, plain] = [outside.within(model), this.plain.within(model)];
    const key = JSON.stringify([keyOf(versions, groups), partiality?.key, tag]);
    const found = versions.byKey.get(key);
    if (found) return found;

    const isPlain = keyOf(versions, groups) === keyOf(versions, plain) && !partiality && tag === undefined;
    const added = versions.groups.filter(
      (group) => groups.checked.active.has(group) && !plain.checked.active.has(group),
    );
    const opening = versions.openers.filter((group) => groups.opened.has(group));
    const suffix = [...new Set([...added, ...opening])]
      .map((group) => this.spell(inPascalCase(groupName(group))))
      .join('');
    const name = `${partiality ? 'Partial' : ''}${this.baseName(target) || 'Dto'}${tag === undefined ? '' : 'Tagged'}`;
    const wanted = `${name}${groups.checked.hasDefault ? '' : 'Only'}${suffix}`;
    const definition = { model, groups, isPlain, tag, name: this.claim(wanted, isPlain ? target : undefined) };
    versions.byKey.set(key, definition);
    return definition;
  }
}
