import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from '@jest/globals';
import ts from 'typescript';
import { exportsOf } from './api.mjs';
import { compareExport } from './compare-types.mjs';
import { scratchFolder } from './fixture.mjs';

const RELEASED = `
export interface Options<Owner = unknown> { code?: string; applyIf?: (owner: Owner) => boolean; mode?: 'a' | 'b' }
export interface Violation { path: string; in: 'body' | 'query' }
export declare function validate(input: unknown, options?: Options): Violation[];
export declare class Validator { check(input: string | number): void }
export declare const Email: Factory<'string', object>;
export declare const Url: Factory<'string', { port?: number }>;
type Factory<Need, Own> = <Owner>(...args: Arguments<Own, Owner>) => Decorator<Need>;
type Arguments<Own, Owner> = Partial<Own> extends Own ? [options?: Own & Options<Owner>] : [options: Own & Options<Owner>];
interface Decorator<Need> { <Value>(value: Value): Verdict<Shortfall<Value, Need>> }
type Verdict<Reason> = Refusal<[Reason] extends [never] ? unknown : Reason>;
type Refusal<Reason> = Reason extends string ? { reason: Reason } : void;
type Shortfall<Value, Need> = KindOf<Value> extends Need ? never : 'wrong';
type KindOf<Value> = Value extends string ? 'string' : 'other';
export {};
`;

const GROWTH = [
  ['a new optional member', 'code?: string;', 'code?: string; label?: string;'],
  ['a first option', "'string', object", "'string', { strict?: boolean }"],
  ['a new optional parameter', 'options?: Options)', 'options?: Options, more?: number)'],
  ['a new overload', 'export declare class', 'export declare function validate(): void; export declare class'],
  ['a new method', '{ check(', '{ reset(): void; check('],
  ['a wider parameter', 'string | number', 'string | number | Date'],
  ['a wider option', "'a' | 'b'", "'a' | 'b' | 'c'"],
  ['one more argument for a callback', '(owner: Owner)', '(owner: Owner, path: string)'],
  ['options that get a name', '{ port?: number }>;', 'UrlOptions>; interface UrlOptions { port?: number }'],
  ['private names that change', /Shortfall|Owner/g, 'Other$&'],
];

const CHANGES = [
  ['an option removed', 'code?: string;', '', /^Options.code is gone$/],
  ['an option of one export removed', '{ port?: number }', 'object', /^Url\(parameter 1\).port is gone$/],
  ['a required option added', 'code?: string;', 'code?: string; id: number;', /^Options.id is new, and required$/m],
  ['an option made required', 'code?:', 'code:', /^Options.code is now required$/m],
  ['a required parameter added', 'number): void', 'number, more: 1): void', /check\(parameter 2\) is now required$/],
  ['a parameter narrowed', 'input: unknown', 'input: object', /^validate\(parameter 1\) was unknown, and is object$/],
  [
    "a method's parameter narrowed",
    'string | number',
    'string',
    /check\(parameter 1\) has lost number, and gained nothing$/,
  ],
  ['a method made private', '{ check(', '{ private check(', /check is gone$/],
  ['a result widened', "'query'", "'query' | 'path'", /^Violation.in has lost nothing, and gained "path"$/],
  ['a result made readonly', 'Violation[]', 'readonly Violation[]', /^validate\(\) was Violation\[\], and is readonly/],
  ['a result that became any', 'Violation[]', 'any', /^validate\(\) was Violation\[\], and is any$/],
  [
    'a decorator for another kind',
    "Email: Factory<'string'",
    "Email: Factory<'other'",
    /^Email.* was "string", and is "other"$/,
  ],
  [
    'a private conditional type rewritten',
    'Value extends string',
    "Value extends 'x'",
    /^KindOf was .*, and is Value extends 'x'/,
  ],
  [
    'a rewrite, with the new types that it uses',
    "'other';",
    'Rest<Value>; type Rest<Value> = [Value];',
    /^KindOf .* with type Rest<Value> = \[ ?Value ?\];$/,
  ],
];

const folder = scratchFolder();
function write(name, source) {
  const file = join(folder, `${name.replaceAll(/\W/g, '-')}.d.ts`);
  writeFileSync(file, source);
  return file;
}

const released = write('released', RELEASED);
const files = new Map(
  [...GROWTH, ...CHANGES].map(([name, from, to]) => [name, write(name, RELEASED.replace(from, to))]),
);
const program = ts.createProgram([released, ...files.values()], { strict: true, lib: ['lib.es5.d.ts'], types: [] });

function changesBy(edit) {
  assert.notEqual(program.getSourceFile(files.get(edit)).text, RELEASED);
  const today = exportsOf(files.get(edit), program);
  const changes = [...exportsOf(released, program)].flatMap(([name, before]) =>
    compareExport(program.getTypeChecker(), name, before, today.get(name)),
  );
  return [...new Set(changes.map(({ text }) => text))].join('\n');
}

for (const [edit] of GROWTH) it(`passes ${edit}`, () => assert.equal(changesBy(edit), ''));
for (const [edit, , , expected] of CHANGES) it(`reports ${edit}`, () => assert.match(changesBy(edit), expected));
