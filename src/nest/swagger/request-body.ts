// A route's body, in the form of `@ApiBody`.
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { asSent, includesNull } from '../../declaration/model/walk.js';
import { conjoin } from '../../export/json-schema/conjoin.js';
import { annotatedSchema } from '../../export/json-schema/input-schema.js';
import type { Writer } from '../../export/json-schema/writer.js';
import type { Parameter } from '../request/parameter.js';
import { toOpenApi } from '../../export/dialects/open-api-schema.js';
import { parameterPresence, placeOf } from './parameters.js';
import type { Options } from './swagger-internals.js';
import { givesShape, withoutRepeatedType } from './user-options.js';

/** The whole body, or for `@Body('name')` the object that has that key. */
function partSchema(parameter: Parameter, writer: Writer): JsonSchema {
  const { input, name } = parameter;
  const place = placeOf(parameter, writer);
  const { type } = asSent(input);
  const takesNull = type.kind === 'either' && includesNull(type);
  if (name === undefined) return annotatedSchema(input, { isRequired: true, takesNull }, place);
  const presence = parameterPresence(parameter, place);
  const properties = { [name]: annotatedSchema(input, presence, place) };
  return { type: 'object', properties, ...(presence.isRequired && { required: [name] }) };
}

/** `declared` is the user's own `@ApiBody`, whose type is `String` where it names none. */
export function bodyOptions(parts: readonly Parameter[], declared: Options | undefined, writer: Writer): Options {
  const { input } = parts.find(({ name }) => name === undefined) ?? (parts[0] as Parameter);
  const theirs = withoutRepeatedType(declared ?? {}, input, [String]);
  if (declared && (givesShape(theirs) || theirs.schema)) return declared;
  const schema = toOpenApi(conjoin(parts.map((part) => partSchema(part, writer))));
  return { in: 'body', required: true, ...theirs, type: String, schema };
}
