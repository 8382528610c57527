// A wrapper on the instance needs no `this`, so it also checks a method that is passed around unbound, and one that the
// constructor has replaced.
import { type CallChecker, disguisedAs, type Method, registry } from '../decorators/prototype-wrappers.js';

/** The method that each wrapper calls, if that was the instance's own. */
const wrapped = new WeakMap<object, Method | undefined>();

function wrap(instance: object, name: string, check: CallChecker): boolean {
  const current = Object.hasOwn(instance, name) ? (Reflect.get(instance, name) as Method) : undefined;
  const own = current && wrapped.has(current) ? wrapped.get(current) : current;
  const next = (): Method => own ?? (Reflect.get(Object.getPrototypeOf(instance) as object, name, instance) as Method);
  const method = { name };
  const found = next();
  // The prototype's wrapper would only learn that the call is checked already.
  const unwrapped = (!own && registry().wrappers.get(found)) || found;
  const wrapper = disguisedAs(found, function (...args) {
    return check(method, args, () => {
      const latest = next();
      return Reflect.apply(latest === found ? unwrapped : latest, this, args);
    });
  });
  wrapped.set(wrapper, own);
  registry().checkers.set(wrapper, check);
  return Reflect.defineProperty(instance, name, { value: wrapper, writable: true, configurable: true });
}

/** From now on `check` gets each call of these methods on the instance. It returns false if that is frozen or sealed. */
export function wrapOnInstance(instance: object, names: readonly string[], check: CallChecker): boolean {
  registry().checkers.set(instance, check);
  return names.every((name) => wrap(instance, name, check));
}
