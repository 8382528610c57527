import type { ValidationState } from '../runtime/validation-state.js';

/** An object checked as it stands still has its values of the wrong type, which user code must not see. */
export function withoutMistyped(owner: object | undefined, state: ValidationState): object | undefined {
  const keys = owner && state.mistypedKeys(owner);
  if (!owner || !keys || ![...keys].some((key) => Object.hasOwn(owner, key))) return owner;
  return withMembers(owner, new Map([...keys].map((key) => [key, undefined])));
}

/** A stand-in for `owner` with these members in place of its own. One that is `undefined` is left out. */
export function withMembers(owner: object, members: ReadonlyMap<string, PropertyDescriptor | undefined>): object {
  const all = new Map([...Object.entries(Object.getOwnPropertyDescriptors(owner)), ...members]);
  const kept = Object.fromEntries([...all].filter(([, descriptor]) => descriptor)) as PropertyDescriptorMap;
  const copy = Object.create(Object.getPrototypeOf(owner) as object | null, kept) as object;

  // No copy has the `#private` members, so a getter or method that needs them runs on the object itself.
  const onCopyIfPossible = (run: (self: object) => unknown): unknown => {
    try {
      return run(copy);
    } catch (error) {
      if ((error as Error | null)?.name !== 'TypeError') throw error;
      return run(owner);
    }
  };
  return new Proxy(copy, {
    get(_copy, key) {
      const member = onCopyIfPossible((self) => Reflect.get(self, key));
      if (typeof member !== 'function' || key === 'constructor' || Object.hasOwn(copy, key)) return member;
      return (...args: unknown[]) => onCopyIfPossible((self) => Reflect.apply(member, self, args));
    },
  });
}
