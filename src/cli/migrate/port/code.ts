// Source that is to be written. It is put into words only for a file, which decides the quotes and the imports.
import type { Node } from 'typescript';

export const LIBRARY = 'nestjs-constraints';
export const BRIDGE = 'nestjs-constraints/class-validator';

/** An export of a package. */
export interface Name {
  readonly name: string;
  readonly module: string;
  /** What the file is to call it, since one of ours has its name. */
  readonly alias?: string;
}

/** Text that becomes a string literal. */
export interface Text {
  readonly text: string;
}

/** A node is a piece of the app's own source. */
export type Part = string | Name | Text | Node;
export type Code = readonly Part[];

export function isNode(part: Part): part is Node {
  return typeof part === 'object' && 'kind' in part;
}

export function code(strings: TemplateStringsArray, ...parts: readonly (Part | Code)[]): Code {
  return strings.flatMap((text, index) => [text, ...[parts[index] ?? []].flat()]);
}

export function list(items: readonly (Part | Code)[]): Code {
  return items.flatMap((item, index) => [...(index > 0 ? [', '] : []), ...[item].flat()]);
}

export function ours(name: string): Name {
  return { name, module: LIBRARY };
}

export type Options = Readonly<Record<string, Part | Code | undefined | false>>;

/** An object literal of the options that are set, or nothing. */
export function object(options: Options): Code[] {
  const entries = Object.entries(options).flatMap(([name, value]) => (value ? [code`${name}: ${value}`] : []));
  return entries.length > 0 ? [code`{ ${list(entries)} }`] : [];
}

/** A call of a decorator, whose options can still grow. */
export interface Call {
  readonly name: Name;
  readonly args: readonly (Part | Code)[];
  readonly options: Options;
}

export function call(name: string | Name, args: Call['args'] = [], options: Options = {}): Call {
  return { name: typeof name === 'string' ? ours(name) : name, args, options };
}

export function withOptions(given: Call, options: Options): Call {
  return { ...given, options: { ...given.options, ...options } };
}

export function print({ name, args, options }: Call): Code {
  return code`${name}(${list([...args, ...object(options)])})`;
}

/** Equal for code that says the same, in whichever file. */
export function keyOf(given: Code): string {
  const spell = (part: Part): string =>
    typeof part === 'string'
      ? part
      : isNode(part)
        ? part.getText()
        : 'text' in part
          ? JSON.stringify(part.text)
          : part.name;
  return given.map(spell).join('').replaceAll(/\s+/g, ' ');
}

export function keyOfCall(given: Call): string {
  return keyOf(print(given));
}

/** One of each call, by its key. */
export function distinct(calls: readonly Call[]): Map<string, Call> {
  return new Map(calls.map((each) => [keyOfCall(each), each]));
}
