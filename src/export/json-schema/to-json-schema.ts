import type { Class } from '../../declaration/class.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { classesIn, withoutResult } from '../../declaration/model/walk.js';
import { reachableModels } from '../../declaration/read/reachable.js';
import { readReference } from '../../declaration/read/read-root.js';
import type { TypeReference } from '../../declaration/record/type-reference.js';
import { demandKnownOptions } from '../../engine/settings.js';
import { GroupsInForce } from '../kit/groups-in-force.js';
import { type NamedEnum, namedEnumsIn } from '../kit/named-enums.js';
import { listed } from '../kit/widen.js';
import type { Writer } from '../kit/writer.js';
import { type Definition, Definitions } from './definitions.js';
import { objectSchema } from './object-schema.js';
import { elementSchema } from './value-schema.js';

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** The groups whose rules the schema includes, besides those of `Default`. They also open `@OnlyInGroups` fields. */
  groups?: readonly Group[];
}

/** Which value a schema describes: the one that is sent, or the one that is bound. */
export interface Side {
  readonly isOutput: boolean;
  readonly objectSchema: typeof objectSchema;
  readonly valueSchema: typeof elementSchema;
}

export const INPUT: Side = { isOutput: false, objectSchema, valueSchema: elementSchema };

/** How a document is written out. */
export interface Dialect {
  readonly $schema?: string;
  readonly definitionsKey: string;
  /** Whether the schema is put inside another document, so that `#` is not its root. */
  readonly isEmbedded?: boolean;
  /** Appended to the name of each definition. */
  readonly suffix?: string;
  readonly spell: (name: string) => string;
  readonly translate: (schema: JsonSchema) => JsonSchema;
}

export const DRAFT_2020_12: Dialect = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  definitionsKey: '$defs',
  spell: (name) => name,
  translate: (schema) => schema,
};

export function schemaDocument(type: TypeReference, named: readonly Group[], side: Side, dialect: Dialect): JsonSchema {
  const { $schema, definitionsKey, isEmbedded, suffix = '', spell, translate } = dialect;
  const groups = GroupsInForce.including(readGroups(named), true);
  const { isOutput } = side;
  const input = isOutput ? readReference(type) : withoutResult(readReference(type));
  const baseName = ({ name }: Class): string => spell(name.replaceAll(/[^\p{L}\p{N}_.-]/gu, ''));
  const definitions = new Definitions(GroupsInForce.including([], true), baseName, spell);
  const models = reachableModels(classesIn(input));
  for (const { target } of models) definitions.reserve(target);
  for (const each of namedEnumsIn([input, ...models.flatMap(({ fields }) => fields)])) definitions.reserveEnum(each);
  const root = input.type.kind === 'dto' ? definitions.find(input.type, groups) : undefined;
  const referred = new Set<Definition>();
  const enums = new Set<NamedEnum>();
  const referenceTo = (name: string): JsonSchema => ({
    $ref: `#/${definitionsKey}/${encodeURIComponent(name + suffix)}`,
  });
  const writer: Writer = {
    isOutput,
    refer(nested, inside) {
      const definition = definitions.find(nested, inside);
      if (definition === root && !isEmbedded) return { $ref: '#' };
      referred.add(definition);
      return referenceTo(definition.name);
    },
    referToEnum(each) {
      enums.add(definitions.reserveEnum(each));
      return referenceTo(each.name);
    },
  };
  const write = (definition: Definition): JsonSchema =>
    translate(side.objectSchema(definition.model, { writer, groups: definition.groups }, definition.tag));

  const schema = root ? write(root) : translate(side.valueSchema(input, { writer, groups }));
  const entries: [string, JsonSchema][] = [];
  // Writing a definition may add more to `referred`, which this loop then visits.
  for (const definition of referred) entries.push([definition.name + suffix, write(definition)]);
  for (const { name, members } of enums) entries.push([name + suffix, translate(listed(members))]);
  const document = { $schema, ...schema, ...(entries.length > 0 && { [definitionsKey]: Object.fromEntries(entries) }) };
  // A constraint may return the same object each time, and the caller is free to change what it gets.
  return JSON.parse(JSON.stringify(document)) as JsonSchema;
}

/**
 * A JSON Schema, draft 2020-12, for the JSON that binds to this type. It never refuses what `validate` accepts, and it
 * leaves out the rules that a schema cannot express. Nested classes are under `$defs`. Each call returns a new object.
 */
export function toJsonSchema(type: TypeReference, options: JsonSchemaOptions = {}): JsonSchema {
  const { groups: named = [], ...others } = options;
  demandKnownOptions(others, 'toJsonSchema');
  return schemaDocument(type, named, INPUT, DRAFT_2020_12);
}
