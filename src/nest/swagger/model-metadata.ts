// Writes a class's schema into the metadata from which Swagger makes a component.
import { type Class, lineageOf } from '../../declaration/class.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { forClients, rulesForClients } from '../../export/dialects/client-shapes.js';
import { COMBINATORS, omit, pick, withoutSiblings } from '../../export/dialects/keywords.js';
import { BOUNDS, SIZES, toOpenApi } from '../../export/dialects/open-api-schema.js';
import type { Definition } from '../../export/json-schema/definitions.js';
import { fieldPresence, fieldSchema } from '../../export/json-schema/input-schema.js';
import { acrossFieldsSchema, demandedObjectRules } from '../../export/json-schema/object-schema.js';
import { demandedRules } from '../../export/json-schema/value-schema.js';
import { isClosed, type Place, type Writer } from '../../export/kit/writer.js';
import { withGroupsNote, withVariantsNote } from './rule-notes.js';
import {
  pluginMetadata,
  keepsTypeBesideCombinator,
  KEYS,
  listProperties,
  type SwaggerOptions,
  overrideMetadata,
  userMetadata,
} from './swagger-internals.js';
import { definesShape, hasApiProperty, isHidden, propertyOptions } from './user-options.js';

const ANNOTATIONS = ['title', 'description', 'default', 'readOnly', 'writeOnly'];

/** Hides the keys of `others` when Swagger merges these options over them. */
export function maskingKeys(others: object | undefined, options: SwaggerOptions): SwaggerOptions {
  return { ...Object.fromEntries(Object.keys(others ?? {}).map((key) => [key, undefined])), ...options };
}

/** Swagger reads `required` as its own option, and beside a combinator it drops or moves the type. */
function wrappedInAllOf(schema: JsonSchema): JsonSchema {
  const hasCombinator = COMBINATORS.some((key) => key in schema);
  const isTypeSafe = schema.type === undefined || (schema.type === 'object' && keepsTypeBesideCombinator());
  const isAtRisk = 'required' in schema || (hasCombinator && !isTypeSafe);
  return isAtRisk ? { allOf: [omit(schema, ANNOTATIONS)], ...pick(schema, ANNOTATIONS) } : schema;
}

/** What is still true of a value whose shape the user gave. */
export function keywordsBesideShape(schema: JsonSchema, options: SwaggerOptions): SwaggerOptions {
  const isText = schema.type === 'string' && [String, 'string'].includes(options.type as string);
  return pick(schema, [
    ...ANNOTATIONS,
    ...BOUNDS,
    ...SIZES,
    ...(isText && !options.enumName ? ['format', 'pattern'] : []),
  ]);
}

/** The user's keywords over ours. A bound of theirs is inclusive unless they say otherwise. */
export function withUserKeywords(ours: JsonSchema, fromUser: SwaggerOptions): JsonSchema {
  const replaced = [
    ...('minimum' in fromUser ? ['exclusiveMinimum'] : []),
    ...('maximum' in fromUser ? ['exclusiveMaximum'] : []),
  ];
  return withoutSiblings({ ...omit(ours, replaced), ...fromUser });
}

function writeProperty(holder: Class, target: Class, field: FieldModel, place: Place): void {
  const presence = fieldPresence(target, field, place);
  const given = propertyOptions(target, field);
  // A file that `@UploadedFile()` takes is not bound, and the client sends it all the same.
  const isUpload =
    field.unbound !== undefined &&
    [given, given.items as SwaggerOptions | undefined].some((each) => each?.format === 'binary');
  // Where the rules cannot tell, `@ApiProperty` means required, as it does without us.
  const isUndecided = isUpload || (!field.unbound && demandedRules(field, place).some((rule) => rule.asksAboutAbsent));
  const isRequired = presence.isRequired || (isUndecided && place.groups.opens(field) && hasApiProperty(target, field));
  const { name = field.wireName, required = isRequired, ...fromUser } = given;
  // Only class-validator knows whether its rules take null, so only the user's `nullable` counts, as it does without us.
  const isBridged = demandedRules(field, place).some((rule) => rule.name === 'FromClassValidator');
  const takesNull = typeof fromUser.nullable === 'boolean' ? fromUser.nullable : presence.takesNull && !isBridged;
  const style = keepsTypeBesideCombinator() ? 'flag' : 'branch';
  const isWriteOnly = !field.unbound && place.writer.isNeverSent?.(target, field.key) === true;
  const schema = toOpenApi(
    {
      ...omit(
        withGroupsNote(
          withVariantsNote(fieldSchema(field, { ...presence, takesNull }, place), field, target, place),
          field,
          place,
        ),
        isUpload ? ['readOnly'] : [],
      ),
      ...(isWriteOnly && { writeOnly: true }),
    },
    style,
  );
  const prototype = holder.prototype as object;
  let options: SwaggerOptions;
  let explicit = userMetadata<string[]>(KEYS.explicitOptions, target.prototype as object, field.key) ?? [];
  if (definesShape(fromUser)) {
    options = withUserKeywords(keywordsBesideShape(schema, fromUser), fromUser);
  } else {
    const ours = wrappedInAllOf(forClients(schema));
    // The schema says what `nullable` does already, and the flag is not valid without a type.
    const merged = withUserKeywords(ours, 'type' in ours ? fromUser : omit(fromUser, ['nullable']));
    // Swagger refuses a property without a type, but drops the type again beside the key of a combinator.
    options = 'type' in merged ? merged : { anyOf: undefined, ...merged, type: 'object' };
    explicit = 'type' in merged ? ['type', 'additionalProperties'] : [];
  }
  const guesses = pluginMetadata(target)[field.key];
  const masked = maskingKeys(guesses && { ...guesses, isArray: true }, { ...options, name, required });
  overrideMetadata(KEYS.property, masked, prototype, field.key);
  overrideMetadata(KEYS.explicitOptions, explicit, prototype, field.key);
}

/** Swagger adds a class's extensions to its schema whatever their names, and those of its parents too. */
function writeRules(holder: Class, { model, tag }: Definition, place: Place): void {
  const parents = lineageOf(holder).slice(1);
  const inherited = parents.map((link) => Reflect.getOwnMetadata(KEYS.extension, link) as SwaggerOptions | undefined);
  const fromUser = lineageOf(model.target).map((link) => userMetadata<SwaggerOptions>(KEYS.extension, link));
  const extension = maskingKeys(Object.assign({}, ...inherited) as SwaggerOptions, {
    ...place.writer.describe?.(demandedObjectRules(model, place)),
    ...rulesForClients(toOpenApi(acrossFieldsSchema(model, place))),
    ...(model.unknownProperties === 'keep' && { additionalProperties: true }),
    ...(model.unknownProperties === 'reject' && tag === undefined && { additionalProperties: false }),
    ...(Object.assign({}, ...fromUser.toReversed()) as SwaggerOptions),
  });
  overrideMetadata(KEYS.extension, extension, holder);
}

/** What Swagger makes of a class's properties. */
export type ModelUsage = 'component' | 'parameters';

/** `holder` is the class itself, or a subclass that stands for it. Its parents must have been written before it. */
export function writeModel(holder: Class, definition: Definition, writer: Writer, usage: ModelUsage): void {
  const { model, groups, name } = definition;
  const { target } = model;
  const place = { writer, groups };
  const isLeftOut = (field: FieldModel): boolean =>
    isClosed(field, place) ||
    (field.unbound !== undefined &&
      (usage === 'parameters' ||
        writer.isNeverSent?.(target, field.key) === true ||
        (field.unbound === 'alone' && !hasApiProperty(target, field))));
  const fields = model.fields.filter(
    (field) => field.access === 'field' && !isLeftOut(field) && !isHidden(target, field),
  );
  for (const field of fields) writeProperty(holder, target, field, place);
  const keysOf = (some: readonly FieldModel[]): string[] => some.map(({ key }) => key);
  listProperties(holder, target, keysOf(fields), keysOf(model.fields.filter(isLeftOut)));
  overrideMetadata(KEYS.schema, [{ ...apiSchemaOf(target), name }], holder);
  writeRules(holder, definition, place);
}

/** The class's own `@ApiSchema`, which a subclass does not inherit. */
export function apiSchemaOf(target: Class): SwaggerOptions {
  const own = userMetadata<SwaggerOptions[]>(KEYS.schema, target);
  const isInherited = own === userMetadata(KEYS.schema, Reflect.getPrototypeOf(target) as object);
  return (isInherited ? undefined : own?.at(-1)) ?? {};
}
