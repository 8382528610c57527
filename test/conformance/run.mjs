// Runs a file of conformance vectors against the built package: npm run build && node test/conformance/run.mjs <file>
//
// The file is a JSON list of rows such as {"constraint":"Size","args":[{"max":2}],"value":"abc","valid":false}.
// {"$regexp":"…","flags":"…"} stands for a RegExp and {"$bigint":"…"} for a bigint.
// The rows of an extras.json beside the file are run too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import * as library from 'nestjs-constraints/core';

const { DeclarationError, recordOf, Valid, validate } = library;
const EXPORTS = new Map(Object.entries(library));

const SCALAR_TYPES = { string: String, number: Number, boolean: Boolean, bigint: BigInt };
const ALL_TYPES = [...Object.values(SCALAR_TYPES), Date, [Object], recordOf(Object)];

function revive(_key, value) {
  if (typeof value?.$regexp === 'string') return new RegExp(value.$regexp, value.flags);
  return typeof value?.$bigint === 'string' ? BigInt(value.$bigint) : value;
}

function typeOf(value) {
  return SCALAR_TYPES[typeof value] ?? (Array.isArray(value) ? [Object] : recordOf(Object));
}

function violationsOf({ constraint, args = [], value }, type) {
  class Subject {}
  Valid(() => type)(Subject.prototype, 'value');
  EXPORTS.get(constraint)(...args)(Subject.prototype, 'value');
  return validate(Subject, { value }).violations;
}

/** Null has no type of its own, so it is tried on every type that the constraint accepts. */
function outcomesOf(row) {
  if (row.value !== null) return [violationsOf(row, typeOf(row.value))];
  const refusals = [];
  const outcomes = ALL_TYPES.flatMap((type) => {
    try {
      return [violationsOf(row, type)];
    } catch (error) {
      if (!(error instanceof DeclarationError)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (outcomes.length === 0) throw refusals[0];
  return outcomes;
}

/** Why the row fails, or `undefined` if it passes. */
function faultOf(written) {
  try {
    const row = JSON.parse(JSON.stringify(written), revive);
    if (typeof row.valid !== 'boolean' || !('value' in row)) return 'the row needs a value and a verdict';
    if (typeof EXPORTS.get(row.constraint) !== 'function') return 'there is no such constraint';
    for (const violations of outcomesOf(row)) {
      const found = violations.map(({ code, message }) => `${code}: ${message}`).join('; ');
      if (row.valid && found) return `refused with ${found}`;
      if (!row.valid && !found) return 'accepted';
      if (violations.some(({ code }) => code !== row.constraint)) return `refused by another rule, with ${found}`;
    }
    return undefined;
  } catch (error) {
    return `threw ${String(error)}`;
  }
}

function readRows(path) {
  if (!path) throw new Error('Usage: node test/conformance/run.mjs <vectors.json>');
  const rows = JSON.parse(readFileSync(path, 'utf8'));
  if (!Array.isArray(rows) || rows.length === 0) throw new Error(`${path} holds no rows.`);
  return rows;
}

function withExtras(path) {
  const rows = readRows(path);
  const extras = resolve(dirname(path), 'extras.json');
  return extras !== resolve(path) && existsSync(extras) ? [...rows, ...readRows(extras)] : rows;
}

let rows = [];
try {
  rows = withExtras(process.argv[2]);
} catch (error) {
  console.error(error.message);
}

let failed = 0;
for (const row of rows) {
  const fault = faultOf(row);
  if (fault === undefined) continue;
  failed++;
  console.log(`${JSON.stringify(row)}\n  ${fault}`);
}
console.log(`${rows.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || rows.length === 0 ? 1 : 0;
