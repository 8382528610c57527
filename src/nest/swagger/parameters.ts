// A route's parameters, in the form of `@ApiQuery`, `@ApiParam` and `@ApiHeader`.
import type { Class } from '../../declaration/class.js';
import { tagOnWire } from '../../declaration/model/field-keys.js';
import { isContainer, kindOf } from '../../declaration/model/kinds.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { FieldModel, InputModel } from '../../declaration/model/value-model.js';
import { asSent, branchesOf, classesIn } from '../../declaration/model/walk.js';
import { boundFields, modelOf } from '../../declaration/read/read-class.js';
import { forClients } from '../../export/dialects/client-shapes.js';
import { omit, pick } from '../../export/dialects/keywords.js';
import { toOpenApi } from '../../export/dialects/open-api-schema.js';
import { annotatedSchema, fieldPresence, type Presence, presenceOf } from '../../export/json-schema/input-schema.js';
import { demandedObjectRules } from '../../export/json-schema/object-schema.js';
import { conjoin } from '../../export/kit/conjoin.js';
import { GroupsInForce } from '../../export/kit/groups-in-force.js';
import { isClosed, type Place, type Writer } from '../../export/kit/writer.js';
import { defaultTagOf } from '../../types/union/pick.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { keywordsBesideShape, maskingKeys, withUserKeywords } from './model-metadata.js';
import { withGroupsNote } from './rule-notes.js';
import { KEYS, pluginMetadata, type SwaggerOptions } from './swagger-internals.js';
import { definesShape, isHidden, propertyOptions, withoutRepeatedType } from './user-options.js';

/** One value in a query, a path or the headers. */
export interface TextInput {
  readonly in: string;
  readonly name: string;
  readonly input: InputModel;
  readonly isRequired: boolean;
  readonly schema: JsonSchema;
  /** The DTO whose field it is, if it is one. */
  readonly owner?: Class;
}

const PARAMETER_OPTIONS = ['name', 'in', 'required', 'description', 'deprecated', 'examples'];
const ENCODING_OPTIONS = ['style', 'explode', 'allowEmptyValue', 'allowReserved'];
const STYLES = new Map([
  [',', 'form'],
  [' ', 'spaceDelimited'],
  ['|', 'pipeDelimited'],
]);

export function schemaPlaceOf({ declaration }: BoundParameter, writer: Writer): Place {
  return { writer, groups: GroupsInForce.including(declaration.groups, false) };
}

/** A pipe, such as `DefaultValuePipe`, may fill in what was not sent. */
export function parameterPresence({ input, declaration }: BoundParameter, place: Place): Presence {
  const presence = presenceOf(input, place);
  return { ...presence, isRequired: presence.isRequired && !declaration.hasPipes };
}

function textInput(location: string, input: InputModel, presence: Presence, place: Place): TextInput {
  const asText = { ...presence, takesNull: false, default: presence.default ?? undefined };
  const schema = annotatedSchema(input, asText, place);
  return { in: location, name: input.wireName, input, schema, isRequired: presence.isRequired || location === 'path' };
}

/** A rule across fields has no schema of its own here, so each of its fields names it. */
function fieldsOf(owner: Class, location: string, outside: Place): TextInput[] {
  const model = modelOf(owner);
  const place = { ...outside, groups: outside.groups.within(model) };
  const rules = demandedObjectRules(model, place);
  return boundFields(model)
    .filter((field) => !isHidden(owner, field) && !isClosed(field, place))
    .map((field) => {
      const own = textInput(location, field, fieldPresence(owner, field, place), place);
      const notes = place.writer.describe?.(
        rules.filter(({ fields }) => fields?.some(({ chain }) => chain[0] === field)),
      );
      return { ...own, owner, schema: withGroupsNote(conjoin([own.schema, notes]), field, place) };
    });
}

export function textInputsOf(parameter: BoundParameter, writer: Writer): TextInput[] {
  const { input, name, origin } = parameter;
  const location = origin.in as string;
  const outside = schemaPlaceOf(parameter, writer);
  if (name !== undefined)
    return [{ ...textInput(location, input, parameterPresence(parameter, outside), outside), name }];
  const [whole] = branchesOf(asSent(input)).filter((branch) => 'groups' in branch.type);
  const type = whole?.type;
  if (!whole || (type?.kind !== 'dto' && type?.kind !== 'union')) return [];
  const place = { writer, groups: outside.groups.nested(type.groups) };
  const fields = classesIn(whole).flatMap((owner) => fieldsOf(owner, location, place));
  if (type.kind === 'dto') return fields;
  // Parameters cannot depend on one another, so of a union only the tag can be required.
  const optional = fields.map((field) => ({ ...field, isRequired: location === 'path' }));
  if (type.tagOn === 'function') return optional;
  const schema = { type: 'string', ...(!type.otherwise && { enum: [...type.variants.keys()] }) };
  const tag = {
    in: location,
    name: tagOnWire(type),
    input: { ...input, from: undefined, type: { kind: 'string' } } as InputModel,
    schema,
  };
  return [{ ...tag, isRequired: location === 'path' || defaultTagOf(type) === undefined }, ...optional];
}

function encodingOf({ in: location, input }: TextInput): SwaggerOptions {
  if (location !== 'query') return {};
  const types = branchesOf(asSent(input)).map(({ type }) => type);
  if (types.length > 0 && types.every((type) => isContainer(type) && kindOf(type) !== 'list'))
    return { style: 'deepObject', explode: true };
  const style = STYLES.get(input.split ?? '');
  return style ? { style, explode: false } : {};
}

/** Swagger makes a parameter of its own from each property of a DTO, and merges the one of the same name over it. */
function reflectedKeys({ owner, input }: TextInput): object {
  if (!owner) return {};
  const { key } = input as FieldModel;
  return {
    ...pluginMetadata(owner)[key],
    ...(Reflect.getMetadata(KEYS.property, owner.prototype as object, key) as object),
  };
}

/** `declared` is the user's own decorator for this parameter. */
export function parameterOptions(text: TextInput, declared: SwaggerOptions | undefined): SwaggerOptions {
  const { input, owner } = text;
  const { schema: userSchema, ...fromUser } = {
    ...(owner && omit(propertyOptions(owner, input as FieldModel), ['nullable', 'link'])),
    // A header's name stays ours, since before version 12 Swagger would show both spellings.
    ...(declared && omit(withoutRepeatedType(declared, input), ['name'])),
  } as SwaggerOptions & { schema?: JsonSchema };
  const { description, ...schema } = toOpenApi(text.schema);
  const ours = {
    name: text.name,
    in: text.in,
    required: text.isRequired,
    ...(description !== undefined && { description }),
  };
  const always = text.in === 'path' ? { required: true } : {};
  const sameType = userSchema?.type === schema.type || (userSchema?.type === 'number' && schema.type === 'integer');
  if (definesShape(fromUser) || (userSchema && !(sameType && schema.type))) {
    const shape = userSchema ? { schema: userSchema } : fromUser.content ? {} : keywordsBesideShape(schema, fromUser);
    return maskingKeys(reflectedKeys(text), { ...ours, ...shape, ...fromUser, ...always });
  }
  const outside = Object.keys(fromUser).filter(
    (key) => [...PARAMETER_OPTIONS, ...ENCODING_OPTIONS].includes(key) || key.startsWith('x-'),
  );
  const merged = forClients(withUserKeywords(schema, { ...omit(fromUser, outside), ...userSchema }));
  // Swagger leaves a schema alone only next to a primitive type.
  const options = { ...ours, ...encodingOf(text), ...pick(fromUser, outside), ...always, type: String, schema: merged };
  return maskingKeys(reflectedKeys(text), options);
}

/** Header names are case-insensitive. */
export function isSameParameter(first: { in?: unknown; name?: unknown }, second: typeof first): boolean {
  const spelling = ({ name }: typeof first): unknown => (first.in === 'header' ? String(name).toLowerCase() : name);
  return first.in === second.in && (first.in === 'body' || spelling(first) === spelling(second));
}
