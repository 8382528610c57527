// The reply to a bad request and that of `@Returns`, added to the responses that a route has already.
import type { Class } from '../../declaration/class.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { forClients } from '../../export/dialects/client-shapes.js';
import { omit } from '../../export/dialects/keywords.js';
import { toOpenApi } from '../../export/dialects/open-api-schema.js';
import { annotatedSchema } from '../../export/json-schema/input-schema.js';
import { GroupsInForce } from '../../export/kit/groups-in-force.js';
import type { Writer } from '../../export/kit/writer.js';
import { type ERROR_FORMATS, SPRING_STATUS } from '../errors/error-formats.js';
import type { DeclaredReply } from '../replies/declared-reply.js';
import { pluginMetadata, KEYS, type SwaggerOptions, successStatusOf, userMetadata } from './swagger-internals.js';

type Responses = Record<string, SwaggerOptions | undefined>;

function objectWith(properties: JsonSchema, optional: JsonSchema = {}): JsonSchema {
  return { type: 'object', properties: { ...properties, ...optional }, required: Object.keys(properties) };
}

const text = (example: string): JsonSchema => ({ type: 'string', example });

export const ERROR_SCHEMAS: Record<keyof typeof ERROR_FORMATS, (status: number, reason: string) => JsonSchema> = {
  spring: () =>
    objectWith({
      status: { type: 'string', enum: [SPRING_STATUS] },
      response: {
        type: 'object',
        description: 'The messages, by the path of the value that earned them.',
        additionalProperties: { type: 'string' },
      },
    }),
  problem: (status, reason) =>
    objectWith({
      type: text('about:blank'),
      title: text(reason),
      status: { type: 'integer', example: status },
      detail: text('The request is not valid.'),
      errors: {
        type: 'array',
        items: objectWith(
          { pointer: { type: 'string' }, detail: { type: 'string' }, code: { type: 'string' } },
          { in: { type: 'string', enum: ['body', 'query', 'path', 'header'] } },
        ),
      },
    }),
  nest: (status, reason) =>
    objectWith({
      statusCode: { type: 'integer', example: status },
      error: text(reason),
      message: { type: 'array', items: { type: 'string' } },
    }),
};

/** Swagger shows a success by itself, or from the plugin's metadata file, only while a route has no other response. */
function defaultResponses(controller: Class, method: string, handler: object): Responses {
  const { responses: thrown = [], ...found } = pluginMetadata(controller)[method] ?? {};
  const success = omit(found, ['summary', 'deprecated', 'tags', 'description']);
  const entries = [success, ...(thrown as SwaggerOptions[])].map(
    ({ status = successStatusOf(handler), type, ...rest }) => [
      status,
      { description: '', ...rest, ...(Array.isArray(type) ? { type: type[0] as unknown, isArray: true } : { type }) },
    ],
  );
  return Object.fromEntries(entries) as Responses;
}

const BODY_OPTIONS = ['type', 'isArray', 'schema', 'content', 'standardSchema'];

/** What `@Returns` sends. Null is left out, as Nest sends no body for it. */
export function successResponse({ input, groups }: DeclaredReply, writer: Writer): SwaggerOptions {
  const place = { writer, groups: GroupsInForce.including(groups, false) };
  return { schema: forClients(toOpenApi(annotatedSchema(input, { isRequired: true, takesNull: false }, place))) };
}

/**
 * The route's own responses. `success` replaces the body that the user or the CLI plugin declared for the success
 * status, since it is what is sent.
 */
export function responsesOf(
  controller: Class,
  method: string,
  handler: object,
  success: SwaggerOptions | undefined,
): Responses {
  const own = userMetadata<Responses>(KEYS.responses, handler) ?? defaultResponses(controller, method, handler);
  const status = successStatusOf(handler);
  return success
    ? { ...own, [status]: { description: '', ...omit(own[status] ?? {}, BODY_OPTIONS), ...success } }
    : own;
}

/** The user's own response for that status keeps its description, and its body if it has one. */
export function withError(own: Responses, error: SwaggerOptions, status: number, controller: Class): Responses {
  const fromUser = own[status] ?? userMetadata<Responses>(KEYS.responses, controller)?.[status];
  const hasBody = ['type', 'schema', 'content', 'standardSchema', 'example', 'examples'].some((key) => fromUser?.[key]);
  if (hasBody) return own;
  return { ...own, [status]: { ...error, ...fromUser, description: fromUser?.description || error.description } };
}
