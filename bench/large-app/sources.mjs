// The TypeScript of an app with 300 DTOs of eight fields on 300 routes, for this library (`ours`) or class-validator (`twin`).
import { fieldsOf } from './fields.mjs';

const FEATURES = 30;
const DTOS_IN_A_FEATURE = 10;

/** The settings that `nest new` writes, without `incremental`, which would skip the work from the second run on. */
export const COMPILER_OPTIONS = {
  module: 'nodenext',
  target: 'ES2023',
  types: ['node'],
  isolatedModules: true,
  declaration: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  strict: true,
  strictPropertyInitialization: false,
};

function dtoOf(n, inner) {
  const fields = fieldsOf(n, inner);
  const good = Object.fromEntries(fields.map((field) => [field.name, field.good]));
  return { name: `Dto${n}`, route: `route${n}`, fields, good, inner };
}

/** A feature is a module with one controller and one enum. Every third DTO is nested in the two that follow it. */
export const features = Array.from({ length: FEATURES }, (_, number) => {
  const dtos = [];
  for (let index = 0; index < DTOS_IN_A_FEATURE; index++) {
    dtos.push(dtoOf(number * DTOS_IN_A_FEATURE + index, dtos[index - (index % 3)]));
  }
  return { name: `Feature${number}`, path: `feature${number}`, dtos };
});

const importOf = (names, from) => (names.length > 0 ? `import { ${names.join(', ')} } from '${from}';\n` : '');

function decoratorImports(text, side) {
  const names = [...new Set(text.match(/\b[A-Z]\w*(?=\()/g))];
  if (side === 'ours') return importOf(names, 'nestjs-constraints');
  const rules = names.filter((name) => name !== 'Type');
  return importOf(rules, 'class-validator') + importOf(names.includes('Type') ? ['Type'] : [], 'class-transformer');
}

function dtoSource({ name, fields, inner }, side) {
  const body = fields.map((field) => `  ${field[side]} ${field.name}${field.isOptional ? '?' : '!'}: ${field.type};`);
  const imports = [
    decoratorImports(body.join('\n'), side),
    importOf(fields.some(({ type }) => type === 'Status') ? ['Status'] : [], './status.js'),
    inner ? importOf([inner.name], `./${inner.name}.js`) : '',
  ];
  return `${imports.join('')}\nexport class ${name} {\n${body.join('\n')}\n}\n`;
}

const featureSource = ({ name, path, dtos }) => `import { Body, Controller, Module, Post } from '@nestjs/common';
${dtos.map((dto) => importOf([dto.name], `./${dto.name}.js`)).join('')}
@Controller('${path}')
export class ${name}Controller {
${dtos.map((dto) => `  @Post('${dto.route}') ${dto.route}(@Body() body: ${dto.name}) {\n    return body;\n  }`).join('\n')}
}

@Module({ controllers: [${name}Controller] })
export class ${name}Module {}
`;

const WIRING = {
  ours: {
    imports: importOf(['Module'], '@nestjs/common') + importOf(['ValidationModule'], 'nestjs-constraints'),
    modules: ['ValidationModule.forRoot()'],
    pipes: '',
  },
  twin: {
    imports: importOf(['Module', 'ValidationPipe'], '@nestjs/common'),
    modules: [],
    pipes: '  app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));\n',
  },
};

const mainSource = ({ imports, modules, pipes }) => `import { NestFactory } from '@nestjs/core';
${imports}${features.map(({ name, path }) => importOf([`${name}Module`], `./${path}/module.js`)).join('')}
@Module({ imports: [${[...modules, ...features.map(({ name }) => `${name}Module`)].join(', ')}] })
class AppModule {}

export async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
${pipes}  await app.listen(0, '127.0.0.1');
  return app;
}
`;

/** A feature's files, as pairs of a path and a text. */
export const filesOf = (feature, side) => [
  [`${feature.path}/module.ts`, featureSource(feature)],
  [`${feature.path}/status.ts`, "export enum Status {\n  Open = 'open',\n  Paid = 'paid',\n  Closed = 'closed',\n}\n"],
  ...feature.dtos.map((dto) => [`${feature.path}/${dto.name}.ts`, dtoSource(dto, side)]),
];

/** The whole app's files, as pairs of a path and a text. */
export const sourcesOf = (side) => [
  ['main.ts', mainSource(WIRING[side])],
  ...features.flatMap((feature) => filesOf(feature, side)),
];
