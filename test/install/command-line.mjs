// Runs in an app that has a TypeScript of its own, inside a project that has installed this package.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { it } from 'node:test';

const ORDER = `import { Convert, Email, NotNull, PartialType, Past, Upload, Valid } from 'nestjs-constraints/core';
import { type Item, Tide } from './parts.js';

export class OrderDto {
  @Email() contact!: string;
  @Valid() sort?: 'asc' | 'desc';
  @Past() day?: string | null;
  @NotNull() tide!: Tide;
  @NotNull() items!: Item[];
  @NotNull() @Valid(() => [Number]) at: readonly number[] = [];
  @Valid() papers: Upload[] = [];
  @Valid() limit?: number | 'all' | null;
  @Convert((raw) => new Date(Number(raw))) when: Date = new Date(0);
}

export class PatchDto extends PartialType(OrderDto) {}
`;
const PARTS = `import { Min } from 'nestjs-constraints/core';
export enum Tide { High, Low }
export class Item { @Min(1) count: number = 1 }
`;
const compilerOptions = {
  target: 'ES2022',
  module: 'nodenext',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  types: [],
  rootDir: 'src',
  outDir: 'out',
};

mkdirSync('src');
writeFileSync('src/order.ts', ORDER);
writeFileSync('src/parts.ts', PARTS);
writeFileSync('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));

/** Through the link that npm made. */
const check = (...args) =>
  spawnSync('../node_modules/.bin/nestjs-constraints', ['check', ...args], { encoding: 'utf8' });

void it('finds each mistake', () => {
  const { status, stdout, stderr } = check('--json');
  assert.equal(status, 1, stderr);
  assert.deepEqual(
    JSON.parse(stdout).map(({ field, code }) => `${field} ${code}`),
    [
      'contact may-be-absent',
      'sort may-be-null',
      'sort unchecked-enum',
      'day wrong-type',
      'tide unchecked-enum',
      'items wrong-type',
      'papers wrong-type',
      'limit wrong-type',
    ],
  );
});

void it('fixes them, once', () => {
  const { status, stdout } = check('--fix');
  assert.match(stdout, /^ {2}src\/order\.ts OrderDto\.contact: added @NotNull\(\)$/m);
  assert.equal(
    stdout.replaceAll(/^ {2}src\/order\.ts .*\n/gm, ''),
    'Fixed 8 problems in 1 file.\nNo problems in 19 fields of 3 classes and 0 parameters.\n',
  );
  assert.equal(status, 0);
  const fixed = readFileSync('src/order.ts', 'utf8');
  assert.equal(check('--fix').status, 0);
  assert.equal(readFileSync('src/order.ts', 'utf8'), fixed);
});

void it("leaves code that the app's compiler builds, and that refuses what its types lack", async () => {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { encoding: 'utf8' });
  assert.equal(status, 0, stdout);
  const { OrderDto } = (await import('./out/order.js')).default;
  const { validate } = await import('nestjs-constraints/core');
  const { violations } = validate(OrderDto, { sort: 'sideways', day: '2020-01-01', tide: 7, items: [{ count: 0 }] });
  assert.deepEqual(
    violations.map(({ path }) => path),
    ['contact', 'sort', 'tide', 'items[0].count'],
  );
});
