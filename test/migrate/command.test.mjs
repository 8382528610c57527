// What the built command writes, prints and refuses.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, it, jest } from '@jest/globals';
import { openFolder } from './apps.mjs';
import { compile } from './comparison/compile.mjs';
import { controller, MAIN, main, reasonsIn, SHIP, smallApp } from './small-app.mjs';

jest.setTimeout(600_000);

const [folder, bare] = [openFolder(), openFolder()];
afterAll(() => [folder, bare].forEach((each) => rmSync(each, { recursive: true })));

const appOf = (sources, within = folder) => smallApp(within, sources);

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
      `Clients will notice
  Errors have our messages, and a query or a path is converted to its declared types. The guide "Coming from class-validator" lists what changes in every app.
  A value of the wrong type now gets our message, and not yours. [message]
    src/dto.ts:14:3 Ship.name
  A missing value now gets our message, and not yours. [message]
    src/dto.ts:14:3 Ship.name
  A lone value passed in place of the list, and is now refused. [lone-value]
    src/dto.ts:22:3 Ship.masts

Clients will not notice
  It imports ValidationModule. [module]
    src/app.module.ts:4:14 AppModule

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
export class Grid { @ValidateNested({ each: true }) rows!: object[][]; }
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
      Hidden: 'a rule is declared on a member that is not a public field or getter.',
      Mixed: 'the rules of its parent, [Object][0], cannot be read.',
      Picked: 'inner cannot move: its @Type picks a class in a way that cannot be read.',
      Grid: 'rows cannot move: it is a list of lists of nested objects.',
      Varying: 'the pipe that checks it cannot be replaced: its option whitelist is not a constant.',
      Skipping:
        'name cannot move: it is checked under options that give it different rules, and no group distinguishes them.',
      Outside: 'it is outside the paths that were given.',
    });
    assert.match(result.stderr, /No file needs a change/);
  });

  it('moves no request class of an app in which it finds no pipe', () => {
    assert.deepEqual(reasonsIn(appOf({ 'main.ts': main('') }).run('--json')), {
      Ship: 'no ValidationPipe was found, so what its rules mean today cannot be determined.',
    });
  });

  it('fits the report for 400 classes on a screen, and keeps every entry for --json', () => {
    const names = Array.from({ length: 400 }, (_, index) => `Ship${index}`);
    const classes = names.map((name) => `export class ${name} { @IsString({ each: true }) sails!: string[]; }`);
    const app = appOf({
      'dto.ts': ["import { IsString } from 'class-validator';", ...classes].join('\n'),
      'routes.ts': controller(...names),
    });
    const { stdout } = app.run();
    assert.equal(stdout.split('\n').length, 17);
    assert.match(stdout, /Ship4\.sails\n {4}and 395 others, which --json lists\n[^]*Classes: 400 to move/);
    assert.equal(app.run('--json').findings.length, 801);
  });

  it("keeps a message's constant", () => {
    const app = appOf({
      'dto.ts': `import { IsEmail, MaxLength } from 'class-validator';
const TOO_LONG = 'is too long';
const TEXTS = { email: '$property is no address' } as const;
export class Ship { @MaxLength(3, { message: TOO_LONG }) @IsEmail({}, { message: TEXTS.email }) owner!: string; }
`,
    });
    assert.equal(app.run('--write').status, 0);
    assert.equal(
      app.read('dto.ts').split('Ship ')[1],
      "{ @NotNull() @Length({ max: 3, message: TOO_LONG }) @Email({ message: TEXTS.email.replace('$property ', '') }) owner!: string; }\n",
    );
  });

  it('says where a computed message is lost', () => {
    const dto =
      "import { IsInt, IsNotEmpty } from 'class-validator';\nexport class Ship { @IsNotEmpty({ message: () => 'No' }) @IsInt() tons!: number; }";
    const notes = appOf({ 'dto.ts': dto })
      .run('--json')
      .findings.filter(({ field }) => field);
    assert.deepEqual(
      notes.map(({ message }) => message),
      ['A missing value now gets our message, and not yours.'],
    );
  });

  it('says that a type is now checked only where neither GraphQL nor a rule of the app checked it', () => {
    const app = appOf({
      'dto.ts': `import { applyDecorators } from '@nestjs/common';
import { Args, Query } from '@nestjs/graphql';
import { IsInt, IsNotEmpty, IsString, Validate, ValidatorConstraint } from 'class-validator';
const Text = () => applyDecorators(IsString(), IsNotEmpty());
const Whole = () => applyDecorators(IsInt());
const Filled = () => applyDecorators(IsNotEmpty());
@ValidatorConstraint() class Short { validate(value: unknown) { return typeof value === 'string' && value.length < 4; } }
export class Ship { @Text() name!: string; @Whole() tons!: number; @Validate(Short) sign!: string; @Filled() port!: string; }
export class Find { @IsNotEmpty() id!: string; @IsString({ each: true }) tags!: string[]; }
export class Ships { @Query(() => String) find(@Args() args: Find) { return args.id; } }
`,
    });
    const notes = app.run('--json').findings.filter(({ field }) => field);
    assert.deepEqual(
      notes.map(({ code, field }) => [code, field]),
      [['now-typed', 'port']],
    );
  });

  it('leaves the same fields optional after check --fix', () => {
    const app = appOf({
      'dto.ts': `import { IsOptional, IsString, ValidateIf } from 'class-validator';
export class Ship {
  @IsOptional() @IsString() cursor!: string;
  @ValidateIf((ship: Ship) => ship.sort === 'a') @IsString() after!: string; // why
  @IsOptional() @IsString() before?: string;
  @IsString() sort!: string;
}
`,
    });
    assert.equal(app.run('--write').status, 0);
    app.check('--fix');
    assert.equal(
      app.read('dto.ts').split('class Ship ')[1],
      `{
  @Valid() cursor!: string; // nestjs-constraints-optional
  @NotNull({ applyIf: (ship: Ship) => ship.sort === 'a' }) after!: string; /* nestjs-constraints-optional */ // why
  @NotNull({ ifPresent: true }) before?: string;
  @NotNull() sort!: string;
}
`,
    );
  });

  it('leaves the same parameters optional after check --fix, which prints each edit', () => {
    const app = appOf({
      'more.ts': `import { Body, Controller, Get, Param, ParseIntPipe, Post, Query } from '@nestjs/common';
import type { Ship } from './dto.js';
@Controller()
export class More {
  @Get(':id') find(@Param('id') id: string, @Query('n') n: number, @Query('f') f: boolean, @Query('q') q?: string) {
    return [id, n, f, q];
  }
  @Get() page(@Query('p', ParseIntPipe) p: number, @Query('size') size: number = 1) {}
  @Post() rename(@Body('name') name: string) { return name; }
  @Post() add(@Body() ship: Ship) {}
}
`,
    });
    assert.equal(app.run('--write').status, 0);
    assert.deepEqual(app.read('more.ts').match(/\{ \/[/*].*/g), [
      '{ // nestjs-constraints-optional: n, f',
      '{ /* nestjs-constraints-optional: name */ return name; }',
    ]);
    app.write(
      'more.ts',
      app.read('more.ts').replace('{ // nestjs-constraints-optional: n, f', '{\n// nestjs-constraints-optional: n'),
    );
    assert.deepEqual(app.check('--fix').stdout.match(/^ {2}src\/more\.ts .*/gm), [
      '  src/more.ts More.find(f): added @NotNull()',
      '  src/more.ts More.add(ship): replaced @Valid(() => Object) with @Valid(() => Ship)',
      "  src/more.ts More.add(ship): imported Ship without 'type'",
    ]);
  });

  it("does not call a field optional that the app's own rule may require, and check --fix leaves it alone", () => {
    const app = appOf({
      'dto.ts': `import { IsOptional, Validate, ValidatorConstraint } from 'class-validator';
@ValidatorConstraint() class Slug { validate(value: unknown) { return typeof value === 'string'; } }
export class Ship {
  @Validate(Slug) sku!: string;
  @IsOptional() @Validate(Slug) alias!: string;
}
`,
    });
    app.run('--write');
    const migrated = app.read('dto.ts');
    assert.match(migrated, /sku!: string;\n.*alias!: string; \/\/ nestjs-constraints-optional\n/);
    app.check('--fix');
    assert.equal(app.read('dto.ts'), migrated);
  });

  const withFactory = (factory, before = '', sources = {}) =>
    appOf({
      'main.ts': main(`${before}\napp.useGlobalPipes(new ValidationPipe({ exceptionFactory: ${factory} }));`).replace(
        '{ ValidationPipe }',
        '{ HttpException, ValidationPipe }',
      ),
      ...sources,
    });

  it('says that the exceptionFactory of a second global pipe is removed', () => {
    const app = withFactory('(errors) => new HttpException(errors, 422)', 'app.useGlobalPipes(new ValidationPipe());');
    assert.match(app.run().stdout, /Its exceptionFactory is removed\./);
  });

  it.each([
    [
      '(errors) => new HttpException(flat(errors), 422)',
      'its exceptionFactory must move to app.module.ts, but flat would be needed in another file, and is not exported. Put the factory in a file of its own, and export it.',
    ],
    [
      '(errors) => { throw new HttpException(errors, 422); }',
      'its exceptionFactory is not typed to return one class of HttpException. Make it return one, and not throw it.',
    ],
  ])('keeps the pipe, and says why, for the exceptionFactory %s', (factory, reason) => {
    const app = withFactory(factory, 'const flat = (errors: object[]) => errors.flat();');
    const before = app.read('main.ts');
    assert.deepEqual(reasonsIn(app.run('--write', '--json')), { Ship: `the app's set-up cannot be edited: ${reason}` });
    assert.deepEqual([app.read('main.ts'), app.read('dto.ts')], [before, SHIP]);
  });

  it.each([
    ['new Invalid(errors)', '422', 'Errors keep the body and the status of your Invalid'],
    ['new HttpException(errors, 409)', '409', 'Errors keep the body and the status of your HttpException'],
    [
      'new HttpException(errors, 500)',
      undefined,
      'Errors keep the body of your HttpException, but not its status: they now have 400',
    ],
  ])('keeps the status of %s, or says that it changes', (exception, status, sentence) => {
    const app = withFactory(`(errors) => ${exception}`, "import { Invalid } from './invalid.js';", {
      'invalid.ts': `import { HttpException, HttpStatus } from '@nestjs/common';
class Base extends HttpException { constructor(body: object) { super(body, HttpStatus.UNPROCESSABLE_ENTITY); } }
export class Invalid extends Base {}
`,
    });
    const { findings } = app.run('--write', '--json');
    assert.equal(/statusCode: (\d+)/.exec(app.read('app.module.ts'))?.[1], status);
    assert.equal(findings.find(({ message }) => message.startsWith('Errors keep')).message.split('.')[0], sentence);
  });

  it('says which messages are lost, and which an exceptionFactory gets unchanged', () => {
    const app = withFactory('(errors) => new HttpException(errors, 400)', '', {
      'dto.ts': `import { IsEmail, IsHexColor, IsInt, IsNotEmpty, IsOptional, IsString } from 'class-validator';
export class Ship {
  @IsOptional() @IsInt({ message: '$property is odd' }) tons?: number;
  @IsEmail({}, { message: '$property is odd' }) owner!: string;
  @IsOptional() @IsHexColor({ message: 'Odd' }) colour?: string;
  @IsString() @IsNotEmpty({ message: 'Odd' }) name!: string;
}
`,
    });
    const notes = app.run('--json').findings.filter(({ code }) => code === 'message');
    assert.deepEqual(
      notes.map(({ field, message }) => `${field}: ${message}`),
      [
        'tons: A value of the wrong type now gets our message, and not yours.',
        'owner: A value of the wrong type now gets our message, and not yours.',
        'owner: A missing value now gets our message, and not yours.',
        'colour: A value of the wrong type now gets our message, and not yours.',
        "name: Replies now have the field's name before your message.",
      ],
    );
  });

  it('says that implicit conversion makes a list of a lone value', () => {
    const app = appOf({
      'main.ts': main(
        'app.useGlobalPipes(new ValidationPipe({ transformOptions: { enableImplicitConversion: true } }));',
      ),
      'dto.ts':
        "import { IsNumber } from 'class-validator';\nexport class Ship { @IsNumber({}, { each: true }) ids!: number[]; }",
    });
    assert.equal(
      app.run('--json').findings.find(({ code }) => code === 'lone-value').message,
      'A lone value passed in place of the list, and now becomes a list of one in a request. A direct call refuses it.',
    );
  });

  it("replaces the pipe, and says so, where every DTO comes from 'import type'", () => {
    const app = appOf({
      'main.ts': main('app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }));'),
      'routes.ts': controller('Ship').replace('import { Ship', 'import type { Ship'),
    });
    const { findings } = app.run('--write', '--json');
    assert.match(findings.find(({ code }) => code === 'unchecked').message, /import the class without 'type'/);
    assert.doesNotMatch(app.read('main.ts'), /ValidationPipe/);
    assert.match(app.read('app.module.ts'), /unknownProperties: 'reject'/);
  });

  it('refuses a version of class-validator that the new source cannot run with', () => {
    const app = appOf({ '../node_modules/class-validator/package.json': '{ "version": "0.13.2" }' });
    const { status, stderr } = app.run('--write');
    assert.deepEqual(
      [status, stderr, app.read('dto.ts')],
      [
        2,
        'The move needs class-validator 0.14 or 0.15, and the app has 0.13.2. No file was changed: npm install class-validator@0.15\n',
        SHIP,
      ],
    );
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
    assert.deepEqual(
      findings.filter(({ code }) => code === 'pipe').map(({ message }) => message.split('.')[0]),
      ['Errors keep their status', 'It had no transform'],
    );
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
