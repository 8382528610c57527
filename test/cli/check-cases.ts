import type { Files } from './app.js';

const PACKAGE_TYPES = `export declare class Entity { id: number }
export declare function Slug(): PropertyDecorator;
export declare const Role: { readonly Admin: 'admin'; readonly User: 'user' };
export type Role = (typeof Role)[keyof typeof Role];
export declare const schema: { '~standard': { version: 1; validate: (value: unknown) => {} } };`;

/** What the cases import. */
export const AROUND: Files = {
  'lib/node_modules/orm/package.json': { name: 'orm' },
  'lib/node_modules/orm/index.d.ts': PACKAGE_TYPES,
  'lib/node_modules/dtos/package.json': { name: 'dtos', peerDependencies: { 'nestjs-constraints': '*' } },
  'lib/node_modules/dtos/index.d.ts': PACKAGE_TYPES,
  'lib/packages.ts': "export * as orm from 'orm'; export * as dtos from 'dtos'; export { Role } from 'orm';",
  'lib/barrel.ts': "export * from 'nestjs-constraints/core';",
  'lib/item.ts': `import { NotNull } from 'nestjs-constraints/core';
export class Item { @NotNull() id!: number }
export enum Tide { High = 'high', Low = 'low' }
export type Tides = Tide[];`,
};

const GRAPHQL = "\nimport { Args, Field } from '@nestjs/graphql';\n";
const PROVIDER = "\nimport { Injectable } from '@nestjs/common';\nimport { Validated } from 'nestjs-constraints';\n";
const REPLIES = `
import { Post } from '@nestjs/common';
import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';
import { plainToInstance } from 'class-transformer';
import { Returns } from 'nestjs-constraints';
`;

/** Classes that are reported if input may be bound to them. */
const loose = (names: string): string =>
  names
    .split('')
    .map((name) => `class ${name} { @Min(1) id = 1; note?: string }`)
    .join(' ');

const PACKAGES = "\nimport { dtos, orm, Role } from './lib/packages';\n";

const RESULT =
  "\nimport type { BindingResult } from 'nestjs-constraints/core';\nclass Row { @NotNull() id!: number }\n";

export const RIGHT: readonly [name: string, source: string][] = [
  [
    'null under nullAsAbsent, whatever names the keys, and through parents and mapped types',
    `declare const toWire: (key: string) => string;
    @Conventions({ nullAsAbsent: true, trim: true, naming: (key) => key.toUpperCase() }) class Base {}
    class A extends Base { @Email() @JsonAlias('mail') a?: string; @Trim(false) @Present() b!: string; @Match('b') c!: string }
    @Conventions({ naming: toWire }) class B extends PickType(A, ['a']) { @Min(1) d?: number } class Foreign extends Base { e!: string }`,
  ],
  [
    'a union whose variant a function picks',
    `class A { @NotNull() a!: number } class B { @NotNull() b!: number }
    class C { @NotNull() @Valid(() => unionOf((input) => ('a' in input ? 'a' : 'b'), { a: A, b: B })) c!: A | B }`,
  ],
  [
    "a union's tag that is read in any case, is trimmed, is a checkbox, or has a default",
    `enum Op { Add = 'add', Move = 'move' } class A { @ValueOfEnum([Op.Add], { ignoreCase: true }) op!: Op.Add } class B { @Trim() @ToLowerCase() op!: 'move' }
    class Gift { @Valid(() => Boolean) gift: true = true } class Plain { @Valid(() => Boolean) gift: false = false }
    class C { @NotNull() @Valid(() => unionOf('op', { add: A, move: B })) c!: A | B; @NotNull() @Valid(() => unionOf('gift', { true: Gift, false: Plain })) d!: Gift | Plain }`,
  ],
  [
    'classes that only replies use, and those in them',
    `${REPLIES}${loose('ABCDEFGHI')} class Page { @Valid(() => [B]) all!: B[]; @Valid(() => Object) meta!: { n: number }; note?: string }
    class Plain { @ApiProperty({ type: [F] }) all!: F[] } class Sub extends H {}
    const Documented = (type: Function) => applyDecorators(ApiOkResponse({ type }));
    function Paged<T>(type: new () => T) { class Paged { @Valid(() => [type] as never) all!: T[] } return Paged; } class Items extends Paged(I) {}
    class Controller {
      @Returns(() => [A]) a() { return []; } @Returns(() => Page) b() { return new Page(); } @ApiOkResponse({ type: C }) c() {}
      @Post() async d(): Promise<D[] | Plain | Sub | Items> { return []; } @Documented(G) g() {}
      e(validator: Validator) { return [serialize(E, {}), validator.serialize(recordOf(E), {}), toJsonSchema(E)]; }
    }`,
  ],
  [
    'classes that only new or plainToInstance makes',
    `${REPLIES}${loose('ABCD')} class Base { static of<T>(this: new () => T, row: object) { return plainToInstance(this, row); } }
    class E extends Base { @Email() to!: string } const toDto = <T>(type: new () => T, row: object) => plainToInstance(type, row);
    const a = new A(); assertValid(a); a instanceof A; A.name; plainToInstance(B, {}); toDto(C, {}); E.of({}); new D();
    abstract class Command { static create<T extends Command>(this: new () => T, data: T) { const made = plainToInstance(this, { ...data }); assertValid(made); return made; } }
    class Pay extends Command { @Email() to!: string } class S { m(@Valid() d: D) {} }`,
  ],
  [
    "the fields of a reply's class that a request does not pick",
    `${REPLIES}class A { @NotNull() a!: string; @Email() b!: string; c?: string } class B extends PickType(A, ['a']) {}
    class C { @Returns(() => A) m(@Body() b: B) { return new A(); } }`,
  ],
  [
    "what GraphQL's schema requires, in a class that has mapped types",
    `${GRAPHQL}class N { @Field() @Email() n!: string } class A { @Field() @Email() a!: string; @Field() @NotNull() n!: N }
    class B extends PartialType(A) {} class C extends PickType(A, ['a']) {} class D extends PartialType(OmitType(A, ['a'])) {}
    class R { m(@Args('a') a: A, @Args('c') c: C, @Args('d') d: D) {} }`,
  ],
  [
    'abstract members that the bound subclasses implement',
    `abstract class A { @NotNull() id!: number; abstract name: string; abstract speak(): string; note?: string }
    class B extends A { @NotBlank() name!: string; @Valid(() => String) declare note?: string; speak() { return ''; } }
    class C { m(@Query() b: B) {} }`,
  ],
  [
    "a union's tag that a parent declares, that is a number, or that is converted to its type",
    `class P { @Valid() kind!: string } class A extends P {} class B { @ToUpperCase() kind!: 'B' } class V { @Valid() kind!: 2 }
    class C { @NotNull() @Valid(() => unionOf('kind', { a: A, b: B, 2: V })) c!: A | B | V }`,
  ],
  [
    'fields with OnlyInGroups that are optional or have a default',
    "class A { @OnlyInGroups('admin') @NotNull() a?: number; @OnlyInGroups('admin') b: number = 0; @OnlyInGroups('admin') @Valid(() => Number) c?: number | null }",
  ],
  [
    'a body with PatchOf',
    `\nimport { PatchOf } from 'nestjs-constraints';\nclass A { @NotNull() a!: string } class B extends PartialType(A) {} class L { load() { return new A(); } }
    class C { m(@Body() @PatchOf(L) b: B) {} }`,
  ],
  [
    'fields with Absent',
    "class A { @Absent() a?: number; @Absent() b: 'x' | 'y' = 'x'; @Absent({ groups: ['create'] }) c: number = 0 }",
  ],
  [
    'a field that must match one which is always there',
    `@FieldMatch('a', 'e') class A { @NotBlank() a!: string; @Match('a') b!: string; @Valid() c: string = ''; @Match('c') d!: string;
    @Valid() e!: string }`,
  ],
  [
    'results as a field, a body and a query',
    `${RESULT}class Page { @Min(1) size?: number }
    class A { @Valid(() => [resultOf(Row)]) a: BindingResult<Row>[] = []; @NotNull() @Valid(() => resultOf(eitherOf(Number, null))) b!: BindingResult<number | null> }
    class C { m(@Body() @Valid(() => resultOf(Row)) b: BindingResult<Row>, @Query() @Valid(() => resultOf(Page)) q: BindingResult<Page>) {} }`,
  ],
  ['a class with none of our decorators', `${PACKAGES}class A { @orm.Slug() a!: string; b!: 'x' | 'y' }`],
  [
    'files',
    `class A { @NotNull() @FileSize({ max: 9 }) a!: Upload; @FileType(['image/*']) b?: Upload | null; @Each(FileSize({ min: 1 })) c: Upload[] = [];
    @NotNull() @Valid(() => eitherOf(Upload, String)) d!: Upload | string }`,
  ],
  [
    "a service's parameters that are checked, or hold no DTO",
    `${PROVIDER}class A { @NotNull() id!: number }
    @Injectable() @Validated() class S { m(@Valid() a: A, b: A, c: string[], @Valid(() => [A]) d: A[]) {} private n(a: A[]) {} }
    @Injectable() class Plain { m(a: A[]) {} }`,
  ],
  ['a default, which also refuses null', 'class A { @Min(1) a: number = 1; @Min(1) b = 2 }'],
  ['a default from the constructor', "class A { @Email() a: string; constructor(a = 'x') { this.a = a; } }"],
  [
    'a type that is wider than what is bound',
    'class A { @NotNull() @Valid(() => String) a!: string | number; @Valid(() => Number) b: unknown }',
  ],
  [
    'a stage of a fixed sequence',
    "@GroupSequence([Default, 'late']) class A { @NotNull({ groups: ['late'] }) a!: string }",
  ],
  [
    'fields that are never bound on purpose',
    'class A { @Unbound() id!: number; private b = 1; static c = 1; d = () => 1; #e = 1 }',
  ],
  [
    'getters and methods',
    'class A { @AssertTrue() get a(): boolean { return true; } @Min(1) b(): number { return 1; } }',
  ],
  [
    "a union's tag",
    `class A { kind!: 'a'; @NotNull() n!: number } class B { @Valid() kind!: 'b' }
    class C { @NotNull() @Valid(() => unionOf('kind', { a: A, b: B })) c!: A | B }`,
  ],
  [
    'a list whose rules make it a tuple',
    'class A { @NotNull() @Size({ min: 2, max: 2 }) @Valid(() => [Number]) a!: [number, number]; @NotEmpty() @Each(Email()) b!: [string, ...string[]] }',
  ],
  [
    'any value in a type for all of JSON',
    'type J = string | number | boolean | null | J[] | { [key: string]: J }; class A { @Present() @Valid(() => Object) a!: J }',
  ],
  [
    'a record of optional keys',
    "class A { @NotNull() @Valid(() => recordOf(Number)) a!: Partial<Record<'x' | 'y', number>> }",
  ],
  [
    'a DTO in a field of an interface that it meets',
    'interface I { n: number } class A { @NotNull() n!: number } class B { @NotNull() @Valid(() => A) a!: I }',
  ],
  [
    'constants, and arguments that only the running app knows',
    `declare const config: { max: number; text(): string; pattern: RegExp }; const Needed = NotNull({ message: config.text() });
    class Limits { static readonly soft = { ifPresent: true } }
    class A { @Needed @Max(config.max) a!: number; @NotBlank(Limits.soft) @Pattern(config.pattern) b?: string }`,
  ],
  [
    'wrappers that choose their decorators by their options',
    `function Text(options?: { optional?: boolean; max?: number }) {
      const all: PropertyDecorator[] = [SetMetadata('a', 1) as PropertyDecorator, NotBlank({ ifPresent: options?.optional })];
      if (options?.max !== undefined) all.push(Size({ max: options.max }));
      return applyDecorators(...all);
    }
    const Id = (): PropertyDecorator => (target, key) => { for (const each of [NotNull(), Uuid()]) each(target, key); };
    class A { @Text() a!: string; @Text({ optional: true, max: 3 }) b?: string; @Id() c!: string }`,
  ],
  [
    "a constraint of the app's own",
    `const Even = defineConstraint({ name: 'Even', accepts: ['number'], message: 'is odd', test: (n) => n % 2 === 0 });
    class V { isValid() { return true; } } class A { @NotNull() @Even() @ValidatedBy(V) @Assert((n) => n > 0) a!: number }`,
  ],
  ["a package's enum", `${PACKAGES}class A { @NotNull() @ValueOfEnum(Role) @orm.Slug() a!: Role }`],
  ["a package's DTO in a field", `${PACKAGES}class A { @NotNull() a!: dtos.Entity }`],
  [
    'a generic class and what is made of it',
    `class Item { @NotNull() id!: number }
    abstract class Page<T> { items!: T[]; @Min(1) size: number = 20 }
    class Items extends Page<Item> { @NotNull() @Valid(() => [Item]) declare items: Item[] }`,
  ],
  [
    'mapped types, with a foreign one beside them',
    `declare const via: (source: new () => object) => new () => object;
    class A { @NotNull() a!: string; @Min(1) b: number = 1 }
    class B extends PartialType(A, { via }) {} class C extends IntersectionType(OmitType(B, ['a']), PickType(A, ['a'])) {}`,
  ],
  [
    'null in a class that is only ever text, and absence in one that is only a path',
    `class Paging { @Min(1) page?: number } class Search extends Paging { @Email() to?: string } class Ids { @Uuid() id!: string }
    class Env { @Min(1) port?: number } parse(Env, {}, { source: 'text' });
    class C { find(@Query() search: Search, @Param() ids: Ids) {} }`,
  ],
  [
    'parameters that cannot be absent or null',
    `class Foreign { a!: string }
    class C { m(@Param('a') a: number, @Param() p: { a: string }, @Body() u: unknown, @Body() f: Foreign, @Headers('h') h: string, @Query('s') s: number = 1, @Query('q') q?: string) {} }`,
  ],
  [
    'unions, tuples and constrained types',
    `enum E { X = 'x', Y = 'y' } class A {
      @Valid(() => eitherOf(constrained(Number, Min(1)), 'all')) a: number | 'all' = 20;
      @Valid(() => [eitherOf(Number, null)]) b: (number | null)[] = [];
      @NotNull() @Valid(() => tupleOf(Number, constrained(String, ValueOfEnum(E)))) c!: readonly [number, E];
      @Valid(() => constrained(String, NotBlank())) d!: string;
    }`,
  ],
  [
    'a conversion from a checked value',
    `const toSet = <T>(all: T[]) => new Set(all); declare const parseId: (text: string) => { hex: string }; class A {
      @NotNull() @Convert(toSet, { from: () => [String] }) a!: Set<string>;
      @NotNull() @Convert(parseId, { from: () => String }) c!: { hex: string };
      @Convert((text): 'x' | 'y' => (text ? 'x' : 'y'), { from: () => constrained(String, NotNull()) }) b!: 'x' | 'y';
    }`,
  ],
  [
    'a deep PartialType of classes that hold each other',
    `class A { @NotNull() n!: number; @NotNull({ ifPresent: true }) @Valid(() => B) b?: Readonly<B> }
    class B { @NotNull() a!: A; @Min(1) m: number = 1 } class C extends PartialType(B, { deep: true }) {}`,
  ],
  [
    "the tag of a union's other class",
    `class A { readonly kind = 'a'; @NotNull() n!: number } class B { kind!: string | number; @NotNull() n!: number } class D { @Valid() kind!: string }
    class C { @NotNull() @Valid(() => unionOf('kind', { a: A }, { otherwise: B })) c!: A | B; @NotNull() @Valid(() => unionOf('kind', { a: A }, { otherwise: D })) d!: A | D }`,
  ],
  [
    'a class that only code makes',
    'class A { @Min(1) readonly a: number; constructor(a: number) { this.a = a; assertValid(this); } }',
  ],
  [
    "what GraphQL's schema requires",
    `${GRAPHQL}enum E { X } class A { @Field() @Email() a!: string; @Field(() => E) @Valid() e!: E }
    class B { @Field(() => [A]) @Valid(() => [A]) all!: A[] } class R { m(@Args('b') b: B, @Args('n') n: number) {} }`,
  ],
  [
    'files',
    `class A { @NotNull() @FileSize({ max: 9 }) a!: Upload; @Each(FileType(['image/png'])) @Valid(() => [Upload]) b: Upload[] = [] }`,
  ],
  [
    "replies, and a provider's parameters, which its callers have typed",
    `\nimport { Returns, Validated } from 'nestjs-constraints';
    class A { @NotNull() n!: number }
    @Validated() class S { @Returns(() => A) find(@Min(1) id: number, @Email() to?: string): A { return new A(); } }
    class C { @Returns(() => A) m(@Body() @Validated('g') a: A) { return a; } }`,
  ],
  [
    'what a comment silences',
    `class A {
      // nestjs-constraints-ignore may-be-absent, unchecked-enum -- the gateway checks it
      /** Doc */
      @Valid()
      a!: 'x' | 'y';
    }`,
  ],
];

export const LEFT: readonly [name: string, source: string, findings: string[]][] = [
  [
    'null where nullAsAbsent does not apply, and conventions that only the running app knows',
    `declare const flag: boolean; @Conventions({ nullAsAbsent: true }) class A { @Email() a?: string; @EmptyAsNull() @Email() b?: string }
    class B extends PartialType(PickType(A, ['a'])) {} @Conventions({ nullAsAbsent: false }) class C extends PickType(A, ['a']) {}
    @Conventions({ nullAsAbsent: flag }) class Base {} class D extends Base { @Email() d?: string }`,
    ['A.b may-be-null', 'B.a may-be-null', 'C.a may-be-null', 'D.d not-judged'],
  ],
  [
    'a variant that a function picks and the type lacks',
    `class A { @NotNull() a!: number } class B { @NotNull() b!: number } class C { @NotNull() @Valid(() => unionOf(() => 'a', { a: A, b: B }) as never) c!: A }`,
    ['C.c wrong-type'],
  ],
  [
    "the tag of a union's other class, which may be a number",
    `class A { readonly kind = 'a'; @NotNull() n!: number } class B { kind!: string; @NotNull() n!: number }
    class C { @NotNull() @Valid(() => unionOf('kind', { a: A }, { otherwise: B })) c!: A | B }`,
    ['B.kind unbound-field'],
  ],
  [
    'a class that replies or new use, and that input may be bound to as well',
    `${REPLIES}${loose('ABCDEFGHIJKLMNO')} ${'ABCDEFGHIJKLMNO'
      .split('')
      .map((name) => `new ${name}();`)
      .join(' ')}
    class Base { static from(input: object) { return parse(this, input); } } class P extends Base { @Valid() id = 1; note?: string } new P();
    declare const Subscribe: () => MethodDecorator; declare const unseen: (type: unknown) => ClassDecorator;
    class Holder { @Valid(() => [B]) b: B[] = []; @Unbound() @Valid(() => Object) m!: M } class Sub extends C {}
    const read = (type: new () => object) => validate(type, {}); const readAll = (options: { type: new () => object }) => read(options.type);
    @unseen(K) class Controller { @Post() a(@Body() a: A, @Body() h: Holder, @Query() s: Sub, @Param() o: O) {} @Subscribe() d(d: D) {} }
    validate(E, {}); read(F); readAll({ type: G }); const byName = { H }; [I].forEach(read); toStandardSchema(recordOf(J));
    findViolations(plainToInstance(L, {})); parse(new N().constructor as never, {});`,
    'ABCDEFGHIJKLMNOP'.split('').map((name) => `${name}.note unbound-field`),
  ],
  [
    'null in the PartialType of a GraphQL input, and not the field that GraphQL requires',
    `${GRAPHQL}class A { @Field() @Email() a!: string } class B extends PartialType(A) {} class R { m(@Args('a') a: A, @Args('b') b: B) {} }`,
    ['B.a may-be-null'],
  ],
  [
    'an abstract class that is bound itself',
    `abstract class A { @NotNull() id!: number; abstract name: string; abstract speak(): string; note?: string }
    class B { @NotNull() a!: A }`,
    ['A.name unbound-field', 'A.speak unbound-field', 'A.note unbound-field'],
  ],
  [
    "a union's tag that is bound as another value than its type",
    `class A { @ToUpperCase() kind!: 'a' } class B { readonly kind = 'x'; @NotNull() n!: number } class D { @ToLowerCase() kind: 'D' = 'D' }
    class C { @NotNull() @Valid(() => unionOf('kind', { a: A, b: B, D })) c!: A | B | D }`,
    ['A.kind wrong-type', 'B.kind wrong-type', 'D.kind wrong-type'],
  ],
  [
    'a required field that a comment calls optional, in its subclasses too',
    `class A {
      @Email() a!: string; // nestjs-constraints-optional
      @Valid() b!: string; /* nestjs-constraints-optional */ @NotNull() c!: string;
    }
    class B extends PickType(A, ['a']) { @Size({ max: 9 }) declare a: string } class C extends PartialType(A) {}`,
    ['A.a may-be-absent', 'A.b may-be-absent', 'B.a may-be-absent'],
  ],
  [
    'a required field that Swagger, GraphQL or ifPresent calls optional',
    `${GRAPHQL}import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
    const Text = () => applyDecorators(ApiPropertyOptional({ example: 'a' }), Size({ max: 9 }));
    class A {
      @ApiPropertyOptional() @Email() a!: string; @ApiProperty({ required: false }) @Email() b!: string; @Text() c!: string;
      @Field({ nullable: true }) @Email() d!: string; @NotBlank({ ifPresent: true }) e!: string;
    }`,
    ['a', 'b', 'c', 'd', 'e'].map((key) => `A.${key} may-be-absent`),
  ],
  [
    'a required field with OnlyInGroups, which no rule can make present',
    `${GRAPHQL}class A { @OnlyInGroups('admin') @NotNull() a!: number; @OnlyInGroups('admin') @Min(0) b!: number }
    class B { @Field() @OnlyInGroups('admin') @NotNull() a!: number } class R { m(@Args('b') b: B) {} }`,
    ['A.a may-be-absent', 'A.b may-be-absent', 'B.a may-be-absent'],
  ],
  [
    'a body with PatchOf whose type is gone',
    `\nimport { PatchOf } from 'nestjs-constraints';\nclass A { @NotNull() a!: string } class L { load() { return new A(); } }
    class C { m(@Body() @PatchOf(L) b: Partial<A>) {} }`,
    ['C.m(b) unchecked-parameter'],
  ],
  ['a required field with Absent', "class A { @Absent({ groups: ['create'] }) a!: number }", ['A.a may-be-absent']],
  [
    'a field that must match one which may be missing, or only sometimes',
    `class A { @NotNull({ ifPresent: true }) a?: string; @Match('a') b!: string; @NotNull() c!: string; @Match('c', { groups: ['x'] }) d!: string;
    @OnlyInGroups('x') @NotNull() e?: string; @Match('e') f!: string }`,
    ['A.b may-be-absent', 'A.d may-be-absent', 'A.f may-be-absent'],
  ],
  [
    'a result of another type, and a row that is no result',
    `${RESULT}class Other { @NotNull() name!: string }
    class C { m(@Body() @Valid(() => [resultOf(Row)]) a: BindingResult<Other>[]) {} n(@Body() @Valid(() => resultOf(Row)) b: { valid: true; value: Row }) {} }`,
    ['C.m(a) wrong-type', 'C.n(b) wrong-type'],
  ],
  [
    'fields with no decorator, inherited ones too',
    `${PACKAGES}class Base { a?: string } class A extends Base { @NotNull() b!: string; @orm.Slug() c = 1; constructor(public d = 1) { super(); } }
    class B extends orm.Entity { @NotNull() b!: string }`,
    ['Base.a unbound-field', 'A.c unbound-field', 'A.d unbound-field', 'B.id unbound-field'],
  ],
  [
    'a required field whose rules require it only sometimes',
    `@ExactlyOneOf(['c', 'd']) class A {
      @Null({ groups: ['create'] }) a!: number; @RequiredIf('d', 'x') b!: string; @Email() c!: string; @Email() d?: string | null;
    }`,
    ['A.a may-be-absent', 'A.b may-be-absent', 'A.c may-be-absent'],
  ],
  [
    'an interface, and a class that is not the declared one',
    `interface I { n: number } class N { @NotNull() n!: number } class M extends N { @NotNull() m!: number }
    class A { @NotNull() @Valid(() => Object) a!: I; @NotNull() b!: I; @NotNull() @Valid(() => N) c!: M }`,
    ['A.a wrong-type', 'A.b wrong-type', 'A.c wrong-type'],
  ],
  [
    'a generic class that is narrowed without being checked',
    `class Box<T> { @Present() @Valid(() => Object) content!: T }
    class Texts extends Box<string | null> {} class A { @NotNull() box!: Box<Date> }`,
    ['Texts.content wrong-type', 'A.box wrong-type'],
  ],
  [
    'a conversion whose result neither the compiler nor a rule checks',
    `class A {
      @NotNull() @Convert((raw) => new Set(raw as string[])) a!: Set<string>;
      @NotNull() @Convert((text) => JSON.parse(text), { from: () => String }) b!: { n: number };
    }`,
    ['A.a wrong-type', 'A.b wrong-type'],
  ],
  [
    'a null that a form can send on purpose',
    'class A { @EmptyAsNull() @Email() a?: string } class C { m(@Query() a: A) {} }',
    ['A.a may-be-null'],
  ],
  [
    'a nested class that a deep PartialType makes partial, and whose type it leaves whole',
    `class A { @NotNull() n!: number; toJSON() { return this.n; } } class B { @NotNull() a!: A }
    class C extends PartialType(B, { deep: true }) {}`,
    ['C.a wrong-type'],
  ],
  [
    "a union's tag, in a class that is also bound by itself",
    `class A { kind!: 'a'; @NotNull() n!: number }
    class B { @NotNull() @Valid(() => unionOf('kind', { a: A })) one!: A; @NotNull() other!: A }`,
    ['A.kind unbound-field'],
  ],
  [
    'a class from a factory',
    `function Paged(max: number) { class Page { @Max(max) size: number = 1; after?: string } return Page; }
    class A extends Paged(20) {}`,
    ['Page.after unbound-field'],
  ],
  [
    'an enum that the file cannot name, or that comes too late',
    "\nimport type { Tides } from './lib/item';\nclass A { @NotNull() @Valid(() => [String]) a!: Tides; @NotNull() b!: Late } enum Late { X }",
    ['A.a unchecked-enum', 'A.b unchecked-enum'],
  ],
  [
    'an enum whose members a second rule would have sent differently',
    "enum E { X = 'x', Y = 'y' } class A { @NotNull() @ValueOfEnum(E, { by: 'name', groups: ['g'] }) a!: E }",
    ['A.a unchecked-enum'],
  ],
  [
    'a body or query whose type is gone at run time',
    'interface I { n: number } class A { @NotNull() n!: number } class C<T> { m(@Body() a: I, @Query() b: any, @Body() c: T, @Body() { n }: Partial<A>) {} }',
    [
      'C.m(a) unchecked-parameter',
      'C.m(b) unchecked-parameter',
      'C.m(c) unchecked-parameter',
      'C.m(parameter 4) unchecked-parameter',
    ],
  ],
  [
    'a finding beside the one that a comment names',
    'class A { @NotNull() a!: string;\n// nestjs-constraints-ignore may-be-null\nb?: string;\n// nestjs-constraints-ignore unbound-field\nc?: string;\nd?: string }',
    ['A.b unbound-field', 'A.d unbound-field'],
  ],
  [
    'what it cannot see through, as not judged',
    `${PACKAGES}declare const flag: boolean; type Id = string & { brand: 1 };
    const Maybe = () => (flag ? NotNull() : Valid()); const Endless = (): PropertyDecorator => Endless();
    class A extends dtos.Entity {
      @dtos.Slug() a!: string; @Maybe() b!: string; @NotNull({ ifPresent: flag }) c!: string; @Endless() d!: string;
      @NotNull() @Uuid() e!: Id; @NotNull() @Valid(() => Object) @Conforms(orm.schema) f!: { n: number };
    }
    class C { m(@Query('n', ParseIntPipe) n: number) {} @UsePipes() o(@Body() body: any) {} }`,
    [
      ...['id', 'a', 'b', 'c', 'd', 'e', 'f'].map((key) => `A.${key} not-judged`),
      'C.m(n) not-judged',
      'C.o(body) not-judged',
    ],
  ],
  [
    "a service's parameter whose DTO is gone at run time",
    `${PROVIDER}class A { @NotNull() id!: number }
    @Injectable() @Validated() class S { m(@Valid() a: A, b: A[], c: A | null, d: Partial<A>) {} n(a: A) {} }`,
    ['m(b)', 'm(c)', 'm(d)', 'n(a)'].map((place) => `S.${place} unchecked-parameter`),
  ],
  [
    'source that would do something if it were run',
    `const Escape = () => (Object as any).constructor('throw (process.exitCode = 9)')() ?? ([] as any).constructor.constructor('process.exit(9)')();
    const Astray = (): PropertyDecorator => (_target, key) => (Valid() as PropertyDecorator)({}, key);
    class A { @NotNull() a!: string; @Escape() b!: string; @Astray() c!: string }`,
    ['A.b not-judged', 'A.c not-judged'],
  ],
];

export const FIXED: readonly [name: string, source: string, codes: string[], fixed: string][] = [
  [
    'what conventions leave open: a field of a partial class, an empty path, an empty tag, and a converted null',
    `@Conventions({ nullAsAbsent: true, emptyAsAbsent: true }) class Base {} class A extends Base { @NotNull() a!: string }
    class B extends PartialType(A) { @Email() b?: string } class P extends Base { @Email() p!: string } @Conventions({ trim: true }) class O extends Base { @Valid() kind!: string }
    class C { m(@Param() p: P, @Body() @Valid(() => unionOf('kind', { x: B }, { otherwise: O })) b: B | O) {} }
    class D extends Base { @Convert((text) => text || null, { from: () => String }) d?: string }`,
    ['may-be-null', 'may-be-absent', 'may-be-absent', 'may-be-null'],
    `@Conventions({ nullAsAbsent: true, emptyAsAbsent: true }) class Base {} class A extends Base { @NotNull() a!: string }
    class B extends PartialType(A) { @NotNull({ ifPresent: true }) @Email() b?: string } class P extends Base { @NotNull() @Email() p!: string } @Conventions({ trim: true }) class O extends Base { @NotNull() kind!: string }
    class C { m(@Param() p: P, @Body() @Valid(() => unionOf('kind', { x: B }, { otherwise: O })) b: B | O) {} }
    class D extends Base { @NotNull({ ifPresent: true }) @Convert((text) => text || null, { from: () => String }) d?: string }`,
  ],
  [
    'a field that Swagger calls required, before one that is optional',
    "\nimport { ApiProperty } from '@nestjs/swagger';\nclass A { @ApiProperty() @Email() a!: string; @Email() b?: string | null; // nestjs-constraints-optional\n}",
    ['may-be-absent'],
    "\nimport { ApiProperty } from '@nestjs/swagger';\nclass A { @ApiProperty() @NotNull() @Email() a!: string; @Email() b?: string | null; // nestjs-constraints-optional\n}",
  ],
  [
    'a conversion to a DTO whose class is not emitted, so that its rules would not run',
    'class B { @NotNull() b!: string } class A { @Convert((b) => ({ b }), { from: () => String }) a?: B | null }',
    ['wrong-type'],
    'class B { @NotNull() b!: string } class A { @Convert((b) => ({ b }), { from: () => String }) @Valid(() => B) a?: B | null }',
  ],
  [
    'results that nothing binds',
    `${RESULT}class A { @NotNull() a!: BindingResult<Row>[] } class C { m(@Body() b: BindingResult<Row>) {} }`,
    ['wrong-type', 'wrong-type'],
    `${RESULT}class A { @NotNull() @Valid(() => [resultOf(Row)]) a!: BindingResult<Row>[] } class C { m(@Body() @Valid(() => resultOf(Row)) b: BindingResult<Row>) {} }`,
  ],
  [
    'a file that any value would pass for',
    'class A { @NotNull() @Valid(() => Object) a!: Upload }',
    ['wrong-type'],
    'class A { @NotNull() @Valid(() => Upload) a!: Upload }',
  ],
  [
    'a file that may be absent, and files that nothing names',
    'class A { @FileSize({ max: 9 }) a!: Upload; @NotEmpty() b!: Upload[] }',
    ['may-be-absent', 'wrong-type'],
    'class A { @NotNull() @FileSize({ max: 9 }) a!: Upload; @NotEmpty() @Valid(() => [Upload]) b!: Upload[] }',
  ],
  [
    'a field that may be absent',
    'class A { @Email() a!: string; @Email() b!: string | null; @Valid() c!: Date }',
    ['may-be-absent', 'may-be-absent', 'may-be-absent'],
    'class A { @NotNull() @Email() a!: string; @Present() @Email() b!: string | null; @NotNull() c!: Date }',
  ],
  [
    'a field that may be null, in the layout of its decorators',
    `${PACKAGES}class A {\n  /** Doc */\n  @orm.Slug()\n  @Email() // why\n  a?: string;\n  @Present() b!: string;\n}`,
    ['may-be-null', 'may-be-null'],
    `${PACKAGES}class A {\n  /** Doc */\n  @orm.Slug()\n  @NotNull({ ifPresent: true })\n  @Email() // why\n  a?: string;\n  @NotNull() @Present() b!: string;\n}`,
  ],
  [
    'null in a query class that is also nested or parsed',
    'class A { @Min(1) a?: number } class B { @Min(1) b?: number } class C { m(@Query() a: A, @Query() b: B, @Body() c: D) {} }\nclass D { @NotNull() @Valid(() => [A]) a!: A[] } parse(B, {});',
    ['may-be-null', 'may-be-null'],
    'class A { @NotNull({ ifPresent: true }) @Min(1) a?: number } class B { @NotNull({ ifPresent: true }) @Min(1) b?: number } class C { m(@Query() a: A, @Query() b: B, @Body() c: D) {} }\nclass D { @NotNull() @Valid(() => [A]) a!: A[] } parse(B, {});',
  ],
  [
    'literals, in the order of the source and as text',
    String.raw`class A { @Valid() a: 'z' | "it's" | '\n' = 'z'; @Size({ max: 2 }) b: (2 | 1)[] = [] }`,
    ['unchecked-enum', 'unchecked-enum'],
    String.raw`class A { @ValueOfEnum(['z', 'it\'s', '\n']) a: 'z' | "it's" | '\n' = 'z'; @Size({ max: 2 }) @Each(ValueOfEnum([2, 1])) b: (2 | 1)[] = [] }`,
  ],
  [
    'enums, by their names',
    `${PACKAGES}enum E { X, Y, Z } const enum K { P = 'p', Q = 'q' } const ALL = ['m', 'n'] as const; type One = (typeof ALL)[number];
    class A { @NotNull() a!: E; @NotNull() b!: E.X | E.Z; @NotNull() c!: K; @NotNull() d!: One; @NotNull() e!: Role }`,
    Array.from({ length: 5 }, () => 'unchecked-enum'),
    `${PACKAGES}enum E { X, Y, Z } const enum K { P = 'p', Q = 'q' } const ALL = ['m', 'n'] as const; type One = (typeof ALL)[number];
    class A { @NotNull() @ValueOfEnum(E) a!: E; @NotNull() @EnumSubset(E, [E.X, E.Z]) b!: E.X | E.Z; @NotNull() @ValueOfEnum([K.P, K.Q]) c!: K; @NotNull() @ValueOfEnum(ALL) d!: One; @NotNull() @ValueOfEnum(Role) e!: Role }`,
  ],
  [
    'a type that its rules imply wrongly',
    "class A { @Past() a?: string | null; @DecimalMin('0.01') b?: string | null }",
    ['wrong-type', 'wrong-type'],
    "class A { @Past() @Valid(() => String) a?: string | null; @DecimalMin('0.01') @Valid(() => String) b?: string | null }",
  ],
  [
    'a type that cannot be inferred, in the @Valid that is there',
    'class A { @Valid() a: Date[][] = []; @Valid(() => Object) b: Record<string, unknown> = {} }',
    ['wrong-type', 'wrong-type'],
    'class A { @Valid(() => [[Date]]) a: Date[][] = []; @Valid(() => recordOf(Object)) b: Record<string, unknown> = {} }',
  ],
  [
    'a result of @Convert that nothing checks',
    "class A { @Convert((raw: string) => raw.split(',')) a: string[] = [] }",
    ['wrong-type'],
    "class A { @Convert((raw: string) => raw.split(',')) @Valid(() => [String]) a: string[] = [] }",
  ],
  [
    'a union of DTOs with a tag',
    "class X { readonly t = 'x-1'; @NotNull() n!: number } class Y { readonly t = 'y'; @NotNull() n!: number }\nclass A { @NotNull() a!: X | Y }",
    ['wrong-type'],
    "class X { readonly t = 'x-1'; @NotNull() n!: number } class Y { readonly t = 'y'; @NotNull() n!: number }\nclass A { @NotNull() @Valid(() => unionOf('t', { 'x-1': X, y: Y })) a!: X | Y }",
  ],
  [
    'other unions, and tuples',
    `enum E { X = 'x', Y = 'y' } class N { @NotNull() n!: number } class A {
      @NotNull() a!: number | 'all'; @NotNull() b!: string | N | boolean; @Valid() c: (E | null)[] = [];
      @NotNull() d!: [number, 'y' | 'x']; @NotNull() e!: string | string[];
    }`,
    Array.from({ length: 5 }, () => 'wrong-type'),
    `enum E { X = 'x', Y = 'y' } class N { @NotNull() n!: number } class A {
      @NotNull() @Valid(() => eitherOf(Number, 'all')) a!: number | 'all'; @NotNull() @Valid(() => eitherOf(String, N, Boolean)) b!: string | N | boolean; @Valid(() => [eitherOf(constrained(String, ValueOfEnum(E)), null)]) c: (E | null)[] = [];
      @NotNull() @Valid(() => tupleOf(Number, constrained(String, ValueOfEnum(['y', 'x'])))) d!: [number, 'y' | 'x']; @NotNull() @Valid(() => eitherOf(String, [String])) e!: string | string[];
    }`,
  ],
  [
    'files that may be missing, and a list of them',
    'class A { @FileSize({ max: 9 }) a!: Upload; @Size({ max: 2 }) b: Upload[] = [] }',
    ['may-be-absent', 'wrong-type'],
    'class A { @NotNull() @FileSize({ max: 9 }) a!: Upload; @Size({ max: 2 }) @Valid(() => [Upload]) b: Upload[] = [] }',
  ],
  [
    'what GraphQL leaves open, or what also comes as JSON',
    `${GRAPHQL}class A { @Field({ nullable: true }) @Email() a?: string } class B { @Field() @Email() b!: string }
    class R { m(@Args('a') a: A, @Args('b') b: B) {} n(@Body() b: B) {} }`,
    ['may-be-null', 'may-be-absent'],
    `${GRAPHQL}class A { @Field({ nullable: true }) @NotNull({ ifPresent: true }) @Email() a?: string } class B { @Field() @NotNull() @Email() b!: string }
    class R { m(@Args('a') a: A, @Args('b') b: B) {} n(@Body() b: B) {} }`,
  ],
  [
    'a class and an enum that were imported as types',
    "import { NotNull } from './lib/barrel';\nimport type { Item, Tide as T, Tides } from './lib/item';\nclass A { @NotNull() a!: Item[]; @NotNull() b!: T } type U = Tides;",
    ['wrong-type', 'unchecked-enum'],
    "import { Valid, ValueOfEnum } from 'nestjs-constraints';\nimport { NotNull } from './lib/barrel';\nimport type { Tides } from './lib/item';\nimport { Item, Tide as T } from './lib/item';\nclass A { @NotNull() @Valid(() => [Item]) a!: Item[]; @NotNull() @ValueOfEnum(T) b!: T } type U = Tides;",
  ],
  [
    'a parent, and not its subclasses as well',
    'class A { @Email() a!: string } class B extends A { @Size({ max: 9 }) declare a: string } class C extends PartialType(A) {}',
    ['may-be-absent', 'may-be-absent'],
    'class A { @NotNull() @Email() a!: string } class B extends A { @Size({ max: 9 }) declare a: string } class C extends PartialType(A) {}',
  ],
  [
    "a subclass that wipes its parent's default",
    'class A { @Min(1) a?: number = 1 } class B extends A { @Max(9) override a?: number = undefined }',
    ['may-be-null'],
    'class A { @Min(1) a?: number = 1 } class B extends A { @NotNull({ ifPresent: true }) @Max(9) override a?: number = undefined }',
  ],
  [
    'parameters',
    "class C { m(@Query('q') q: string, @Param('s') s: 'a' | 'b', @Body() ids: number[], @Query('n') n = 20, @Body('b') b?: string) {} }",
    ['may-be-absent', 'unchecked-enum', 'wrong-type', 'wrong-type', 'may-be-null'],
    "class C { m(@Query('q') @NotNull() q: string, @Param('s') @ValueOfEnum(['a', 'b']) s: 'a' | 'b', @Body() @Valid(() => [Number]) ids: number[], @Query('n') @Valid(() => Number) n = 20, @Body('b') @NotNull({ ifPresent: true }) b?: string) {} }",
  ],
];
