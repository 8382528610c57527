// What the built command writes, prints and refuses.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, it, jest } from '@jest/globals';
import { openFolder, writeApp } from './apps.mjs';
import { compile } from './comparison/compile.mjs';
import { migrate } from './comparison/trial.mjs';

jest.setTimeout(600_000);

const [folder, bare] = [openFolder(), openFolder()];
afterAll(() => [folder, bare].forEach((each) => rmSync(each, { recursive: true })));

const main = (setUp) => `import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule);
${setUp}
await app.init();
`;

const MAIN = main('app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));');

const MODULE = `import { Module } from '@nestjs/common';

@Module({ imports: [] })
export class AppModule {}
`;

const controller = (...names) => `import { Body, Controller, Post } from '@nestjs/common';
import { ${names.join(', ')} } from './dto.js';

@Controller()
export class Routes {
${names.map((name) => `  @Post('${name}') post${name}(@Body() body: ${name}) {}`).join('\n')}
}
`;

const SHIP = "import { IsString } from 'class-validator';\nexport class Ship { @IsString() name!: string; }\n";

let apps = 0;

function appOf(sources, within = folder) {
  const usual = { 'main.ts': MAIN, 'app.module.ts': MODULE, 'routes.ts': controller('Ship'), 'dto.ts': SHIP };
  const root = writeApp(join(within, `app${apps++}`), { ...usual, ...sources });
  return {
    root,
    run: (...args) => migrate(root, ...args),
    read: (file) => readFileSync(join(root, 'src', file), 'utf8'),
    write: (file, text) => writeFileSync(join(root, 'src', file), text),
  };
}

const reasonsIn = ({ findings }) =>
  Object.fromEntries(
    findings
      .filter(({ code }) => code === 'stays')
      .map((each) => [each.class, each.message.replace('It stays with class-validator: ', '')]),
  );

describe('migrate', () => {
  const dto = `import { Transform, Type } from "class-transformer";
import { IsHexColor, IsInt, IsNotEmpty, IsOptional, IsString, MaxLength, Min, ValidateNested } from "class-validator";

export class Mast {
  @IsInt() @Min(1) height!: number;
}

export class Ship {
  /** As on the hull. */
  @Transform(({ value }) => value.trim())
  @IsString() // never a number
  @IsNotEmpty()
  @MaxLength(20, { message: "$property isn't \\"short\\"" })
  name!: string;

  @IsOptional()
  @IsHexColor()
  colour?: string;

  @ValidateNested({ each: true })
  @Type(() => Mast)
  masts?: Mast[];

  id?: number;
}
`.replaceAll('\n', '\r\n');

  it('only reports without --write', () => {
    const app = appOf({ 'dto.ts': dto });
    const { status, stdout } = app.run();
    assert.equal(status, 0);
    assert.equal(
      stdout,
      `src/app.module.ts:4:14 AppModule module
  It imports ValidationModule.

src/dto.ts:4:14 Mast moves
  It moves.

src/dto.ts:8:14 Ship moves
  It moves. Through @FromClassValidator: colour.

src/dto.ts:22:3 Ship.masts lone-value
  A lone value passed in place of the list, and is now refused.

Classes: 2 to move, 0 to stay. Request fields: 5 of 5 to move, 1 of them through @FromClassValidator.
--write would change 3 files.
`,
    );
    assert.deepEqual([app.read('dto.ts'), app.read('main.ts')], [dto, MAIN]);
  });

  it('keeps comments, quotes and line ends, and writes over uncommitted changes only with --force', () => {
    const app = appOf({ 'dto.ts': dto });
    execFileSync('git', ['init', '--quiet'], { cwd: app.root });
    const refused = app.run('--write');
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, /Commit these first, or add --force:[^]*dto\.ts/);
    assert.equal(app.read('main.ts'), MAIN);

    assert.equal(app.run('--write', '--force').status, 0);
    assert.equal(
      app.read('dto.ts'),
      `import { IsHexColor, IsOptional } from "class-validator";
import { Integer, Length, Min, NotEmpty, NotNull, Trim, Unbound, Valid } from "nestjs-constraints";
import { FromClassValidator } from "nestjs-constraints/class-validator";

export class Mast {
  @NotNull() @Integer() @Min(1) height!: number;
}

export class Ship {
  /** As on the hull. */
  @Trim()
  @NotEmpty()
  @Length({ max: 20, message: "isn't \\"short\\"" })
  // never a number
  name!: string;

  @FromClassValidator(IsOptional(), IsHexColor())
  colour?: string;

  @Valid(() => [Mast])
  @NotNull({ ifPresent: true })
  masts?: Mast[];

  @Unbound() id?: number;
}
`.replaceAll('\n', '\r\n'),
    );
    assert.doesNotMatch(app.read('main.ts'), /ValidationPipe/);
    assert.match(app.read('app.module.ts'), /imports: \[ValidationModule\.forRoot\(\{ errorFormat: 'nest' \}\)\]/);
  });

  it('keeps the pipe as the fallback while a class stays, and takes it out once none does', () => {
    const blocked = `import { Transform, Type } from 'class-transformer';
import { IsString, Min, ValidateNested } from 'class-validator';
export class Ship { @Min(1) tons!: number; }
export class Flag { @Min(1) size!: number; }
export class Fleet {
  @ValidateNested() @Type(() => Flag) flag!: Flag;
  @Transform(({ obj }) => obj.flag) @IsString() name!: string;
}
`;
    const app = appOf({ 'dto.ts': blocked, 'routes.ts': controller('Ship', 'Fleet') });
    assert.deepEqual(reasonsIn(app.run('--write', '--json')), {
      Flag: 'it is tied to Fleet, which stays.',
      Fleet: 'name cannot move: its @Transform reads other fields of the input.',
    });
    assert.match(app.read('app.module.ts'), /fallback: new ValidationPipe\(\{ whitelist: true, transform: true \}\)/);
    assert.match(app.read('dto.ts'), /Ship \{ @NotNull\(\) @Min2\(1\) tons[^]*Flag \{ @Min\(1\) size/);

    app.write('dto.ts', app.read('dto.ts').replace('@Transform(({ obj }) => obj.flag) ', ''));
    assert.deepEqual(reasonsIn(app.run('--write', '--json')), {});
    assert.doesNotMatch(app.read('app.module.ts') + app.read('dto.ts'), /fallback|ValidationPipe|class-validator/);
  });

  it('says why each class stays', () => {
    const app = appOf({
      'dto.ts': `import { applyDecorators } from '@nestjs/common';
import { Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
export { Outside } from './outside.js';
const Nested = () => applyDecorators(ValidateNested(), Type(() => Object));
export class Wrapped { @Nested() inner!: object; }
export class Hidden { @IsString() private secret!: string; @IsString() name!: string; }
export class Mixed extends [Object][0]! { @IsString() at!: string; }
export class Picked { @ValidateNested() @Type((given) => (given?.object.a ? Object : Array)) inner!: object; }
export class Varying { @IsString() name!: string; }
export class Skipping { @IsString() name!: string; }
`,
      'outside.ts': SHIP.replace('Ship', 'Outside'),
      'main.ts': main(''),
      'routes.ts': `import { Body, Controller, Post, Put, UsePipes, ValidationPipe } from '@nestjs/common';
import { Hidden, Mixed, Outside, Picked, Skipping, Varying, Wrapped } from './dto.js';
@Controller()
export class Routes {
${['Wrapped', 'Hidden', 'Mixed', 'Picked', 'Outside', 'Skipping'].map((name) => `  @Post() post${name}(@Body(ValidationPipe) body: ${name}) {}`).join('\n')}
  @Put() @UsePipes(new ValidationPipe({ whitelist: Date.now() > 0 })) vary(@Body() body: Varying) {}
  @Put() skip(@Body(new ValidationPipe({ skipMissingProperties: true })) body: Skipping) {}
}
`,
    });
    const result = app.run('--json', 'src/dto.ts');
    assert.deepEqual(reasonsIn(result), {
      Wrapped: 'inner cannot move: its @Type picks a class in a way that cannot be read.',
      Hidden: 'a rule stands on a member that is no public field or getter.',
      Mixed: 'the rules of its parent, [Object][0], cannot be read.',
      Picked: 'inner cannot move: its @Type picks a class in a way that cannot be read.',
      Varying: 'the pipe that checks it cannot be replaced: its option whitelist is not a constant.',
      Skipping:
        'name cannot move: it is checked under options that give it different rules, and no group tells them apart.',
      Outside: 'it is outside the paths that were given.',
    });
    assert.match(result.stderr, /No file needs a change/);
  });

  it('moves no request class of an app in which it finds no pipe', () => {
    assert.deepEqual(reasonsIn(appOf({ 'main.ts': main('') }).run('--json')), {
      Ship: 'no ValidationPipe was found, so what its rules mean today cannot be told.',
    });
  });

  it('moves no request class while a pipe is used out of its sight', () => {
    const hidden = `import { applyDecorators, UsePipes, ValidationPipe } from '@nestjs/common';
export const Strictly = () => applyDecorators(UsePipes(new ValidationPipe({ whitelist: true })));
`;
    assert.deepEqual(reasonsIn(appOf({ 'strictly.ts': hidden }).run('--json')), {
      Ship: 'a pipe in strictly.ts may check it, and is put to use in a way that cannot be followed.',
    });
  });

  it("leaves unchecked what 'import type' hid from the pipe", () => {
    const app = appOf({ 'erased.ts': controller('Ship').replace('import { Ship', 'import type { Ship') });
    app.run('--write');
    assert.match(app.read('erased.ts'), /@Body\(\) @Valid\(\(\) => Object\) body: Ship/);
    assert.match(app.read('routes.ts'), /@Body\(\) body: Ship/);
  });

  it('takes the place of an APP_PIPE, with its options', () => {
    const app = appOf({
      'main.ts': main(''),
      'app.module.ts': `import { Module, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';

@Module({
  providers: [Date, { provide: APP_PIPE, useFactory: () => new ValidationPipe({ errorHttpStatusCode: 422 }) }],
})
export class AppModule {}
`,
    });
    const { findings } = app.run('--write', '--json');
    assert.equal(
      app.read('app.module.ts'),
      `import { Module } from '@nestjs/common';
import { ValidationModule } from 'nestjs-constraints';

@Module({
  imports: [ValidationModule.forRoot({
    errorFormat: 'nest',
    statusCode: 422,
    unknownProperties: 'keep',
  })],
  providers: [Date],
})
export class AppModule {}
`,
    );
    assert.match(findings.find(({ code }) => code === 'pipe').message, /It had no transform/);
  });

  it('does not write for an app that lacks the library', () => {
    rmSync(join(bare, 'node_modules/nestjs-constraints'), { recursive: true });
    const { status, stderr } = appOf({}, bare).run('--write');
    assert.deepEqual([status, stderr], [2, 'The new source needs the library: npm install nestjs-constraints\n']);
  });

  it('binds a nested class to a field that is declared as something else', async () => {
    const app = appOf({
      'dto.ts': `import { Type } from 'class-transformer';
import { IsArray, IsInt, IsObject, ValidateNested } from 'class-validator';

type Json = string | number | readonly Json[] | { readonly [key: string]: Json };
export class Mast { @IsInt() height!: number; }
export class Ship {
  @IsArray() @ValidateNested({ each: true }) @Type(() => Mast) masts!: readonly Json[];
  @IsObject() @ValidateNested() @Type(() => Mast) main!: { readonly [key: string]: Json };
  @IsObject() @ValidateNested() @Type(() => Mast) fore!: Mast;
}
`,
    });
    const run = app.run('--write', '--json');
    assert.deepEqual(reasonsIn(run), {});
    assert.deepEqual(
      run.findings.filter(({ code }) => code === 'cast').map(({ field }) => field),
      ['masts', 'main'],
    );
    const { errors } = compile({
      tsconfig: join(app.root, 'tsconfig.json'),
      root: app.root,
      outDir: join(app.root, 'out'),
    });
    assert.deepEqual(errors, []);

    const load = (file) => import(pathToFileURL(file).href);
    const { Ship } = await load(join(app.root, 'out/src/dto.js'));
    const { parse } = await load(join(folder, 'node_modules/nestjs-constraints/dist/esm/index.js'));
    assert.throws(
      () => parse(Ship, { masts: [{ height: 'x' }], main: {}, fore: { height: 1 } }),
      ({ violations }) => violations.map(({ path }) => path).join() === 'masts[0].height,main.height',
    );
  });

  it("asks for Nest's mapped types only where a parent hides a field", () => {
    const migrated = (decorator) => {
      const app = appOf({
        'dto.ts': `import { Exclude, instanceToPlain, Type } from 'class-transformer';
import { IsInt, Min } from 'class-validator';

export class Boat { @Min(1) @IsInt() masts!: number; ${decorator} @IsInt() code!: number; }
export class Ship extends Boat { @Min(0) override masts: number = 0; }
export const reply = () => instanceToPlain(new Ship());
`,
      });
      assert.deepEqual(reasonsIn(app.run('--write', '--json')), {});
      return app.read('dto.ts');
    };
    assert.match(migrated('@Type(() => Number)'), /extends OmitType\(Boat, \['masts'\]\)/);
    assert.match(migrated('@Exclude({ toPlainOnly: true })'), /\['masts'\], { via: NestOmitType }\)/);
  });

  it("moves GraphQL's arguments and inputs, and keeps their schema", async () => {
    const app = appOf({
      'routes.ts': '',
      'dto.ts': `import { Args, ArgsType, Field, InputType, PartialType, Query, Resolver } from '@nestjs/graphql';
import { IsString, MaxLength } from 'class-validator';

@ArgsType() export class FindVessel { @Field() @IsString() @MaxLength(3) id!: string; }
@InputType() export class NewVessel { @Field() @MaxLength(3) name!: string; }
@InputType() export class VesselPatch extends PartialType(NewVessel) {}

@Resolver()
export class Vessels {
  @Query(() => String) find(@Args() args: FindVessel) { return args.id; }
  @Query(() => String) patch(@Args('patch') patch: VesselPatch) { return patch.name ?? 'none'; }
}
`,
      'app.module.ts': `import { ApolloDriver } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { Vessels } from './dto.js';

@Module({ imports: [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })], providers: [Vessels] })
export class AppModule {}
`,
    });
    assert.equal(app.run('--write').status, 0);
    assert.doesNotMatch(app.read('dto.ts'), /class-validator/);
    assert.deepEqual(
      compile({ tsconfig: join(app.root, 'tsconfig.json'), root: app.root, outDir: join(app.root, 'out') }).errors,
      [],
    );

    const { AppModule } = await import(pathToFileURL(join(app.root, 'out/src/app.module.js')).href);
    const [{ NestFactory }, { GraphQLSchemaHost }, { graphql }] = await Promise.all([
      import('@nestjs/core'),
      import('@nestjs/graphql'),
      import('graphql'),
    ]);
    const nest = await (await NestFactory.create(AppModule, { logger: false, abortOnError: false })).init();
    const ask = async (source) => {
      const { data, errors } = await graphql({ schema: nest.get(GraphQLSchemaHost).schema, source, contextValue: {} });
      return errors ? 'refused' : Object.values(data)[0];
    };
    const queries = [
      '{ find(id: "abc") }',
      '{ find(id: "abcd") }',
      '{ patch(patch: {}) }',
      '{ patch(patch: { name: "abcd" }) }',
    ];
    assert.deepEqual(await Promise.all(queries.map(ask)), ['abc', 'refused', 'none', 'refused']);
    await nest.close();
  });
});
