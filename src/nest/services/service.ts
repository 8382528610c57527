import { type Class, nameOf } from '../../declaration/class.js';
import { Problems, unlessMisdeclared } from '../../declaration/problems.js';
import type { Engine } from '../../engine/engine.js';
import type { ValidatorClasses } from '../calls/validator-classes.js';
import type { WrappedMethod } from '../decorators/prototype-wrappers.js';
import { holdersOf, validatedMethods, wrapMethods } from '../decorators/validated.decorator.js';
import { CheckedMethod } from './checked-method.js';

/** The rules of a `@Validated` class, with one app's settings and one module's validator classes. */
export class Service {
  readonly names: readonly string[];
  /** By name, then by the prototype whose wrapper was called. */
  readonly #methods = new Map<string, Map<object | undefined, CheckedMethod | undefined>>();
  readonly #isWrapped: boolean;
  #verified: readonly CheckedMethod[] | undefined;

  constructor(
    private readonly target: Class,
    private readonly engine: Engine,
    readonly validators: ValidatorClasses | undefined,
  ) {
    this.names = validatedMethods(target);
    // Again, for a subclass without `@Validated`, and for a class decorator that has since wrapped the methods.
    this.#isWrapped = wrapMethods(target);
    for (const name of this.names) this.#methods.set(name, new Map());
  }

  /** The methods that have rules. It throws one `DeclarationError` for all that is wrong with the class. */
  verify(): readonly CheckedMethod[] {
    if (this.#verified) return this.#verified;
    const problems = new Problems();
    if (!this.#isWrapped)
      problems.add(nameOf(this.target), 'its prototype is frozen, so @Validated cannot check its calls. Remove that.');
    const methods = this.names.flatMap((name) => problems.collect(() => this.methodAt({ name })) ?? []);
    problems.throwIfAny();
    return (this.#verified = methods);
  }

  /** What to check when this wrapper is called, if anything. */
  methodAt({ name, holder }: WrappedMethod): CheckedMethod | undefined {
    const known = this.#methods.get(name);
    const method = known?.get(holder);
    if (method) return method;
    if (known && !known.has(holder))
      known.set(holder, holder ? this.#readAt(holder, name) : this.#read(this.target, name));
    return known?.get(holder);
  }

  /** A call through `super` has the parent's rules, and the subclass's where the parent's are incomplete without those. */
  #readAt(holder: object, name: string): CheckedMethod | undefined {
    const isOverridden = holdersOf(this.target, name).indexOf(holder) > 0;
    const parent = isOverridden && unlessMisdeclared(() => ({ method: this.#read(holder.constructor as Class, name) }));
    return parent ? parent.method : this.methodAt({ name });
  }

  #read(declaring: Class, name: string): CheckedMethod | undefined {
    const problems = new Problems();
    const method = new CheckedMethod(declaring, name, this.engine, problems);
    for (const input of method.inputs) this.validators?.checkAreProvided(input, problems);
    if (this.validators) method.checkNeedsNoWait(this.validators, false, problems);
    problems.throwIfAny();
    return method.inputs.length > 0 ? method : undefined;
  }
}
