// What the user wrote in Swagger's decorators, told apart from what Swagger and its CLI plugin filled in.
import type { Class } from '../../declaration/class.js';
import type { FieldModel, ValueModel } from '../../declaration/model/value-model.js';
import { asSent, withoutResult } from '../../declaration/model/walk.js';
import { declaringLineage, ownRecord } from '../../declaration/record/recorded.js';
import { omit, pick } from '../../export/dialects/keywords.js';
import {
  pluginMetadata,
  KEYS,
  type SwaggerOptions,
  resolveLazyType,
  wasSeenByPlugin,
  userMetadata,
} from './swagger-internals.js';
import { withoutRepeatedEnum } from './user-enums.js';

/** What the plugin reads from comments. The rest it guesses from the source, where we know. */
const FROM_COMMENTS = ['description', 'example', 'examples', 'deprecated'];
const SHAPE_OPTIONS = [
  'oneOf',
  'anyOf',
  'allOf',
  '$ref',
  'enumName',
  'items',
  'properties',
  'additionalProperties',
  'content',
];
const TYPE_SPELLINGS: Partial<Record<ValueModel['type']['kind'], unknown[]>> = {
  string: [String, 'string'],
  number: [Number, 'number'],
  boolean: [Boolean, 'boolean'],
  date: [Date],
};

function areEqual(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return first === second;
  return first.length === second.length && first.every((each, index) => areEqual(each, second[index]));
}

function isTypeOf(given: unknown, value: ValueModel): boolean {
  const { type } = withoutResult(value);
  if (Array.isArray(given)) return type.kind === 'list' && isTypeOf(given[0], type.element);
  return type.kind === 'dto' ? given === type.target : TYPE_SPELLINGS[type.kind]?.includes(given) === true;
}

/**
 * Without a `type` that only repeats the declared one or one of `implied`, since ours says that and more.
 * Keys without a value go too.
 */
export function withoutRepeatedType(
  options: SwaggerOptions,
  value: ValueModel,
  implied: readonly unknown[] = [],
): SwaggerOptions {
  const model = asSent(value);
  const given = withoutRepeatedEnum(pick(options, Object.keys(options)), model);
  const type = resolveLazyType(given.type);
  const whole = given.isArray && type !== undefined && !Array.isArray(type) ? [type] : type;
  const isImplied = implied.some((each) => areEqual(resolveLazyType(each), whole));
  const isRepeated = given.isArray && !type ? model.type.kind === 'list' : !type || isImplied || isTypeOf(whole, model);
  return isRepeated && !SHAPE_OPTIONS.some((key) => key in given) ? omit(given, ['type', 'isArray']) : given;
}

/** Whether these options, after `withoutRepeatedType`, say what shape the value has. Swagger then reads them alone. */
export function definesShape(options: SwaggerOptions): boolean {
  return ['type', 'isArray', ...SHAPE_OPTIONS].some((key) => key in options);
}

/** Before version 12, `@ApiHideProperty` leaves no trace but that the plugin skips the field. */
export function isHidden(target: Class, { key }: FieldModel): boolean {
  const prototype = target.prototype as object;
  if (Reflect.getMetadata(KEYS.hidden, prototype, key)) return true;
  const declaring = declaringLineage(target).find((link) => ownRecord(link)?.members.has(key));
  const isSkipped = declaring !== undefined && wasSeenByPlugin(declaring) && !(key in pluginMetadata(declaring));
  return isSkipped && !userMetadata(KEYS.property, prototype, key);
}

/** Whether the user gave the field an `@ApiProperty`. The plugin's guesses, which Swagger keeps in the same place, are none. */
export function hasApiProperty(target: Class, { key }: FieldModel): boolean {
  return userMetadata<string[]>(KEYS.properties, target.prototype as object)?.includes(`:${key}`) === true;
}

/** Whether the rules take any value, any object, or a list of those, and so say less than the field's annotation. */
function isShapeless(value: ValueModel): boolean {
  const { type } = asSent(value);
  return 'element' in type ? isShapeless(type.element) : type.kind === 'any';
}

/** Whether a type that Swagger has inferred names a class or a scalar, or a list of those. */
function namesShape(given: unknown): boolean {
  const [type] = [resolveLazyType(given)].flat(Infinity);
  return typeof type === 'function' && !['Object', 'Array', 'Function'].includes(type.name);
}

/** A field's `@ApiProperty`, over what the plugin took from its comment. */
export function propertyOptions(target: Class, field: FieldModel): SwaggerOptions {
  const prototype = target.prototype as object;
  const plugin = pluginMetadata(target)[field.key] ?? {};
  const options = userMetadata<SwaggerOptions>(KEYS.property, prototype, field.key) ?? {};
  const explicit = userMetadata<string[]>(KEYS.explicitOptions, prototype, field.key) ?? [];
  // Swagger's mapped types copy the plugin's guesses to where the user's options are.
  const guessed = Object.keys(plugin).filter(
    (key) => key !== 'isArray' && !explicit.includes(key) && areEqual(plugin[key], options[key]),
  );
  const isTypeWritten = explicit.includes('type') || 'enum' in options;
  // We know no type for a field that has `@Unbound` alone.
  const inferred: unknown[] =
    isTypeWritten || field.unbound === 'alone'
      ? []
      : [Reflect.getMetadata('design:type', prototype, field.key), plugin.type];
  const saysMore = (type: unknown): boolean => isShapeless(field) && namesShape(type);
  const given = {
    ...(inferred.length > 0 && saysMore(plugin.type) && { type: plugin.type }),
    ...omit(options, guessed),
  };
  const implied = inferred.filter((type) => !saysMore(type));
  return { ...pick(plugin, FROM_COMMENTS), ...withoutRepeatedType(given, field, implied) };
}
