/** Any class, abstract or not, whatever its constructor takes. */
export type Class<Instance = object> = abstract new (...args: never) => Instance;

/** The class, then its parent, and so on up. */
export function lineageOf(target: Class): Class[] {
  const lineage: Class[] = [];
  for (let link: unknown = target; typeof link === 'function' && link.prototype; link = Object.getPrototypeOf(link)) {
    lineage.push(link as Class);
  }
  return lineage;
}

export function parentOf(target: Class): Class | undefined {
  return lineageOf(target)[1];
}

/** The class that made an object, by its prototype: a key named `constructor` may be the client's. */
export function classOf(instance: object): Class | undefined {
  return (Object.getPrototypeOf(instance) as object | null)?.constructor as Class | undefined;
}

export function construct<Instance>(target: Class<Instance>): Instance {
  return new (target as new () => Instance)();
}

export function nameOf(target: Class<unknown>): string {
  return target.name || 'an anonymous class';
}
