// Source that is to be written. It becomes text only for a given file, which decides the quotes and the imports.
import type { Node } from 'typescript';
import { LIBRARY } from '../../source/read/origins.js';

export const BRIDGE = 'nestjs-constraints/class-validator';

/** An export of a package. */
export interface ImportedName {
  readonly name: string;
  readonly module: string;
  /** What the file is to call it, since one of ours has its name. */
  readonly alias?: string;
}

/** Text that becomes a string literal. */
export interface QuotedText {
  readonly text: string;
}

/** A node is a piece of the app's own source. */
export type CodePart = string | ImportedName | QuotedText | Node;
export type Code = readonly CodePart[];

export function isNode(part: CodePart): part is Node {
  return typeof part === 'object' && 'kind' in part;
}

export function code(strings: TemplateStringsArray, ...parts: readonly (CodePart | Code)[]): Code {
  return strings.flatMap((text, index) => [text, ...[parts[index] ?? []].flat()]);
}

export function list(items: readonly (CodePart | Code)[]): Code {
  return items.flatMap((item, index) => [...(index > 0 ? [', '] : []), ...[item].flat()]);
}

export function ours(name: string): ImportedName {
  return { name, module: LIBRARY };
}

export type CallOptions = Readonly<Record<string, CodePart | Code | undefined | false>>;

/** An object literal of the options that are set, or nothing. */
export function object(options: CallOptions): Code[] {
  const entries = Object.entries(options).flatMap(([name, value]) => (value ? [code`${name}: ${value}`] : []));
  return entries.length > 0 ? [code`{ ${list(entries)} }`] : [];
}

/** A call of a decorator, whose options can still grow. */
export interface Call {
  readonly name: ImportedName;
  readonly args: readonly (CodePart | Code)[];
  readonly options: CallOptions;
}

export function call(name: string | ImportedName, args: Call['args'] = [], options: CallOptions = {}): Call {
  return { name: typeof name === 'string' ? ours(name) : name, args, options };
}

export function withOptions(given: Call, options: CallOptions): Call {
  return { ...given, options: { ...given.options, ...options } };
}

export function print({ name, args, options }: Call): Code {
  return code`${name}(${list([...args, ...object(options)])})`;
}

/** Equal for code that says the same, in whichever file. */
export function keyOfCode(given: Code): string {
  const spell = (part: CodePart): string =>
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
  return keyOfCode(print(given));
}

/** One of each call, by its key. */
export function distinct(calls: readonly Call[]): Map<string, Call> {
  return new Map(calls.map((each) => [keyOfCall(each), each]));
}
