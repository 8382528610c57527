// The `@Conventions` that hold for a class.
import { type ClassConventions, NO_CONVENTIONS } from '../model/conventions.js';
import { DeclarationError } from '../declaration-error.js';
import { demand } from '../problems.js';
import { nearest } from '../record/precedence.js';
import { type Declared, type DeclaredSetting, settingsNamed } from '../record/recorded.js';

type Naming = (property: string) => string;

/** Before a capital that follows a small letter or a digit, and before the last capital of `HTMLParser`, but not of `userIDs`. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))|(?<=[^_])_(?=[^_])/u;

const wordsOf = (property: string): string[] => property.split(WORD_START);

const NAMINGS: ReadonlyMap<unknown, Naming> = new Map<string, Naming>([
  ['snake_case', (property) => wordsOf(property).join('_').toLowerCase()],
  ['kebab-case', (property) => wordsOf(property).join('-').toLowerCase()],
  ['SCREAMING_SNAKE_CASE', (property) => wordsOf(property).join('_').toUpperCase()],
  [
    'PascalCase',
    (property) =>
      wordsOf(property)
        .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
        .join(''),
  ],
]);

function checkedNaming(naming: (property: string) => unknown): Naming {
  return (property) => {
    let name: unknown;
    try {
      name = naming(property);
    } catch (error) {
      throw new DeclarationError(`@Conventions: naming threw for '${property}' (${String(error)}).`, { cause: error });
    }
    demand(typeof name === 'string' && name, `@Conventions: naming must return a string that is not empty.`);
    return name as string;
  };
}

function readNaming(given: unknown): Naming | undefined {
  if (typeof given === 'function') return checkedNaming(given as Naming);
  demand(
    given === undefined || given === false || NAMINGS.has(given),
    `@Conventions: naming must be '${[...NAMINGS.keys()].join("', '")}', a function or false.`,
  );
  return NAMINGS.get(given);
}

function optionsOf({ args: [options] }: DeclaredSetting): Record<string, unknown> {
  const names = Object.keys(NO_CONVENTIONS);
  demand(
    typeof options === 'object' && options !== null && !Array.isArray(options),
    "@Conventions takes an object, as in { naming: 'snake_case' }.",
  );
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  demand(unknown === undefined, `@Conventions has no option '${unknown}'. It takes ${names.join(', ')}.`);
  return options as Record<string, unknown>;
}

/** `declared` are the decorators on the class and on its parents. */
export function readConventions(declared: readonly Declared[]): ClassConventions {
  const settings = settingsNamed(declared, 'Conventions');
  if (settings.length === 0) return NO_CONVENTIONS;
  const option = (name: keyof ClassConventions): unknown => {
    const [value, ...others] = nearest(settings.filter((each) => optionsOf(each)[name] !== undefined)).map(
      (each) => optionsOf(each)[name],
    );
    demand(
      others.every((other) => other === value),
      `it has two @Conventions that differ on ${name}, and only one can hold. Keep one, or say which in a subclass.`,
    );
    return value;
  };
  const isOn = (name: keyof ClassConventions): boolean => {
    const value = option(name) ?? false;
    demand(typeof value === 'boolean', `@Conventions: ${name} must be true or false.`);
    return value;
  };
  return {
    naming: readNaming(option('naming')),
    ignoreKeyCase: isOn('ignoreKeyCase'),
    trim: isOn('trim'),
    emptyAsAbsent: isOn('emptyAsAbsent'),
    nullAsAbsent: isOn('nullAsAbsent'),
    plainText: isOn('plainText'),
  };
}
