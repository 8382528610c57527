// The class itself: its instances and its prototype. It is no subclass of its source, whose metadata it would inherit.
import { type Class, construct, lineageOf } from '../class.js';
import { inheritedRecord } from '../record/recorded.js';
import type { Mapping } from './mapping.js';

type Instance = Record<string, unknown>;

/** GraphQL takes fields only from a direct parent that it has registered, so no class of ours may stand in between. */
export function isGraphQlType(target: Class): boolean {
  return Reflect.hasOwnMetadata('graphql:class_type', target);
}

/** Fits a new instance of the source to the mapped type. */
function trimmer(source: Class, { has, partial, objectRules }: Mapping): (instance: Instance) => Instance {
  const { members } = inheritedRecord(source);
  return (instance) => {
    for (const key of Object.keys(instance)) {
      if (has(key) && !partial) continue;
      const isBound = members.has(key);
      if (!isBound && objectRules === 'keep' && instance[key] !== undefined) {
        // The kept code may read it, and nothing should copy it to an entity.
        Reflect.defineProperty(instance, key, { enumerable: false });
      } else if (!isBound && has(key)) {
        // It stays declared, so that no unknown key can take its place.
        Reflect.set(instance, key, undefined);
      } else {
        Reflect.deleteProperty(instance, key);
      }
    }
    return instance;
  };
}

function fillIn(instance: Instance, other: Instance): void {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(other))) {
    if (!Object.hasOwn(instance, key) || instance[key] === undefined) Reflect.defineProperty(instance, key, descriptor);
  }
}

function newClass(mapping: Mapping): Class {
  const [first, ...others] = mapping.sources;
  const trim = trimmer(first, mapping);
  const Parent = (mapping.foreign ?? class {}) as new () => object;
  return class extends Parent {
    // The source's constructor runs in place of the parent's: it gives fresh defaults, and the `#private` members.
    // @ts-expect-error A constructor that returns an object needs no call of `super`.
    // oxlint-disable-next-line constructor-super
    constructor() {
      const instance = trim(Reflect.construct(first, [], new.target) as Instance);
      for (const other of others) fillIn(instance, construct(other) as Instance);
      return instance;
    }
  };
}

function copyPrototype(source: Class, target: Class, { has, objectRules }: Mapping): void {
  const prototype = target.prototype as object;
  for (const link of lineageOf(source).map((each) => each.prototype as object)) {
    for (const key of Reflect.ownKeys(link)) {
      const isWanted = objectRules === 'keep' || has(String(key));
      if (!isWanted || Object.hasOwn(prototype, key)) continue;
      Object.defineProperty(prototype, key, Object.getOwnPropertyDescriptor(link, key) as PropertyDescriptor);
    }
  }
}

export function mappedClass(mapping: Mapping): Class {
  const { foreign, sources, name } = mapping;
  const target = foreign && isGraphQlType(foreign) ? foreign : newClass(mapping);
  for (const source of sources) copyPrototype(source, target, mapping);
  return Object.defineProperty(target, 'name', { value: name });
}
