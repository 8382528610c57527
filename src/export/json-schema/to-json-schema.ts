import { type Group, readGroups } from '../../declaration/model/groups.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { classesIn } from '../../declaration/model/walk.js';
import { reachableModels } from '../../declaration/read/reachable.js';
import { readReference } from '../../declaration/read/read-input.js';
import type { TypeReference } from '../../declaration/record/type-reference.js';
import { demandKnownOptions } from '../../engine/settings.js';
import { GroupsInForce } from '../groups-in-force.js';
import { type Definition, Definitions } from './definitions.js';
import { objectSchema } from './object-schema.js';
import { valueSchema } from './value-schema.js';
import type { Writer } from './writer.js';

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** The groups whose rules it says besides those of `Default`. */
  groups?: readonly Group[];
}

/**
 * A JSON Schema, draft 2020-12, for the JSON that binds to this type. It never refuses what `validate` accepts, and it
 * leaves out the rules that a schema cannot say. Nested classes are under `$defs`. Each call gives a new object.
 */
export function toJsonSchema(type: TypeReference, options: JsonSchemaOptions = {}): JsonSchema {
  const { groups: named = [], ...others } = options;
  demandKnownOptions(others, 'toJsonSchema');
  const groups = GroupsInForce.including(readGroups(named), true);
  const input = readReference(type);
  const definitions = new Definitions(GroupsInForce.including([], true), ({ name }) =>
    name.replaceAll(/[^\p{L}\p{N}_.-]/gu, ''),
  );
  for (const { target } of reachableModels(classesIn(input))) definitions.reserve(target);
  const root = input.type.kind === 'dto' ? definitions.find(input.type.target, groups) : undefined;
  const writer: Writer = {
    refer(target, inside) {
      const definition = definitions.find(target, inside);
      return { $ref: definition === root ? '#' : `#/$defs/${encodeURIComponent(definition.name)}` };
    },
  };
  const write = (definition: Definition): JsonSchema =>
    objectSchema(definition.model, { writer, groups: definition.groups });

  const schema = root ? write(root) : valueSchema(input, { writer, groups });
  const $defs: [string, JsonSchema][] = [];
  // Writing one may ask for more, which the loop then comes to.
  for (const definition of definitions.all) if (definition !== root) $defs.push([definition.name, write(definition)]);
  const document = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...schema,
    ...($defs.length > 0 && { $defs: Object.fromEntries($defs) }),
  };
  // A constraint may hand out the same keywords each time, and the caller is free to change what it gets.
  return JSON.parse(JSON.stringify(document)) as JsonSchema;
}
