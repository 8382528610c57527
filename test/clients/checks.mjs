// Each check returns what it found wrong, as sentences.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { validate } from 'nestjs-constraints';
import ts from 'typescript';
import { valuesWithin } from '../../src/declaration/model/walk.ts';
import { modelOf } from '../../src/declaration/read/read-class.ts';
import { isDto } from '../../src/declaration/record/recorded.ts';
import { FILE } from './cases/case.mjs';
import { resolved } from './documents.mjs';
import { dropsListedNull, GENERATORS } from './generators.mjs';

const SOURCE = new URL('../../src/', import.meta.url);

const json = (value) => JSON.stringify(value);

function misjudged(judge, name, takes, good, bad) {
  const isTaken = (value) => takes(JSON.parse(json(value)));
  return [
    ...good.filter((value) => !isTaken(value)).map((value) => `${name}: ${judge} refuses ${json(value)}`),
    ...bad.filter(isTaken).map((value) => `${name}: ${judge} takes ${json(value)}`),
  ];
}

/** Each exported rule and function that makes a type has a case of its name, and each kind of type is in a case. */
export async function checkCoverage(cases) {
  const families = readdirSync(new URL('constraints/', SOURCE)).filter((folder) => folder !== 'kit');
  const folders = [...families.map((family) => `constraints/${family}`), 'types', 'declaration/mapped'];
  const modules = await Promise.all(folders.map((folder) => import(new URL(`${folder}/index.ts`, SOURCE))));
  // The compiler makes sure that this table lists every kind.
  const [, table] = /const SCHEMAS\b.*\n([^}]+)/.exec(readFileSync(new URL('types/schemas.ts', SOURCE), 'utf8'));
  const kinds = [...table.matchAll(/^ {2}(\w+):/gm)].map(([, kind]) => kind);
  const fields = Object.values(cases).flatMap(({ type }) =>
    typeof type === 'function' && isDto(type) ? modelOf(type).fields : [],
  );
  const covered = new Set([
    ...Object.keys(cases).map((name) => name.split(',')[0]),
    ...fields.flatMap(valuesWithin).map(({ type }) => type.kind),
  ]);
  // `Upload` is the kind `file`.
  const wanted = [...modules.flatMap(Object.keys).filter((name) => name !== 'Upload'), ...kinds];
  return wanted.filter((name) => !covered.has(name)).map((name) => `${name} has no case in test/clients/cases/`);
}

/** The values are what their case calls them. A form's are left out, as its files are only marked. */
export function checkServer(cases) {
  return Object.entries(cases)
    .filter(([, each]) => each.in !== 'form')
    .flatMap(([name, { type, good, flagged = [], wrong, broken = [], unsaid = [] }]) =>
      misjudged(
        'validate',
        name,
        (value) => validate(type, value).valid,
        [...good, ...flagged],
        [...wrong, ...broken, ...unsaid],
      ),
    );
}

/** Ajv knows 3.0's `nullable`, but not its flags for open bounds. */
function withNumericBounds(_key, value) {
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' }))
    if (value?.[flag] === true) value[flag] = value[bound];
  return value;
}

export function checkAjv({ openapi, components }, trials) {
  const ajv = addFormats(
    new Ajv2020({ strict: false, logger: false, validateSchema: false, code: { optimize: false } }),
  );
  ajv.addSchema(JSON.parse(json({ components, trials: trials.map(({ schema }) => schema) }), withNumericBounds), 'api');
  return trials.flatMap(({ name, good, flagged = [], wrong, broken = [] }, index) => {
    const taken = openapi === '3.0.0' ? good : [...good, ...flagged];
    return misjudged(`Ajv on ${openapi}`, name, ajv.getSchema(`api#/trials/${index}`), taken, [...wrong, ...broken]);
  });
}

export function checkWords(document, trials) {
  return trials.flatMap(({ name, schema, words }) => {
    const { description, properties = {} } = resolved(schema, document);
    const shown = [description, ...Object.values(properties).map((property) => property.description)].join(' ');
    return words === undefined || shown.includes(words) ? [] : [`${name}: "${words}" is not in "${shown.trim()}"`];
  });
}

/** Writes a generator's client, and a file with one line for each value. It returns that file, and what each line tries. */
async function writeUses(generator, document, trials, folder) {
  mkdirSync(folder, { recursive: true });
  const { module, file, typeOf } = await GENERATORS[generator](structuredClone(document), folder);
  const lines = trials.flatMap(({ name, operation, part, good, flagged = [], wrong, isListed }) =>
    [...good, ...flagged, ...wrong].map((value, index, all) => ({
      label: `${name}: ${generator} on ${document.openapi}`,
      value: json(value).replaceAll(json(FILE), 'file'),
      type: typeOf(operation, part),
      compiles:
        index < all.length - wrong.length &&
        !(isListed && dropsListedNull(generator, document) && json(value).includes('null')),
    })),
  );
  const path = join(folder, 'uses.ts');
  const code = lines.map(({ type, value }) => `send<${type}>(${value});`);
  const declarations = [
    `import type * as api from '${module}';`,
    `declare const file: ${file};`,
    'declare function send<Type>(value: Type): void;',
  ];
  writeFileSync(path, [...code, ...declarations].join('\n'));
  return [path, lines];
}

/** One program has all the clients. */
export async function checkClients(documents, folder) {
  const files = new Map();
  for (const { name, document, trials } of documents) {
    for (const generator of Object.keys(GENERATORS)) {
      const own = join(folder, name, generator.replace('/', '-'));
      files.set(...(await writeUses(generator, document, trials, own)));
    }
  }
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const problems = [];
  for (const { file, start, messageText } of ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options))) {
    const line = files.get(file?.fileName)?.[file.getLineAndCharacterOfPosition(start).line];
    const message = ts.flattenDiagnosticMessageText(messageText, ' ');
    if (line) line.error = message;
    else problems.push(`${file?.fileName}: ${message}`);
  }
  for (const { label, value, compiles, error } of [...files.values()].flat()) {
    if (compiles && error) problems.push(`${label} refuses ${value}: ${error}`);
    if (!compiles && !error) problems.push(`${label} takes ${value}`);
  }
  return problems;
}
