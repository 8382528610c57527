// How scripts call the command line of 0.2.0, and what that release answered. `command-line.mjs` explains the keys.
const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: {
      target: 'ES2022',
      lib: ['ES2022'],
      module: 'nodenext',
      types: [],
      strict: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      skipLibCheck: true,
      ...options,
    },
    include: ['src'],
  });

const TO_CHECK = {
  'tsconfig.json': tsconfig(),
  'src/search.dto.ts': `import { Email, Past, Valid } from 'nestjs-constraints/core';

export class SearchDto {
  @Email() contact!: string;
  @Valid() sort: 'asc' | 'desc' = 'asc';
  @Past() day?: string | null;
  @Email() copy?: string;
}
`,
  'src/notes.controller.ts': `import { Body, Controller, Post } from '@nestjs/common';
import { NotBlank } from 'nestjs-constraints/core';

export class NoteDto {
  @NotBlank() text!: string;
  author?: string;
}

@Controller()
export class NotesController {
  @Post() add(@Body() note: Partial<NoteDto>) {}
}
`,
  'src/right.dto.ts': `import { Email, NotNull, Valid } from 'nestjs-constraints/core';

declare const flag: boolean;
const Either = () => (flag ? NotNull() : Valid());

export class RightDto {
  // nestjs-constraints-ignore may-be-absent -- the gateway adds it
  @Email() sender!: string | null;
  @Either() note?: string;
}
`,
};

const main = (options) => `import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);
app.useGlobalPipes(new ValidationPipe(${options}));
`;

const TO_MIGRATE = {
  'tsconfig.json': tsconfig(),
  'src/main.ts': main('{ whitelist: true, transform: true }'),
  'src/app.module.ts': `import { Module } from '@nestjs/common';

@Module({ imports: [] })
export class AppModule {}
`,
  'src/ship.dto.ts': `import { IsString } from 'class-validator';

export class ShipDto {
  @IsString({ each: true }) sails!: string[];
}
`,
  'src/port.dto.ts': `import { IsString } from 'class-validator';

export class PortDto {
  @IsString() name!: string;
}
`,
  'src/ships.controller.ts': `import { Body, Controller, Post } from '@nestjs/common';
import { PortDto } from './port.dto.js';
import { ShipDto } from './ship.dto.js';

@Controller()
export class ShipsController {
  @Post('ships') addShip(@Body() ship: ShipDto) { return ship; }
  @Post('ports') addPort(@Body() port: PortDto) { return port; }
}
`,
};

/** Without the pipe, its options are an unused variable, which this tsconfig makes an error. */
const WITH_NEW_ERROR = {
  ...TO_MIGRATE,
  'tsconfig.json': tsconfig({ noUnusedLocals: true }),
  'src/main.ts': `const options = { whitelist: true, transform: true };\n${main('options')}`,
};

const CHECK = [
  {
    args: 'check --json',
    status: 1,
    findings: [
      'src/notes.controller.ts:6:3 unbound-field NoteDto author',
      'src/notes.controller.ts:11:23 unchecked-parameter NotesController add(note)',
      'src/search.dto.ts:4:12 may-be-absent SearchDto contact',
      'src/search.dto.ts:5:12 unchecked-enum SearchDto sort',
      'src/search.dto.ts:6:11 wrong-type SearchDto day',
      'src/search.dto.ts:7:12 may-be-null SearchDto copy',
    ],
    stderr: 'problems in',
  },
  { args: 'check src/search.dto.ts', status: 1, stdout: 'src/search.dto.ts:4:12 SearchDto.contact may-be-absent\n' },
  {
    args: 'check --not-judged --json -p tsconfig.json src/right.dto.ts',
    status: 0,
    findings: ['src/right.dto.ts:9:13 not-judged RightDto note'],
  },
  {
    args: 'check --skip may-be-absent,may-be-null,unchecked-enum --skip wrong-type,unbound-field,unchecked-parameter',
    status: 0,
  },
  { args: 'check --fix --project . src/search.dto.ts', status: 0, writes: ['src/search.dto.ts'] },
  { args: 'check --help', status: 0, stdout: '--fix' },
  { args: 'check --no-such-flag', status: 2 },
  { args: 'check --skip no-such-code', status: 2 },
  { args: 'check -p no-such-folder', status: 2 },
].map((call) => ({ files: TO_CHECK, ...call }));

const MIGRATE = [
  {
    args: 'migrate --json',
    status: 0,
    findings: [
      'src/app.module.ts:4:14 module AppModule null',
      'src/port.dto.ts:3:14 moves PortDto null',
      'src/ship.dto.ts:3:14 moves ShipDto null',
      'src/ship.dto.ts:4:29 lone-value ShipDto sails',
    ],
  },
  {
    args: 'migrate --json --project .',
    files: WITH_NEW_ERROR,
    status: 1,
    findings: ['src/main.ts:1:7 compile null null'],
  },
  {
    args: 'migrate --write',
    repository: 'committed',
    status: 0,
    writes: ['src/app.module.ts', 'src/main.ts', 'src/port.dto.ts', 'src/ship.dto.ts'],
  },
  { args: 'migrate --write -p tsconfig.json', repository: 'uncommitted', status: 2 },
  {
    args: 'migrate --write --force --json src/ship.dto.ts',
    repository: 'uncommitted',
    status: 0,
    findings: ['src/port.dto.ts:3:14 stays PortDto null', 'src/ship.dto.ts:3:14 moves ShipDto null'],
    writes: ['src/app.module.ts', 'src/main.ts', 'src/ship.dto.ts'],
  },
  { args: 'migrate -h', status: 0, stdout: '--write' },
  { args: 'migrate --no-such-flag', status: 2 },
].map((call) => ({ files: TO_MIGRATE, ...call }));

export const COMMAND_LINE = {
  findingKeys: {
    file: ['string'],
    line: ['number'],
    column: ['number'],
    code: ['string'],
    class: ['string', 'null'],
    field: ['string', 'null'],
    message: ['string'],
  },
  calls: [
    { args: '--help', status: 0, stdout: 'migrate' },
    { args: '', status: 2 },
    { args: 'no-such-command', status: 2 },
    ...CHECK,
    ...MIGRATE,
  ],
};
