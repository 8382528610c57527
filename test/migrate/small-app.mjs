import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeApp } from './apps.mjs';
import { migrate, runCommand } from './comparison/trial.mjs';

export const main = (setUp) => `import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);
${setUp}
await app.init();
`;

export const MAIN = main('app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));');

const MODULE = `import { Module } from '@nestjs/common';

@Module({ imports: [] })
export class AppModule {}
`;

export const controller = (...names) => `import { Body, Controller, Post } from '@nestjs/common';
import { ${names.join(', ')} } from './dto.js';

@Controller()
export class Routes {
${names.map((name) => `  @Post('${name}') post${name}(@Body() body: ${name}) {}`).join('\n')}
}
`;

export const SHIP = "import { IsString } from 'class-validator';\nexport class Ship { @IsString() name!: string; }\n";

let apps = 0;

/** `sources` are by their path in `src`, and replace those of an app with one pipe, one route and one DTO. */
export function smallApp(within, sources) {
  const usual = { 'main.ts': MAIN, 'app.module.ts': MODULE, 'routes.ts': controller('Ship'), 'dto.ts': SHIP };
  const root = writeApp(join(within, `app${apps++}`), { ...usual, ...sources });
  return {
    root,
    run: (...args) => migrate(root, ...args),
    check: (...args) => runCommand(root, 'check', ...args),
    read: (file) => readFileSync(join(root, 'src', file), 'utf8'),
    write: (file, text) => writeFileSync(join(root, 'src', file), text),
  };
}

export const reasonsIn = ({ findings }) =>
  Object.fromEntries(
    findings
      .filter(({ code }) => code === 'stays')
      .map((each) => [each.class, each.message.replace('It stays with class-validator: ', '')]),
  );
