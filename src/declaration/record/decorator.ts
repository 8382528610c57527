import { type Class, nameOf } from '../class.js';
import { DeclarationError } from '../declaration-error.js';
import type { DeclaredConstraint } from '../model/definition.js';
import { demand } from '../problems.js';
import { noteDeclaringClass } from './declaring-classes.js';
import { type Declared, isInUse, openRecord, type RecordedMember } from './recorded.js';

const DECLARED = Symbol.for('nestjs-constraints.declared');

type Key = string | symbol | undefined;
type Place = number | PropertyDescriptor | undefined;

export function decoratorName(declared: Declared): string {
  return declared.kind === 'constraint' ? declared.definition.name : declared.name;
}

function accessOf(descriptor: PropertyDescriptor | undefined): RecordedMember['access'] {
  if (descriptor?.get) return 'getter';
  return typeof descriptor?.value === 'function' ? 'method' : 'field';
}

function misuseOf(
  target: object,
  key: string | symbol,
  descriptor: PropertyDescriptor | undefined,
): string | undefined {
  if (typeof target === 'function')
    return 'is on a static member, which is never checked. Move it to an instance field.';
  if (typeof key === 'symbol') return 'is on a member with a symbol for a name. Give it a plain name.';
  if (key === '__proto__') return 'is on __proto__, which is never bound. Give the field another name.';
  if (key === 'constructor') return "is on constructor. Give the field another name, and @JsonProperty('constructor').";
  if (descriptor?.set && !descriptor.get) return 'is on a setter, which cannot be read. Use a field, or add a getter.';
  if (accessOf(descriptor) === 'method' && descriptor?.value.length > 0) {
    return 'is on a method that takes arguments. Put it on a parameter, or on a method without any.';
  }
  return undefined;
}

// Decorators run from the last written to the first, hence each `unshift`.
function record(declared: Declared, target: object, key: Key, place: Place): void {
  const name = `@${decoratorName(declared)}`;
  if (typeof key === 'object') {
    throw new DeclarationError(`${name} needs "experimentalDecorators": true in tsconfig.json, as Nest does.`);
  }
  const owner = (typeof target === 'function' ? target : target.constructor) as Class;
  demand(
    !isInUse(owner) || typeof place === 'number',
    () =>
      `${nameOf(owner)}${key === undefined ? '' : `.${String(key)}`}: ${name} comes after the first use of the class, and would never run. ` +
      'Apply it before anything is validated or the app starts.',
  );
  const recorded = openRecord(owner);
  if (key === undefined) {
    if (place === undefined) recorded.declared.unshift(declared);
    else recorded.problems.push(`${nameOf(owner)}: ${name} is on a constructor's parameter. Declare a field for it.`);
  } else if (typeof place === 'number') {
    noteDeclaringClass(owner, key);
    const parameters = recorded.parameters.get(key) ?? new Map<number, Declared[]>();
    recorded.parameters.set(key, parameters.set(place, [declared, ...(parameters.get(place) ?? [])]));
  } else {
    const descriptor = place ?? Object.getOwnPropertyDescriptor(target, key);
    const misuse = misuseOf(target, key, descriptor);
    if (misuse) {
      recorded.problems.push(`${nameOf(owner)}.${String(key)}: ${name} ${misuse}`);
      return;
    }
    const member = recorded.members.get(key as string) ?? { access: accessOf(descriptor), declared: [] };
    member.declared.unshift(declared);
    recorded.members.set(key as string, member);
  }
}

/** A decorator that records `declared`. The caller's return type says where the compiler allows it. */
export function decoratorFor<Decorator>(declared: Declared): Decorator {
  const decorator = (target: object, key?: Key, place?: Place): void => record(declared, target, key, place);
  return Object.assign(decorator, { [DECLARED]: declared }) as Decorator;
}

export function isDecorator(candidate: object): boolean {
  return DECLARED in candidate;
}

/**
 * The decorator that a factory makes of its arguments. Written without parentheses, the factory is itself called as
 * the decorator, and a build that checks no types would silently lose the rule. That is recorded as a mistake.
 */
export function decoratorFrom<Decorator>(given: ArrayLike<unknown>, declared: Declared): Decorator {
  const { 0: target, 1: key, 2: place } = given;
  const owner = (target as { constructor?: Class } | null | undefined)?.constructor;
  if (typeof key !== 'string' || !owner || owner.prototype !== target) return decoratorFor(declared);
  const name = decoratorName(declared);
  const member = typeof place === 'number' ? `${key}(parameter ${place + 1})` : key;
  openRecord(owner).problems.push(`${nameOf(owner)}.${member}: @${name} lacks its parentheses. Write @${name}().`);
  // Any other result would be taken for the member's descriptor.
  return undefined as Decorator;
}

/** The constraints behind one decorator or a list of them, as a composed constraint is given them. */
export function constraintsIn(decorators: unknown): DeclaredConstraint[] {
  const list: unknown[] = Array.isArray(decorators) ? decorators : [decorators];
  demand(list.length > 0, 'has no constraints. Give it at least one.');
  return list.map((decorator) => {
    const declared = (decorator as { [DECLARED]?: Declared } | undefined)?.[DECLARED];
    demand(
      declared?.kind === 'constraint',
      'takes constraints of nestjs-constraints, each one called: Email(), not Email.',
    );
    return declared;
  });
}
