// Swagger's own `enum` and `enumName` options, where they meet the `enumName` of `ValueOfEnum`.
import { isKeyed } from '../../binding/shapes.js';
import { DEFAULT_GROUP } from '../../declaration/model/groups.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { omit, pick } from '../../export/dialects/keywords.js';
import { listsMembers, type NamedEnum, namedEnumsIn } from '../../export/kit/named-enums.js';
import { listed } from '../../export/kit/widen.js';
import type { SwaggerOptions } from './swagger-internals.js';

const ENUM_OPTIONS = ['enum', 'enumName', 'enumSchema', 'x-enumNames', 'type', 'isArray', 'items', 'schema'];

/** The members that these options list, wherever Swagger's decorator has put them. */
export function membersIn(options: unknown): unknown[] | undefined {
  if (!isKeyed(options)) return undefined;
  const given: unknown = typeof options.enum === 'function' ? options.enum() : options.enum;
  if (Array.isArray(given)) return given;
  if (!isKeyed(given)) return membersIn(options.items) ?? membersIn(options.schema);
  // TypeScript gives a numeric member a second entry, from its value to its name.
  const numbers = Object.values(given).flatMap((value) => (typeof value === 'number' ? String(value) : []));
  return Object.values(omit(given, numbers));
}

/** Removes the options that only repeat the value's named enum, since our reference to it also says if null passes. */
export function withoutRepeatedEnum(options: SwaggerOptions, value: ValueModel): SwaggerOptions {
  const always = namedEnumsIn([value], ({ applyIf, groups }) => !applyIf && groups.includes(DEFAULT_GROUP));
  const repeats = (named: NamedEnum): boolean =>
    options.enumName === undefined ? listsMembers(membersIn(options), named) : options.enumName === named.name;
  if (!always.some(repeats)) return options;
  return omit({ ...(options.schema as JsonSchema | undefined), ...options }, ENUM_OPTIONS);
}

/**
 * The enum's component. Swagger adds what `uses` say of it to the one that it has, and warns unless that changes
 * nothing.
 */
export function enumComponent({ members }: NamedEnum, uses: readonly SwaggerOptions[]): JsonSchema {
  const additions = uses.flatMap((options) => [options.enumSchema, pick(options, ['x-enumNames'])]);
  // `x-enumNames` goes by the order in which its user listed the members.
  const ordered = membersIn(uses.find((options) => options['x-enumNames'])) ?? members;
  return Object.assign({ type: undefined, properties: undefined, ...listed(ordered) }, ...additions) as JsonSchema;
}
