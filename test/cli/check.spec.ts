// Each case is a file of one app, so that all share one program.
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { Finding } from '../../src/cli/command/report.js';
import { createProgram } from '../../src/cli/source/program.js';
import { readTsconfigs } from '../../src/cli/source/tsconfig.js';
import { App, COMPILER_OPTIONS } from './app.js';
import { AROUND, FIXED, LEFT, RIGHT } from './check-cases.js';
import * as core from '../../src/core.js';

const NEST = ['applyDecorators', 'Body', 'Headers', 'Param', 'ParseIntPipe', 'Query', 'SetMetadata', 'UsePipes'];

/** A case names what it uses, and is given the imports. They stand on the first line, which is then dropped. */
function fileOf(source: string): string {
  const from = (names: readonly string[], module: string): string => {
    const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(source));
    return used.length > 0 ? `import { ${used.join(', ')} } from '${module}'; ` : '';
  };
  const imports = source.startsWith('import')
    ? ''
    : from(Object.keys(core), 'nestjs-constraints/core') + from(NEST, '@nestjs/common');
  return `${imports}export {};\n${source}`;
}

const cases = [...RIGHT, ...LEFT, ...FIXED].map(([name, source], index) => ({ name, source, file: `case${index}.ts` }));
const fileNamed = (name: string): string => cases.find((each) => each.name === name)?.file as string;

let app: App;
let found: { before: Finding[]; after: Finding[] };

function findingsOf(name: string, when: keyof typeof found): string[] {
  return found[when]
    .filter(({ file }) => file === fileNamed(name))
    .map((each) => `${each.class}.${each.field} ${each.code}`);
}

beforeAll(async () => {
  app = new App({
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['*.ts'] },
    ...AROUND,
    ...Object.fromEntries(cases.map(({ file, source }) => [file, fileOf(source)])),
  });
  const run = async (...args: string[]): Promise<Finding[]> =>
    JSON.parse((await app.run('check', '--json', '--not-judged', ...args)).stdout);
  found = { before: await run(), after: await run('--fix') };
}, 180_000);

afterAll(() => app.remove());

describe('check is silent about', () => {
  it.each(RIGHT)('%s', (name) => {
    expect(findingsOf(name, 'before')).toEqual([]);
  });
});

describe('check leaves to a person', () => {
  it.each(LEFT)('%s', (name, source, expected) => {
    expect(findingsOf(name, 'after')).toEqual(expected);
    expect(app.read(fileNamed(name))).toBe(fileOf(source));
  });
});

describe('--fix corrects', () => {
  it.each(FIXED)('%s', (name, _source, codes, expected) => {
    expect(findingsOf(name, 'before').map((each) => each.split(' ').at(-1))).toEqual(codes);
    expect(app.read(fileNamed(name)).split('export {};\n')[1]).toBe(expected);
    expect(findingsOf(name, 'after')).toEqual([]);
  });
});

it('leaves code that compiles', () => {
  const [config] = readTsconfigs([app.path('tsconfig.json')], app.folder);
  const program = createProgram(config, { strictNullChecks: true });
  const errors = cases.flatMap(({ name, file }) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(app.path(file)))
      .map(({ messageText }) => `${name}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`),
  );
  expect(errors).toEqual([]);
}, 120_000);
