// Lists and objects as a query or a form spells them. Each function returns what it cannot read, for the type check to refuse.
import { isCollection, kindOf } from '../declaration/model/kinds.js';
import type { Literal, ValueType } from '../declaration/model/value-model.js';
import { branchesOf, mayBeContainer } from '../declaration/model/walk.js';
import { elementsOf, isListLike } from './flat-keys.js';
import { sentAs } from './sent-as.js';
import { isKeyed } from './shapes.js';

/** The value that the text spells in JSON, or `undefined`. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a lone text as a whole list. `undefined` means that the text is one element. */
export type JsonListReader = (text: string) => unknown;

const startsList = (text: string): boolean => text.trimStart().startsWith('[');

/** For a list or a tuple. Where an element may be a string, text that is not a JSON list of such elements is one itself. */
export function jsonListReader(list: ValueType): JsonListReader {
  if (!isCollection(list) || mayBeContainer(list.element))
    return (text) => (startsList(text) ? (parseJson(text) ?? text) : undefined);
  const { type, rules } = list.element;
  const kinds: string[] = branchesOf(list.element).map((branch) => kindOf(branch.type));
  if (kinds.includes('file') || (kinds.includes('any') && !rules.some(({ reader }) => reader))) return () => undefined;
  const literals = type.kind === 'either' ? type.literals : [];
  const fits = (element: unknown): boolean => kinds.includes(typeof element) || literals.includes(element as Literal);
  return (text) => {
    const parsed = startsList(text) ? (parseJson(text) as unknown[] | undefined) : undefined;
    return kinds.includes('string') && !parsed?.every(fits) ? undefined : parsed;
  };
}

export function readTextList(raw: unknown, readJson: JsonListReader): unknown {
  if (Array.isArray(raw)) return raw;
  if (typeof raw === 'string') return readJson(raw) ?? [raw];
  if (isKeyed(raw) && isListLike(raw)) return elementsOf(raw);
  return sentAs(raw)?.problem ? raw : [raw];
}

/** Whether it is spelt as a list, and is not merely a value that could stand for a list of one. */
export function isTextList(raw: unknown, readJson: JsonListReader, separator: string | undefined): boolean {
  if (typeof raw !== 'string') return Array.isArray(raw) || (isKeyed(raw) && isListLike(raw));
  const whole = readJson(raw);
  return whole === undefined ? separator !== undefined && raw.includes(separator) : Array.isArray(whole);
}

export function readTextObject(raw: unknown): unknown {
  const parsed = typeof raw === 'string' && raw.trimStart().startsWith('{') ? parseJson(raw) : undefined;
  return isKeyed(parsed) ? parsed : raw;
}

export function splitText(raw: unknown, separator: string): unknown {
  if (typeof raw === 'string') return raw === '' ? [] : raw.split(separator);
  if (!Array.isArray(raw)) return raw;
  return raw.flatMap((element: unknown) => (typeof element === 'string' ? element.split(separator) : [element]));
}
