// Shapes of app whose cost to the compiler `instantiations.mjs` limits. `files(n)` is the nth of any number of like parts,
// as pairs of a path and a text. No two parts share a class or a field name.
import { features, filesOf } from '../../bench/large-app/sources.mjs';

const oneFile = (text) => (n) => [[`part${n}.ts`, `import * as c from 'nestjs-constraints';\n${text(n)}`]];
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const fields = (suffix) => `
  @c.NotBlank() @c.Size({ max: 50 }) name${suffix}!: string;
  @c.Email() email${suffix}?: string | null;
  @c.NotNull() @c.Min(1) count${suffix}!: number;
  @c.Past() since${suffix}?: Date;`;

/** `limit` is the most type instantiations that one part may take. */
export const SHAPES = [
  {
    name: "a feature of the benchmark's app",
    limit: 7000,
    files: (n) => filesOf(features[n], 'ours'),
  },
  {
    name: 'a class of 100 fields',
    limit: 2800,
    files: oneFile((n) => `export class Wide {${times(25, (index) => fields(`${n}_${index}`))}}`),
  },
  {
    name: 'five levels of inheritance',
    limit: 1450,
    files: oneFile(
      (n) => `class Level0 {}
      ${times(5, (level) => `export class Level${level + 1} extends Level${level} {${fields(`${n}_${level}`)}}`)}`,
    ),
  },
  {
    name: 'subclasses of mapped types',
    limit: 1250,
    files: oneFile(
      (n) => `export class Create {${fields(n)}}
      export class Update extends c.PartialType(Create) {${fields(`${n}_0`)}}
      export class Rename extends c.PickType(Create, ['name${n}']) {${fields(`${n}_1`)}}
      export class Import extends c.OmitType(Update, ['email${n}']) {${fields(`${n}_2`)}}`,
    ),
  },
  {
    name: 'rules across fields',
    limit: 1200,
    files: oneFile(
      (n) => `@c.CompareFields('count${n}_0', '<=', 'count${n}_1')
      @c.AtLeastOneNotNull(['email${n}_0', 'email${n}_1'])
      @c.Assert((dto) => dto.name${n}_0 !== dto.name${n}_1)
      export class Ruled {${times(2, (index) => fields(`${n}_${index}`))}
        @c.RequiredIf('count${n}_0', 1) reason${n}?: string;
      }`,
    ),
  },
  {
    name: 'callbacks, conversions and composed rules',
    limit: 2700,
    files: oneFile(
      (n) => `export class Composed {
        @c.Trim() @c.NotBlank({ applyIf: (dto) => dto.count${n} > 1 }) name${n}?: string;
        @c.Assert((count) => count % 2 === 0) count${n}!: number;
        @c.AnyOf([c.Email(), c.Uuid()]) login${n}?: string;
        @c.Each([c.NotBlank(), c.Email()]) copies${n}?: string[];
        @c.Convert((text) => new URL(text), { from: () => String }) site${n}?: URL;
      }`,
    ),
  },
];
