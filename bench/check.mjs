// The time of `nestjs-constraints check` on 1,000 DTOs, as a ratio to that of `tsc --noEmit` on the same project.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const DTOS = 1000;
const ROUNDS = 3;
// Inside the package, where it can import the build by name.
const FOLDER = '.build/check-bench';

function source(index) {
  const nested = `Dto${Math.floor(index / 2)}`;
  return `import { Body, Controller, Param, Post } from '@nestjs/common';
import { Each, Email, Min, NotBlank, NotNull, Past, Size, Valid, ValueOfEnum } from 'nestjs-constraints';
${index > 0 ? `import { ${nested} } from './${nested}.js';` : ''}

export enum Status { Open = 'open', Closed = 'closed' }

export class Dto${index} {
  @NotBlank() @Size({ max: 50 }) name!: string;
  @NotNull({ ifPresent: true }) @Email() email?: string;
  @Min(1) quantity: number = 1;
  @NotNull() @ValueOfEnum(Status) status!: Status;
  @Past() since?: Date | null;
  @Each(NotBlank()) tags: string[] = [];
  @Email() backup!: string;
  ${index > 0 ? `@NotNull() @Valid(() => [${nested}]) parts!: ${nested}[];` : ''}
}

@Controller('route${index}')
export class Controller${index} {
  @Post(':id') create(@Param('id') id: number, @Body() body: Dto${index}) {
    return { id, name: body.name };
  }
}
`;
}

function seconds(args, status, output) {
  const start = performance.now();
  const result = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (result.status !== status || !result.stdout.includes(output)) {
    throw new Error(`${args[0]} went wrong:\n${result.stdout.slice(-2000)}${result.stderr}`);
  }
  return (performance.now() - start) / 1000;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (let index = 0; index < DTOS; index++) writeFileSync(join(FOLDER, `Dto${index}.ts`), source(index));
const config = { extends: '../../tsconfig.json', compilerOptions: { paths: {} }, include: ['.'] };
writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify(config));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const rounds = Array.from({ length: ROUNDS }, () => ({
  // Each DTO has one mistake, so that finding and wording them is timed too.
  check: seconds(['dist/cli.js', 'check', '-p', FOLDER], 1, '1,000 problems in 7,999 fields'),
  tsc: seconds([tsc, '--noEmit', '-p', FOLDER], 0, ''),
}));
const [check, compiler] = ['check', 'tsc'].map((name) => Math.min(...rounds.map((round) => round[name])));
console.log(`${DTOS} DTOs and as many controllers, the best of ${ROUNDS} runs each`);
console.log(
  `check ${check.toFixed(1)} s, tsc --noEmit ${compiler.toFixed(1)} s: ${(check / compiler).toFixed(2)} times`,
);
