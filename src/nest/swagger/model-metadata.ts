// Writes a class's schema into the metadata from which Swagger makes a component.
import { type Class, lineageOf } from '../../declaration/class.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { omit, pick, withoutSiblings } from '../../export/dialects/keywords.js';
import { BOUNDS, COMBINATORS, SIZES, toOpenApi } from '../../export/dialects/open-api-schema.js';
import type { Definition } from '../../export/json-schema/definitions.js';
import { fieldPresence, fieldSchema } from '../../export/json-schema/input-schema.js';
import { acrossFieldsSchema } from '../../export/json-schema/object-schema.js';
import { demandedRules } from '../../export/json-schema/value-schema.js';
import type { Place, Writer } from '../../export/kit/writer.js';
import {
  inferred,
  keepsTypeBesideCombinator,
  KEYS,
  listProperties,
  type Options,
  overwrite,
  written,
} from './swagger-internals.js';
import { givesShape, hasApiProperty, isHidden, propertyOptions } from './user-options.js';

const OUTSIDE = ['title', 'description', 'default', 'readOnly', 'writeOnly'];

/** Hides the keys of `others` when Swagger merges these options over them. */
export function masking(others: object | undefined, options: Options): Options {
  return { ...Object.fromEntries(Object.keys(others ?? {}).map((key) => [key, undefined])), ...options };
}

/** Swagger reads `required` as its own option, and beside a combinator it drops or moves the type. */
function shielded(schema: JsonSchema): JsonSchema {
  const hasCombinator = COMBINATORS.some((key) => key in schema);
  const isTypeSafe = schema.type === undefined || (schema.type === 'object' && keepsTypeBesideCombinator());
  const isAtRisk = 'required' in schema || (hasCombinator && !isTypeSafe);
  return isAtRisk ? { allOf: [omit(schema, OUTSIDE)], ...pick(schema, OUTSIDE) } : schema;
}

/** What is still true of a value whose shape the user gave. */
export function besideShape(schema: JsonSchema, options: Options): Options {
  const isText = schema.type === 'string' && [String, 'string'].includes(options.type as string);
  return pick(schema, [...OUTSIDE, ...BOUNDS, ...SIZES, ...(isText && !options.enumName ? ['format', 'pattern'] : [])]);
}

/** The user's keywords over ours. A bound of theirs is inclusive unless they say otherwise. */
export function overlaid(ours: JsonSchema, theirs: Options): JsonSchema {
  const replaced = [
    ...('minimum' in theirs ? ['exclusiveMinimum'] : []),
    ...('maximum' in theirs ? ['exclusiveMaximum'] : []),
  ];
  return withoutSiblings({ ...omit(ours, replaced), ...theirs });
}

function writeProperty(holder: Class, target: Class, field: FieldModel, place: Place): void {
  const presence = fieldPresence(target, field, place);
  const given = propertyOptions(target, field);
  // A file that `@UploadedFile()` takes is not bound, and the client sends it all the same.
  const isUpload =
    field.unbound !== undefined &&
    [given, given.items as Options | undefined].some((each) => each?.format === 'binary');
  // Where the rules cannot tell, `@ApiProperty` means required, as it does without us.
  const isUndecided = isUpload || (!field.unbound && demandedRules(field, place).some((rule) => rule.asksAboutAbsent));
  const isRequired = presence.isRequired || (isUndecided && hasApiProperty(target, field));
  const { name = field.wireName, required = isRequired, ...theirs } = given;
  const takesNull = typeof theirs.nullable === 'boolean' ? theirs.nullable : presence.takesNull;
  const style = keepsTypeBesideCombinator() ? 'flag' : 'branch';
  const isWriteOnly = !field.unbound && place.writer.isNeverSent?.(target, field.key) === true;
  const schema = toOpenApi(
    {
      ...omit(fieldSchema(field, { ...presence, takesNull }, place), isUpload ? ['readOnly'] : []),
      ...(isWriteOnly && { writeOnly: true }),
    },
    style,
  );
  const prototype = holder.prototype as object;
  let options: Options;
  let explicit = written<string[]>(KEYS.explicitOptions, target.prototype as object, field.key) ?? [];
  if (givesShape(theirs)) {
    options = overlaid(besideShape(schema, theirs), theirs);
  } else {
    const ours = shielded(schema);
    // The schema says what `nullable` does already, and the flag is not valid without a type.
    const merged = overlaid(ours, 'type' in ours ? theirs : omit(theirs, ['nullable']));
    // Swagger refuses a property without a type, but drops the type again beside the key of a combinator.
    options = 'type' in merged ? merged : { anyOf: undefined, ...merged, type: 'object' };
    explicit = 'type' in merged ? ['type', 'additionalProperties'] : [];
  }
  const guesses = inferred(target)[field.key];
  const masked = masking(guesses && { ...guesses, isArray: true }, { ...options, name, required });
  overwrite(KEYS.property, masked, prototype, field.key);
  overwrite(KEYS.explicitOptions, explicit, prototype, field.key);
}

/** Swagger adds a class's extensions to its schema whatever their names, and those of its parents too. */
function writeRules(holder: Class, { model, tag }: Definition, place: Place): void {
  const across = toOpenApi(acrossFieldsSchema(model, place));
  const own = pick(across, ['type', 'properties', 'required']);
  const allOf = [...(Object.keys(own).length > 0 ? [own] : []), ...((across.allOf as unknown[] | undefined) ?? [])];
  const parents = lineageOf(holder).slice(1);
  const inherited = parents.map((link) => Reflect.getOwnMetadata(KEYS.extension, link) as Options | undefined);
  const theirs = lineageOf(model.target).map((link) => written<Options>(KEYS.extension, link));
  const extension = masking(Object.assign({}, ...inherited) as Options, {
    ...place.writer.describe?.(model.rules.filter((rule) => place.groups.demands(rule))),
    ...omit(across, Object.keys(own)),
    ...(allOf.length > 0 && { allOf }),
    ...(model.unknownProperties === 'reject' && tag === undefined && { additionalProperties: false }),
    ...(Object.assign({}, ...theirs.toReversed()) as Options),
  });
  overwrite(KEYS.extension, extension, holder);
}

/** What Swagger makes of a class's properties. */
export type Usage = 'component' | 'parameters';

/** `holder` is the class itself, or a subclass that stands for it. Its parents must have been written before it. */
export function writeModel(holder: Class, definition: Definition, writer: Writer, usage: Usage): void {
  const { model, groups, name } = definition;
  const { target } = model;
  const place = { writer, groups };
  const isLeftOut = (field: FieldModel): boolean =>
    field.unbound !== undefined &&
    (usage === 'parameters' ||
      writer.isNeverSent?.(target, field.key) === true ||
      (field.unbound === 'alone' && !hasApiProperty(target, field)));
  const fields = model.fields.filter(
    (field) => field.access === 'field' && !isLeftOut(field) && !isHidden(target, field),
  );
  for (const field of fields) writeProperty(holder, target, field, place);
  const keysOf = (some: readonly FieldModel[]): string[] => some.map(({ key }) => key);
  listProperties(holder, target, keysOf(fields), keysOf(model.fields.filter(isLeftOut)));
  overwrite(KEYS.schema, [{ ...apiSchemaOf(target), name }], holder);
  writeRules(holder, definition, place);
}

/** The class's own `@ApiSchema`, which a subclass does not inherit. */
export function apiSchemaOf(target: Class): Options {
  const own = written<Options[]>(KEYS.schema, target);
  const isInherited = own === written(KEYS.schema, Reflect.getPrototypeOf(target) as object);
  return (isInherited ? undefined : own?.at(-1)) ?? {};
}
