// If `check` is silent about a class, every value that binding gives fits its type. And what it reports can happen.
// CHECK_SEEDS=10 runs ten seeds in place of one.
import { compileFunction } from 'node:vm';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from '@jest/globals';
import * as core from '../../src/core.js';
import type { Finding } from '../../src/cli/command/report.js';
import { createProgram } from '../../src/cli/source/program.js';
import { readTsconfigs } from '../../src/cli/source/tsconfig.js';
import { runs } from '../properties/runs.js';
import { App, COMPILER_OPTIONS } from './app.js';
import { fitsField, inputFor, type RandomClass, randomFile } from './random-source.js';
import { ANY_INPUT, Random, SHARED_SOURCE } from './random-types.js';

type Dto = new () => Record<string, unknown>;

const FILES = 10;
const CLASSES_IN_FILE = 8;
const INPUTS = 40;
const { numRuns, seed = Date.now() % 2 ** 31 } = runs(Number(process.env.CHECK_SEEDS ?? 1));

/** Compiles the app with tsc, and runs what that emits. */
function build(
  app: App,
  files: readonly string[],
  isChecked: boolean,
): { errors: string[]; classes: Record<string, Dto> } {
  const [config] = readTsconfigs([app.path('tsconfig.json')], app.folder);
  const program = createProgram(config, { strictNullChecks: true });
  const modules: Record<string, object> = { 'nestjs-constraints/core': core };
  const errors: string[] = [];
  for (const file of files) {
    const source = program.getSourceFile(app.path(file)) as ts.SourceFile;
    for (const { messageText, start = 0 } of isChecked ? program.getSemanticDiagnostics(source) : []) {
      errors.push(`${source.text.slice(start, start + 200)}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
    }
    const exports = (modules[`./${file.replace('.ts', '')}`] = {});
    program.emit(source, (_name, code) =>
      compileFunction(code, ['exports', 'require'])(exports, (name: string) => modules[name]),
    );
  }
  return { errors, classes: Object.assign({}, ...Object.values(modules).slice(1)) };
}

/** Rolls the fields that were refused anew, until the input is taken. */
function bindSomething(
  target: Dto,
  { fields }: RandomClass,
  random: Random,
): { input: object; value: Record<string, unknown> } | undefined {
  const input = Object.fromEntries(fields.map((field) => [field.key, inputFor(field, random)]));
  for (let attempt = 0; attempt < 20; attempt++) {
    const result = core.validate(target, input);
    if (result.valid) return { input, value: result.value };
    for (const field of fields.filter(({ key }) => result.violations.some(({ path }) => path.startsWith(key)))) {
      input[field.key] = inputFor(field, random);
    }
  }
  return undefined;
}

/** `undefined` for a class that start-up refuses. */
function ifItStarts<Result>(bind: () => Result): Result | undefined {
  try {
    return bind();
  } catch (error) {
    if (error instanceof core.DeclarationError) return undefined;
    throw error;
  }
}

describe.each(Array.from({ length: numRuns }, (_, index) => seed + index))(
  'random classes from the seed %i',
  (start) => {
    const random = new Random(start);
    const files = Array.from({ length: FILES }, (_, index) => ({
      path: `file${index}.ts`,
      ...randomFile(`F${index}C`, CLASSES_IN_FILE, Object.keys(core), random),
    }));
    const paths = ['shared.ts', ...files.map(({ path }) => path)];
    const classes = files.flatMap((file) => file.classes);
    let before: { findings: Finding[]; classes: Record<string, Dto> };
    let after: { findings: Finding[]; summary: string } & ReturnType<typeof build>;

    beforeAll(async () => {
      const compilerOptions = { ...COMPILER_OPTIONS, module: 'commonjs', useDefineForClassFields: start % 2 === 1 };
      const app = new App({
        'tsconfig.json': { compilerOptions },
        'shared.ts': SHARED_SOURCE,
        ...Object.fromEntries(files.map(({ path, text }) => [path, text])),
      });
      before = { findings: JSON.parse((await app.run('check', '--json')).stdout), ...build(app, paths, false) };
      const { stdout, stderr } = await app.run('check', '--fix', '--json', '--not-judged');
      after = { findings: JSON.parse(stdout), summary: stderr, ...build(app, paths, true) };
      app.remove();
    }, 180_000);

    it('compile after --fix, which leaves nothing for a second run', () => {
      expect(after.errors).toEqual([]);
      expect(after.summary).toMatch(/^Fixed \d{2,} problems/);
      expect(after.summary).not.toContain('--fix corrects');
    });

    it('bind only values of their types, where check is silent', () => {
      const reported = new Set(after.findings.map((finding) => finding.class));
      const silent = classes.filter(
        ({ name, dependencies }) => ![name, ...dependencies].some((each) => reported.has(each)),
      );
      const misfits: object[] = [];
      let bound = 0;
      for (const each of silent) {
        for (let turn = 0; turn < INPUTS; turn++) {
          const { input, value } = bindSomething(after.classes[each.name] as Dto, each, random) ?? {};
          if (!value) continue;
          bound++;
          const field = each.fields.find((one) => !fitsField(one, value[one.key]));
          if (field) misfits.push({ source: each.source, key: field.key, input, value });
        }
      }
      expect(misfits.slice(0, 3)).toEqual([]);
      expect(silent.length).toBeGreaterThan(classes.length / 2);
      expect(bound).toBeGreaterThan(silent.length * INPUTS * 0.8);
    });

    it('are reported only for a field that some input proves wrong, or that stops the app', () => {
      const isDisproved = ({ class: name, field: key, code }: Finding): boolean => {
        const field = classes.find((each) => each.name === name)?.fields.find((each) => each.key === key);
        if (!field) return false;
        const alone = core.PickType(before.classes[name as string] as Dto, [field.key], { objectRules: 'keep' });
        const wrapped = ANY_INPUT.flatMap((each) => [
          each,
          [each],
          [[each]],
          { x: each },
          [{ x: each }],
          { x: [each] },
          { x: { x: each } },
        ]);
        const inputs = { 'may-be-absent': [undefined], 'may-be-null': [null] }[code] ?? wrapped;
        const isMisfit = (input: unknown): boolean => {
          const result = core.validate(alone, { [field.key]: input });
          return result.valid && !fitsField(field, result.value[field.key]);
        };
        return ifItStarts(() => inputs.some(isMisfit)) ?? true;
      };
      const claims = before.findings.filter(({ code }) => code !== 'unbound-field');
      expect(claims.filter((finding) => !isDisproved(finding)).slice(0, 5)).toEqual([]);
      expect(new Set(claims.map(({ code }) => code)).size).toBe(4);
    });
  },
);
