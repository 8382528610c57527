// Holds the Swagger documents of `swagger-app.mjs`, as one project's Nest makes them, to Redocly's linter and to Ajv.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BaseResolver, createConfig, lintFromString } from '@redocly/openapi-core';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';

const APP = 'swagger-app.mjs';

/** The rules that judge what this library writes. The linter's others ask for summaries, servers and the like. */
const RULES = [
  'struct',
  'no-unresolved-refs',
  'no-unused-components',
  'no-enum-type-mismatch',
  'no-duplicated-enum-values',
  'no-schema-type-mismatch',
  'no-invalid-media-type-examples',
  'no-invalid-parameter-examples',
  'no-invalid-schema-examples',
  'nullable-type-sibling',
  'operation-parameters-unique',
  'path-parameters-defined',
  'spec-components-invalid-map-name',
  'spec-ref-siblings',
  'spec-strict-refs',
];

/** By component and field: what the server takes, then what it refuses. */
const VALUES = {
  Scalars: {
    contact: [
      [null, 'a@example.com', '+12025550123'],
      ['a', 1],
    ],
    code: [
      [null, 'ab'],
      ['abc', 'A1'],
    ],
    notAdmin: [
      [null, 'guest'],
      ['admin', 1],
    ],
    outer: [
      [null, -1, 10],
      [0, '10'],
    ],
    price: [
      [null, 0.5],
      [0, 9.5],
    ],
    count: [[2], [null, 3]],
    colour: [[null, 'red'], ['green']],
    role: [[null, 'admin'], ['owner']],
    agreed: [[null, true], [false]],
    nothing: [[null], ['a']],
  },
  Containers: {
    item: [[{ name: 'a' }], [{}, 1]],
    tags: [
      [null, ['a']],
      [['a', 'b'], ['long'], 'a'],
    ],
    scores: [
      [null, { a: 1 }],
      [{ a: 1, b: 2 }, 'a'],
    ],
    payment: [[{ kind: 'card' }], [{ kind: 'cash' }]],
    loose: [[{ type: 'item', name: 'a' }], [{ name: 'a' }]],
  },
};
const OPTIONAL_OBJECTS = ['item', 'described', 'payment', 'loose', 'owned'];

/** The linter would fetch a reference to another document. */
class OfflineResolver extends BaseResolver {
  loadExternalRef(reference) {
    return Promise.reject(new Error(`${reference} is outside the document.`));
  }
}

async function lint(document) {
  const config = await createConfig({ rules: Object.fromEntries(RULES.map((rule) => [rule, 'error'])) });
  const source = JSON.stringify(document);
  const problems = await lintFromString({ source, config, externalRefResolver: new OfflineResolver() });
  return problems.map(({ ruleId, message, location }) => `${ruleId} at ${location[0].pointer}: ${message}`);
}

/** Ajv knows 3.0's `nullable`, but not its flags for open bounds. */
function withNumericBounds(_key, value) {
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }))
    if (value?.[flag] === true) value[flag] = value[bound];
  return value;
}

/** Compiles every component, and gives a test of a value against a field's schema. */
function compile({ components }) {
  const ajv = addFormats(new Ajv({ strict: false, logger: false }));
  ajv.addSchema(JSON.parse(JSON.stringify({ components }), withNumericBounds), 'api');
  const at = (path) => ajv.compile({ $ref: `api#/components/schemas/${path}` });
  for (const [name, schema] of Object.entries(components.schemas)) assert.ok(at(name), JSON.stringify(schema));
  return (name, field, value) => at(`${name}/properties/${field}`)(value);
}

function checkValues(document, nestVersion) {
  const takes = compile(document);
  for (const [name, fields] of Object.entries(VALUES)) {
    for (const [field, [good, bad]] of Object.entries(fields)) {
      const taken = [...good, ...bad].filter((value) => takes(name, field, value));
      assert.deepEqual({ [field]: taken }, { [field]: good });
    }
  }
  // Swagger 12 keeps the usual `nullable` beside a reference, which Ajv does not apply to the schema referred to.
  const isFlagged = nestVersion >= 12 && document.openapi === '3.0.0';
  const { properties } = document.components.schemas.Containers;
  const takesNull = (field) => (isFlagged && properties[field].nullable) || takes('Containers', field, null);
  assert.deepEqual(OPTIONAL_OBJECTS.filter(takesNull), OPTIONAL_OBJECTS);
}

function checkUnbound({ components, paths }) {
  const { properties, required } = components.schemas.Account;
  assert.deepEqual([Object.keys(properties), properties.id.readOnly, required], [['name', 'id'], true, ['name']]);
  const names = (path) => paths[path].get.parameters.map(({ name }) => name).sort();
  assert.deepEqual(names('/search'), ['filter', 'ids', 'page', 'x-key']);
  assert.deepEqual(names('/accounts'), ['name']);
}

function checkFiles({ components, paths }) {
  const [albums, photos] = ['/albums', '/photos'].map((path) => paths[path].post.requestBody.content);
  assert.deepEqual([albums, photos].flatMap(Object.keys), ['multipart/form-data', 'multipart/form-data']);
  const { cover, papers } = components.schemas.Album.properties;
  assert.deepEqual([cover.format, papers.items.format], ['binary', 'binary']);
  assert.match(JSON.stringify(photos), /"photo":\{"type":"string","format":"binary"\}/);
}

/** `project` has the library, Nest, its Express platform and Swagger installed. It gives how many documents passed. */
export async function checkSwaggerDocuments(project, nestVersion) {
  cpSync(new URL(APP, import.meta.url), join(project, APP));
  let passed = 0;
  for (const version of nestVersion >= 12 ? ['3.0.0', '3.1.0'] : ['3.0.0']) {
    const options = { cwd: project, timeout: 120_000, maxBuffer: 2 ** 26 };
    const { stdout } = await promisify(execFile)(process.execPath, [APP, version], options);
    const { preview, ...byFormat } = JSON.parse(stdout);
    for (const document of Object.values(byFormat)) {
      assert.deepEqual(await lint(document), []);
      checkValues(document, nestVersion);
      checkUnbound(document);
      checkFiles(document);
      passed++;
    }
    assert.deepEqual(preview, byFormat.spring);
    passed++;
  }
  return passed;
}
