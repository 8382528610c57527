// The class itself: its instances and its prototype. It is no subclass of its source, whose metadata it would inherit.
import { mayUseInstance } from '../class-source.js';
import { type Class, construct, lineageOf } from '../class.js';
import { inheritedRecord } from '../record/recorded.js';
import type { Mapping } from './mapping.js';

type Instance = Record<string, unknown>;

/** GraphQL takes fields only from a direct parent that it has registered, so no class of ours may come in between. */
export function isGraphQlType(target: Class): boolean {
  return Reflect.hasOwnMetadata('graphql:class_type', target);
}

/** Fits a new instance of the source to the mapped type. */
export function trimmer(source: Class, { has, partial, objectRules }: Mapping): (instance: Instance) => Instance {
  const { members } = inheritedRecord(source);
  return (instance) => {
    for (const key of Object.keys(instance)) {
      if (has(key) && !partial) continue;
      const isBound = members.has(key);
      if (!isBound && objectRules === 'keep' && instance[key] !== undefined) {
        // The kept code may read it, and nothing should copy it to an entity.
        Reflect.defineProperty(instance, key, { enumerable: false });
      } else if (!isBound && has(key)) {
        // The key stays, so that `unknownProperties: 'keep'` cannot let a client set it.
        Reflect.set(instance, key, undefined);
      } else {
        Reflect.deleteProperty(instance, key);
      }
    }
    return instance;
  };
}

function fillIn(instance: Instance, other: Instance): void {
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(other));
  for (const [key, descriptor] of descriptors) {
    if (!Object.hasOwn(instance, key) || instance[key] === undefined) Reflect.defineProperty(instance, key, descriptor);
  }
  // A default may have kept hold of `other`, as its `this`. Through that it must see the values that are bound.
  if (!descriptors.some(([, { value }]) => Object(value) === value)) return;
  for (const key of new Set([
    ...Object.keys(instance),
    ...inheritedRecord(other.constructor as Class).members.keys(),
  ])) {
    if (key in other && !('value' in (Object.getOwnPropertyDescriptor(other, key) ?? {}))) continue;
    const set = (value: unknown): boolean => Reflect.set(instance, key, value);
    Reflect.defineProperty(other, key, { get: () => instance[key], set, enumerable: true });
  }
}

/** Runs the source's constructor for a mapped type or its subclass. Its defaults may call methods that those lack. */
function constructorOf(source: Class): (target: Class) => Instance {
  const mayCallMethods = lineageOf(source).some(mayUseInstance);
  const scaffolds = new WeakMap<Class, Class>();
  const scaffoldFor = (target: Class): Class => {
    const scaffold = class extends (target as new () => object) {};
    copyPrototype(source, scaffold, (key) => !(key in target.prototype));
    return Reflect.ownKeys(scaffold.prototype).length > 1 ? scaffold : target;
  };
  return (target) => {
    if (!scaffolds.has(target)) scaffolds.set(target, mayCallMethods ? scaffoldFor(target) : target);
    const scaffold = scaffolds.get(target) as Class;
    const instance = Reflect.construct(source, [], scaffold) as Instance;
    if (scaffold !== target) Reflect.setPrototypeOf(instance, target.prototype as object);
    return instance;
  };
}

function newClass(mapping: Mapping): Class {
  const [first, ...others] = mapping.sources;
  const [trim, constructFirst] = [trimmer(first, mapping), constructorOf(first)];
  const Parent = (mapping.foreign ?? class {}) as new () => object;
  return class extends Parent {
    // The source's constructor runs in place of the parent's: it creates fresh defaults, and the `#private` members.
    // @ts-expect-error A constructor that returns an object needs no call of `super`.
    // oxlint-disable-next-line constructor-super
    constructor() {
      const instance = trim(constructFirst(new.target));
      for (const other of others) fillIn(instance, construct(other) as Instance);
      return instance;
    }
  };
}

function copyPrototype(source: Class, target: Class, isWanted: (key: string | symbol) => boolean): void {
  const prototype = target.prototype as object;
  for (const link of lineageOf(source).map((each) => each.prototype as object)) {
    for (const key of Reflect.ownKeys(link)) {
      if (!isWanted(key) || Object.hasOwn(prototype, key)) continue;
      Object.defineProperty(prototype, key, Object.getOwnPropertyDescriptor(link, key) as PropertyDescriptor);
    }
  }
}

export function mappedClass(mapping: Mapping): Class {
  const { foreign, sources, name, has, objectRules } = mapping;
  const target = foreign && isGraphQlType(foreign) ? foreign : newClass(mapping);
  for (const source of sources) copyPrototype(source, target, (key) => objectRules === 'keep' || has(String(key)));
  return Object.defineProperty(target, 'name', { value: name });
}
