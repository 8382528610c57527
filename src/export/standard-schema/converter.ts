// `~standard.jsonSchema`: the input's and the output's schema, in the dialect that a library asks for.
import type { Group } from '../../declaration/model/groups.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { TypeReference } from '../../declaration/record/type-reference.js';
import { forClients } from '../dialects/client-shapes.js';
import { toDraft07 } from '../dialects/draft-07.js';
import { componentName, toOpenApi } from '../dialects/open-api-schema.js';
import { type Dialect, DRAFT_2020_12, INPUT, schemaDocument } from '../json-schema/to-json-schema.js';
import { OUTPUT } from './output-schema.js';

const DRAFT_07: Dialect = {
  ...DRAFT_2020_12,
  $schema: 'http://json-schema.org/draft-07/schema#',
  definitionsKey: 'definitions',
  translate: toDraft07,
};

/** Its definitions become components, where they must not replace the class's own or those of the other side. */
function openApi(suffix: string): Dialect {
  return {
    definitionsKey: 'definitions',
    isEmbedded: true,
    spell: componentName,
    suffix,
    translate: (schema) => forClients(toOpenApi(schema, 'branch')),
  };
}

export function convert(
  type: TypeReference,
  groups: readonly Group[],
  side: 'Input' | 'Output',
  target: string,
): JsonSchema {
  const dialects = new Map([
    ['draft-2020-12', DRAFT_2020_12],
    ['draft-07', DRAFT_07],
    ['openapi-3.0', openApi(side)],
  ]);
  const dialect = dialects.get(target);
  if (!dialect)
    throw new Error(`There is no JSON Schema for '${target}'. Ask for one of ${[...dialects.keys()].join(', ')}.`);
  return schemaDocument(type, groups, side === 'Input' ? INPUT : OUTPUT, dialect);
}
