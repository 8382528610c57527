// A route's body, in the form of `@ApiBody`.
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { asSent, mayBeContainer, namesNull } from '../../declaration/model/walk.js';
import { boundFields, nestedModel } from '../../declaration/read/read-class.js';
import { forClients } from '../../export/dialects/client-shapes.js';
import { toOpenApi } from '../../export/dialects/open-api-schema.js';
import { annotatedSchema } from '../../export/json-schema/input-schema.js';
import { conjoin } from '../../export/kit/conjoin.js';
import { isClosed, type Writer } from '../../export/kit/writer.js';
import { FileParameter } from '../files/file-parameter.js';
import { takesFiles } from '../files/route-files.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { holdsFiles } from '../parameters/holds-files.js';
import { parameterPresence, schemaPlaceOf } from './parameters.js';
import { keepsTypeBesideCombinator, type SwaggerOptions } from './swagger-internals.js';
import { definesShape, withoutRepeatedType } from './user-options.js';

/** The whole body, or for `@Body('name')` the object that has that key. */
function partSchema(parameter: BoundParameter, writer: Writer): JsonSchema {
  const { name } = parameter;
  const input = parameter instanceof FileParameter ? parameter.sentInput : parameter.input;
  const place = schemaPlaceOf(parameter, writer);
  const { type } = asSent(input);
  const takesNull = namesNull(type);
  if (name === undefined) return annotatedSchema(input, { isRequired: true, takesNull }, place);
  const presence = parameterPresence(parameter, place);
  const properties = { [name]: annotatedSchema(input, presence, place) };
  return { type: 'object', properties, ...(presence.isRequired && { required: [name] }) };
}

/** Without this, Swagger UI joins a form's list with commas. Older versions of Swagger have no such option. */
function listEncoding(parts: readonly BoundParameter[], writer: Writer): SwaggerOptions {
  if (!parts.some(takesFiles) || !keepsTypeBesideCombinator()) return {};
  const fields = parts.flatMap((part): readonly InputModel[] => {
    const { input, name } = part;
    const { type } = asSent(input);
    return name !== undefined
      ? [{ ...input, wireName: name }]
      : type.kind === 'dto'
        ? boundFields(nestedModel(type)).filter((field) => !isClosed(field, schemaPlaceOf(part, writer)))
        : [];
  });
  const lists = fields.filter((field) => {
    const { type } = asSent(field);
    return type.kind === 'list' && !mayBeContainer(type.element) && !holdsFiles(type.element);
  });
  const encoding = Object.fromEntries(lists.map(({ wireName }) => [wireName, { style: 'form', explode: true }]));
  return lists.length > 0 ? { encoding } : {};
}

/** `declared` is the user's own `@ApiBody`, whose type is `String` where it names none. */
export function bodyOptions(
  parts: readonly BoundParameter[],
  declared: SwaggerOptions | undefined,
  writer: Writer,
): SwaggerOptions {
  const { input } = parts.find(({ name }) => name === undefined) ?? (parts[0] as BoundParameter);
  const fromUser = withoutRepeatedType(declared ?? {}, input, [String]);
  if (declared && (definesShape(fromUser) || fromUser.schema)) return declared;
  const schema = forClients(toOpenApi(conjoin(parts.map((part) => partSchema(part, writer)))));
  return { in: 'body', required: true, ...listEncoding(parts, writer), ...fromUser, type: String, schema };
}
