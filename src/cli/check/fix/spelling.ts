// A piece of a fix in two forms: the value that the library can try, and the source text that evaluates to it.
import type { Symbol as TsSymbol } from 'typescript';
import * as core from '../../../core.js';
import { quoted } from '../../source/code-style.js';
import type { Literal } from '../../source/read/types.js';

/** How names and strings are written in the file that gets the text. */
export interface NameWriter {
  libraryName(name: string): string;
  /** A name of the app's that is in scope, though perhaps only as a type. */
  appName(symbol: TsSymbol): string;
  quote(text: string): string;
}

export const FOR_MESSAGES: NameWriter = {
  libraryName: (name) => name,
  appName: ({ name }) => name,
  quote: (text) => quoted(text, { quote: "'" }),
};

export interface Spelling {
  readonly value: unknown;
  write(writer: NameWriter): string;
}

const joined = (parts: readonly Spelling[], writer: NameWriter): string =>
  parts.map((part) => part.write(writer)).join(', ');

export function spellCall(name: keyof typeof core, ...args: Spelling[]): Spelling {
  return {
    value: (Reflect.get(core, name) as (...args: unknown[]) => unknown)(...args.map(({ value }) => value)),
    write: (writer) => `${writer.libraryName(name)}(${joined(args, writer)})`,
  };
}

export function spellLiteral(value: Literal | null): Spelling {
  return { value, write: (writer) => (typeof value === 'string' ? writer.quote(value) : String(value)) };
}

export function spellBuiltIn(value: { readonly name: string }): Spelling {
  return { value, write: () => value.name };
}

export function spellName(symbol: TsSymbol, value: unknown): Spelling {
  return { value, write: (writer) => writer.appName(symbol) };
}

const isPlainName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key);

export function spellMember(owner: Spelling, key: string): Spelling {
  return {
    value: (owner.value as Record<string, unknown>)[key],
    write: (writer) => owner.write(writer) + (isPlainName(key) ? `.${key}` : `[${writer.quote(key)}]`),
  };
}

export function spellList(elements: readonly Spelling[]): Spelling {
  return { value: elements.map(({ value }) => value), write: (writer) => `[${joined(elements, writer)}]` };
}

export function spellObject(entries: readonly (readonly [key: string, value: Spelling])[]): Spelling {
  const keyIn = (key: string, writer: NameWriter): string => {
    if (key === '__proto__') return `[${writer.quote(key)}]`;
    return isPlainName(key) ? key : writer.quote(key);
  };
  return {
    value: Object.fromEntries(entries.map(([key, { value }]) => [key, value])),
    write: (writer) => `{ ${entries.map(([key, part]) => `${keyIn(key, writer)}: ${part.write(writer)}`).join(', ')} }`,
  };
}

export function spellThunk(result: Spelling): Spelling {
  return { value: () => result.value, write: (writer) => `() => ${result.write(writer)}` };
}
