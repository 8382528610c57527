// TypeScript types as source, each with its own judge of values. Nothing here asks the library or the compiler.
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1, by mulberry32. */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Value>(values: readonly Value[]): Value {
    return values[Math.floor(this.next() * values.length)] as Value;
  }

  several<Value>(most: number, make: (index: number) => Value): Value[] {
    return Array.from({ length: Math.floor(this.next() * (most + 1)) }, (_, index) => make(index));
  }
}

export interface RandomType {
  readonly text: string;
  /** What `@Valid` may be given for it. Some bind more than the type has. */
  readonly references: readonly string[];
  /** Decorators that compile on it. */
  readonly rules: readonly string[];
  readonly initialiser?: string;
  /** The generated classes that it names. */
  readonly classes?: readonly string[];
  fits(value: unknown): boolean;
  /** JSON that is likely to be taken. */
  input(random: Random): unknown;
}

export const SHARED_SOURCE = `import * as rules from 'nestjs-constraints/core';

export enum Colour { Red = 'red', Green = 'green', Blue = 'blue' }
export enum Level { Low, High }
export const SORTS = ['asc', 'desc'] as const;
export type Sort = (typeof SORTS)[number];
export type Name = string;
export type MaybeName = string | null;
export interface Point { x: number }

export class Cat { readonly kind = 'cat'; @rules.NotNull() lives!: number }
export class Dog { readonly kind = 'dog'; @rules.NotBlank() name!: string }

export const Needed = rules.NotNull();
export const Short = rules.AllOf([rules.NotBlank(), rules.Size({ max: 30 })]);

export function Field({ optional = false, nullable }: { optional?: boolean; nullable?: boolean } = {}): PropertyDecorator {
  const all: PropertyDecorator[] = [rules.Label('Field')];
  if (!nullable) all.push(rules.NotNull({ ifPresent: optional }));
  else if (!optional) all.push(rules.Present());
  return (target, key) => all.forEach((each) => each(target, key));
}
`;

export const SHARED_NAMES =
  'Cat, Colour, Dog, Field, Level, type MaybeName, type Name, Needed, type Point, Short, type Sort, SORTS';

const DAY = '2020-02-03';

/** Input of every kind, with values that are near those of the enums. */
export const ANY_INPUT: readonly unknown[] = [
  [undefined, null, '', ' ', 'text', 'a@example.com', DAY, '12', 'red', 'blue', 'Low', 'asc', 'all', 'a'],
  [0, 1, 2, 7, 1.5, true, false],
  [
    [],
    [null],
    ['text'],
    ['a@example.com'],
    ['red'],
    [7],
    [1, 2],
    [1, 2, 3],
    ['a', true],
    [true],
    [DAY],
    [[]],
    [['text']],
    [[7]],
    [{}],
  ],
  [
    {},
    { x: 1 },
    { x: 7 },
    { x: null },
    { x: 'text' },
    { x: [7] },
    { kind: 'cat', lives: 9 },
    { kind: 'dog', name: 'Rex' },
  ],
].flat();

function scalar(text: string, kind: string, inputs: readonly unknown[], rest: Partial<RandomType>): RandomType {
  return {
    text,
    references: [],
    rules: [],
    fits: (value) => typeof value === kind,
    input: (random) => random.pick(inputs),
    ...rest,
  };
}

function oneOf(text: string, values: readonly unknown[], rest: Partial<RandomType>): RandomType {
  return scalar(text, '', values, { fits: (value) => values.includes(value), ...rest });
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const TEXT = { references: ['String'], initialiser: "'a@example.com'" };
const TEXT_INPUTS = ['a@example.com', DAY, '12'];

export const SIMPLE_TYPES: readonly RandomType[] = [
  scalar('string', 'string', TEXT_INPUTS, {
    ...TEXT,
    rules: ['Email()', 'Size({ max: 30 })', 'NotBlank()', 'NotBlank({ ifPresent: true })', 'NullOrNotBlank()', 'Short'],
  }),
  scalar('string', 'string', TEXT_INPUTS, { references: ['String'], rules: ['Past()', "DecimalMin('1')", 'Min(1)'] }),
  scalar('Name', 'string', TEXT_INPUTS, { ...TEXT, rules: ['Email()', 'Trim()', 'EmptyAsAbsent()'] }),
  scalar('MaybeName', '', TEXT_INPUTS, {
    references: ['String'],
    rules: ['Past()', 'Email()'],
    fits: (value) => value === null || typeof value === 'string',
  }),
  scalar('number', 'number', [1, 7], { references: ['Number'], rules: ['Min(1)', 'Integer()'], initialiser: '1 + 6' }),
  scalar('bigint', 'bigint', ['12', 7], { references: ['BigInt'], rules: ['Min(1)', 'Positive()'], initialiser: '7n' }),
  scalar('boolean', 'boolean', [true, false], {
    references: ['Boolean'],
    rules: ['AssertTrue()'],
    initialiser: 'true',
  }),
  scalar('Date', '', [DAY], {
    references: ['Date'],
    rules: ['Past()', "DateTimeFormat('yyyy-MM-dd')"],
    initialiser: 'new Date(0)',
    fits: (value) => value instanceof Date,
  }),
  oneOf('Colour', ['red', 'green', 'blue'], {
    references: ['String'],
    rules: ['ValueOfEnum(Colour)', "ValueOfEnum(Colour, { groups: ['rare'] })", 'EnumSubset(Colour, [Colour.Red])'],
    initialiser: 'Colour.Red',
  }),
  oneOf('Colour.Red | Colour.Green', ['red', 'green'], {
    rules: ['EnumNamePattern(Colour, /Red|Blue/)', 'Size({ max: 9 })'],
  }),
  oneOf('Level', [0, 1], { references: ['Number'], rules: ['ValueOfEnum(Level)', 'Min(0)'], initialiser: 'Level.Low' }),
  oneOf('Sort', ['asc', 'desc'], { references: ['String'], rules: ['ValueOfEnum(SORTS)'], initialiser: "'asc'" }),
  oneOf("'b' | 'a'", ['a', 'b'], {
    references: ['String'],
    rules: ["AnyOf([ValueOfEnum(['a']), ValueOfEnum(['b'])])", "AnyOf([ValueOfEnum(['a']), Email()])"],
  }),
  oneOf('1 | 2', [1, 2], { references: ['Number'], initialiser: '1' }),
  oneOf('true', [true], { references: ['Boolean'], rules: ['AssertTrue()'] }),
  scalar('Cat | Dog', '', [{ kind: 'cat', lives: 9 }], {
    references: ["unionOf('kind', { cat: Cat, dog: Dog })"],
    fits: (pet) =>
      isObject(pet) &&
      (pet.kind === 'cat' ? typeof pet.lives === 'number' : pet.kind === 'dog' && typeof pet.name === 'string'),
  }),
  scalar('unknown', '', ANY_INPUT, { fits: () => true }),
];

/** Those that only a composed type binds, or none. */
export const RARE_TYPES: readonly RandomType[] = [
  scalar('Colour | number', '', [1, 'red'], {
    fits: (value) => typeof value === 'number' || ['red', 'green', 'blue'].includes(value as string),
  }),
  scalar('[Sort, boolean]', '', [['asc', true]], {
    fits: (value) =>
      Array.isArray(value) && value.length === 2 && /^(?:a|de)sc$/.test(value[0]) && typeof value[1] === 'boolean',
  }),
  scalar('Set<string>', '', [['a']], {
    rules: ['Convert((all) => new Set(all), { from: () => [String] })', 'Convert((raw) => new Set(raw as string[]))'],
    fits: (value) => value instanceof Set && [...value].every((each) => typeof each === 'string'),
  }),
  scalar('Point', '', [{ x: 1 }], { fits: (value) => isObject(value) && typeof value.x === 'number' }),
  scalar("number | 'all'", '', [1, 'all'], {
    references: ["eitherOf(Number, 'all')"],
    fits: (value) => typeof value === 'number' || value === 'all',
  }),
  scalar('string | number', '', [1, 'a'], {
    rules: ['Min(1)'],
    fits: (value) => /^(?:string|number)$/.test(typeof value),
  }),
  scalar('[number, number]', '', [[1, 2]], {
    references: ['[Number]', 'tupleOf(Number, Number)'],
    rules: ['Size({ min: 2, max: 2 })', 'Size({ min: 2 })'],
    fits: (value) => Array.isArray(value) && value.length === 2 && value.every((each) => typeof each === 'number'),
  }),
];

const forEach = (element: RandomType): string[] =>
  element.rules.filter((rule) => !/^(?:Trim|EmptyAsAbsent|Convert)/.test(rule)).map((rule) => `Each(${rule})`);

export function listOf(element: RandomType): RandomType {
  return {
    text: element.text.includes('|') ? `(${element.text})[]` : `${element.text}[]`,
    references: [...element.references, 'Object'].map((each) => `[${each}]`),
    rules: ['Size({ max: 9 })', 'NotEmpty()', ...forEach(element)],
    initialiser: '[]',
    classes: element.classes,
    fits: (value) => Array.isArray(value) && value.every((each) => element.fits(each)),
    input: (random) => random.several(2, () => element.input(random)),
  };
}

export function recordOf(element: RandomType): RandomType {
  return {
    text: `Record<string, ${element.text}>`,
    references: [...element.references, 'Object'].map((each) => `recordOf(${each})`),
    rules: ['Keys(Size({ max: 9 }))'],
    initialiser: '{}',
    classes: element.classes,
    fits: (value) => isObject(value) && Object.values(value).every((each) => element.fits(each)),
    input: (random) => ({ x: element.input(random) }),
  };
}

export function orNull(type: RandomType): RandomType {
  return { ...type, text: `${type.text} | null`, fits: (value) => value === null || type.fits(value) };
}
