import type { Definition } from '../../declaration/model/definition.js';
import type { ValueKind } from '../../declaration/model/rule-body.js';
import { decoratorFrom } from '../../declaration/record/decorator.js';
import type { Constraint, OptionsArgument } from '../../declaration/typing/decorator-types.js';

const DEFINITION = Symbol.for('nestjs-constraints.definition');

/** Makes a constraint whose signature is written out, as it must be when it is generic or goes on a class. */
export function defineFactory<Factory>(definition: Definition): Factory {
  const arity = definition.arity ?? 0;
  const factory = (...given: unknown[]): unknown =>
    decoratorFrom(given, { kind: 'constraint', definition, args: given.slice(0, arity), options: given[arity] });
  return Object.defineProperties(factory, {
    name: { value: definition.name },
    [DEFINITION]: { value: definition },
  }) as Factory;
}

/**
 * A `ConstraintFactory`. As this name is not exported, declaration files spell it out with plain parameters, which cost the
 * compiler less. An overload without `Owner` would cost less still, but a union of overloaded factories loses `applyIf`.
 */
type BuiltInFactory<Name extends string, Need, Args extends readonly unknown[], Options> = <Owner = unknown>(
  ...args: [...Args, ...OptionsArgument<Options, Owner>]
) => Constraint<Name, Need, Owner>;

/** Makes a constraint for a field, with the signature that its `prepare` and `accepts` imply. */
export function defineBuiltIn<
  const Name extends string,
  const Kind extends ValueKind = never,
  Args extends readonly unknown[] = [],
  Options = object,
>(
  definition: Definition<Args, Options> & { name: Name; accepts?: readonly Kind[] },
): BuiltInFactory<Name, [Kind] extends [never] ? unknown : Kind, Args, Options> {
  return defineFactory(definition);
}

/** The definition behind an export, if that is a constraint. */
export function definitionOf(factory: unknown): Definition | undefined {
  return (factory as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION];
}
