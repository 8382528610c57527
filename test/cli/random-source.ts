// Random classes as source, written as carelessly as the compiler allows.
import {
  ANY_INPUT,
  listOf,
  orNull,
  type Random,
  type RandomType,
  RARE_TYPES,
  recordOf,
  SHARED_NAMES,
  SIMPLE_TYPES,
} from './random-types.js';

export interface RandomField {
  readonly key: string;
  readonly type: RandomType;
  readonly isOptional: boolean;
}

export interface RandomClass {
  readonly name: string;
  readonly source: string;
  /** With those that it inherits. */
  readonly fields: readonly RandomField[];
  /** The classes that it extends, maps or holds, at any distance. */
  readonly dependencies: readonly string[];
}

const PRESENCE = [
  'NotNull()',
  'Needed',
  'Present()',
  'NotNull({ ifPresent: true })',
  "NotNull({ groups: ['Default', 'rare'] })",
  'AllOf([Present(), NotNull()], { message: "is needed" })',
  'AnyOf([Present(), NotNull()])',
  'Field()',
  'Field({ optional: true })',
  'Field({ nullable: true })',
];
const CONDITIONAL = ["NotNull({ groups: ['rare'] })", 'NotNull({ applyIf: () => false })'];

export function fitsField({ type, isOptional }: RandomField, value: unknown): boolean {
  return (value === undefined && isOptional) || type.fits(value);
}

export function inputFor({ type }: RandomField, random: Random): unknown {
  if (random.chance(0.25)) return random.pick([undefined, null]);
  return random.chance(0.6) ? type.input(random) : random.pick(ANY_INPUT);
}

function typeOfClass({ name, fields, dependencies }: RandomClass): RandomType {
  return {
    text: name,
    references: [name],
    rules: [],
    classes: [name, ...dependencies],
    fits: (value) =>
      typeof value === 'object' &&
      value !== null &&
      !Array.isArray(value) &&
      fields.every((field) => fitsField(field, (value as Record<string, unknown>)[field.key])),
    input: (random) => Object.fromEntries(fields.map(({ key, type }) => [key, type.input(random)])),
  };
}

function randomType(random: Random, earlier: readonly RandomClass[], depth = 0): RandomType {
  const roll = random.next();
  if (roll < 0.2 && depth < 2) {
    const element = randomType(random, earlier, depth + 1);
    return random.pick([listOf, listOf, recordOf])(random.chance(0.15) ? orNull(element) : element);
  }
  if (roll < 0.27 && earlier.length > 0) return typeOfClass(random.pick(earlier));
  return random.pick(roll > 0.88 ? RARE_TYPES : SIMPLE_TYPES);
}

function fieldSource({ key, type, isOptional }: RandomField, random: Random, isInherited: boolean): string {
  const decorators = [
    ...(random.chance(0.4) ? [random.pick(random.chance(isOptional ? 0.35 : 0.05) ? CONDITIONAL : PRESENCE)] : []),
    ...(type.rules.length > 0 && !isInherited && random.chance(0.6) ? [random.pick(type.rules)] : []),
    ...(random.chance(0.3) ? [`Valid(() => ${random.pick([...type.references, ...type.references, 'Object'])})`] : []),
  ];
  if (decorators.length === 0 && random.chance(0.98)) decorators.push('Valid()');
  const initialiser = random.chance(0.25)
    ? type.text.endsWith('| null') && random.chance(0.5)
      ? 'null'
      : type.initialiser
    : undefined;
  const separator = random.pick([' ', '\n  ']);
  const mark = isOptional ? '?' : initialiser || isInherited ? '' : '!';
  const member = `${isInherited && !initialiser ? 'declare ' : ''}${key}${mark}: ${type.text}${initialiser ? ` = ${initialiser}` : ''};`;
  return `  ${decorators.map((each) => `@${each}${separator}`).join('')}${member}\n`;
}

function randomParent(
  random: Random,
  earlier: readonly RandomClass[],
): { text: string; sources: RandomClass[]; fields: readonly RandomField[] } {
  const [first, second] = [random.pick(earlier), random.pick(earlier)];
  const { name, fields } = first;
  const { key } = random.pick(fields);
  const options = "{ objectRules: 'keep' }";
  const areApart = !second.fields.some((field) => fields.some((each) => each.key === field.key));
  return {
    sources: [first, second],
    ...random.pick([
      { text: name, fields, sources: [first] },
      { text: name, fields, sources: [first] },
      {
        text: `PartialType(${name}, ${options})`,
        fields: fields.map((each) => ({ ...each, isOptional: true })),
        sources: [first],
      },
      {
        text: `PickType(${name}, ['${key}'], ${options})`,
        fields: fields.filter((each) => each.key === key),
        sources: [first],
      },
      {
        text: `OmitType(${name}, ['${key}'], ${options})`,
        fields: fields.filter((each) => each.key !== key),
        sources: [first],
      },
      ...(areApart
        ? [{ text: `IntersectionType(${name}, ${second.name}, ${options})`, fields: [...fields, ...second.fields] }]
        : []),
    ]),
  };
}

function randomClass(name: string, random: Random, earlier: readonly RandomClass[]): RandomClass {
  const parent = earlier.length > 0 && random.chance(0.35) ? randomParent(random, earlier) : undefined;
  const makeField = (index: number): RandomField => {
    const type = randomType(random, earlier);
    return {
      key: `${name.toLowerCase()}_${index}`,
      type: random.chance(0.25) ? orNull(type) : type,
      isOptional: random.chance(0.4),
    };
  };
  const own = [makeField(9), ...random.several(2, makeField)];
  const inherited = parent?.fields ?? [];
  const again = inherited
    .filter(() => random.chance(0.2))
    .map((field) => ({ ...field, isOptional: field.isOptional && random.chance(0.5) }));
  const members = [
    ...again.map((each) => fieldSource(each, random, true)),
    ...own.map((each) => fieldSource(each, random, false)),
  ];
  const dependencies = [
    ...(parent?.sources ?? []).flatMap((each) => [each.name, ...each.dependencies]),
    ...own.flatMap(({ type }) => type.classes ?? []),
  ];
  return {
    name,
    // The first member makes it a DTO even if chance leaves all the others bare.
    source: `export class ${name} ${parent ? `extends ${parent.text} {\n` : '{\n  @Unbound() id = 0;\n'}${members.join('')}}\n`,
    fields: [...inherited.map((field) => again.find(({ key }) => key === field.key) ?? field), ...own],
    dependencies: [...new Set(dependencies)],
  };
}

/** A file of classes. It imports just what it uses, so that a fix has to add the rest. */
export function randomFile(
  prefix: string,
  size: number,
  exported: readonly string[],
  random: Random,
): { text: string; classes: RandomClass[] } {
  const classes: RandomClass[] = [];
  while (classes.length < size) classes.push(randomClass(`${prefix}${classes.length}`, random, classes));
  const body = classes.map(({ source }) => source).join('\n');
  const used = exported.filter((name) => new RegExp(`\\b${name}\\(`).test(body));
  const names = random.chance(0.5) ? ` ${used.join(', ')} ` : `\n${used.map((name) => `  ${name},\n`).join('')}`;
  const text = `import {${names}} from 'nestjs-constraints/core';\nimport { ${SHARED_NAMES} } from './shared';\n\n${body}`;
  return { text: random.chance(0.3) ? `\uFEFF${text.replaceAll('\n', '\r\n')}` : text, classes };
}
