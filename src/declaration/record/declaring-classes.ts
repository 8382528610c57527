// Which classes hold what was declared on a method. A mixin may copy the method to a class that is no subclass of them.
import { type Class, lineageOf } from '../class.js';
import { type Declared, declaredIn, ownRecord } from './recorded.js';

const DECLARED_IN = Symbol.for('nestjs-constraints.declaredIn');
const WRITTEN = Symbol.for('nestjs-constraints.writtenMethod');

/** The function that a class's instances inherit under this name. It runs no getter. */
export function methodOf(target: Class, method: string | symbol): object | undefined {
  for (let link = target.prototype as object | null | undefined; link; link = Reflect.getPrototypeOf(link)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, method);
    if (descriptor) return typeof descriptor.value === 'function' ? (descriptor.value as object) : undefined;
  }
  return undefined;
}

function emittedTypesOf({ prototype }: Class, method: string | symbol): object | undefined {
  return Reflect.getMetadata('design:paramtypes', prototype as object, method) as object | undefined;
}

/** Notes the class on the function, on its emitted types and among its metadata, so that a copy of any leads back to it. */
export function noteDeclaringClass(owner: Class, method: string | symbol): void {
  Reflect.defineMetadata(DECLARED_IN, owner, owner, method);
  const handler = methodOf(owner, method);
  if (!handler || !Object.hasOwn(owner.prototype as object, method)) return;
  Reflect.defineMetadata(DECLARED_IN, owner, handler);
  Reflect.defineMetadata(WRITTEN, handler, owner, method);
  const types = Reflect.getOwnMetadata('design:paramtypes', owner.prototype as object, method) as object | undefined;
  if (types) Reflect.defineMetadata(DECLARED_IN, owner, types);
}

function classesNotedOn(target: Class, method: string): unknown[] {
  const handler = methodOf(target, method);
  if (!handler) return [];
  return [
    Reflect.getMetadata(DECLARED_IN, handler),
    Reflect.getMetadata(DECLARED_IN, target, method),
    Reflect.getOwnMetadata(DECLARED_IN, emittedTypesOf(target, method) ?? {}),
  ];
}

/** The class, the one that its prototype names, the one that the method was copied from, and their parents. Nearest first. */
export function declaringClasses(target: Class, method?: string): Class[] {
  const { constructor } = target.prototype as object;
  const noted = method === undefined ? [] : classesNotedOn(target, method);
  const others = [constructor, ...noted].filter((each) => each !== undefined && each !== target) as Class[];
  return others.length === 0 ? lineageOf(target) : [...new Set([target, ...others].flatMap(lineageOf))];
}

/** The method as its source has it, before other decorators wrapped it, if it has a decorator of ours. Else as it is now. */
export function writtenMethodOf(target: Class, method: string): object | undefined {
  const noted = declaringClasses(target, method).map((link) => Reflect.getOwnMetadata(WRITTEN, link, method) as object);
  return noted.find(Boolean) ?? methodOf(target, method);
}

/** What is declared on a method's parameter in those classes, the farthest first. `counts` may leave a class out. */
export function declaredOnParameter(
  target: Class,
  method: string,
  index: number,
  counts: (link: Class) => boolean = () => true,
): Declared[] {
  // Keyed by the list, so that a class and a proxy of it do not yield the same decorators twice.
  const owners = new Map<readonly Declared[], Class>();
  for (const link of declaringClasses(target, method).toReversed()) {
    const declared = ownRecord(link)?.parameters.get(method)?.get(index);
    if (declared && !owners.has(declared) && counts(link)) owners.set(declared, link);
  }
  return [...owners].flatMap(([declared, link]) => declaredIn(link, declared));
}
