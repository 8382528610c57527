// Lists and objects as a query or a form spells them. Each function gives back what it cannot read, for the type check to refuse.
import { elementsOf, isListLike } from './flat-keys.js';
import { parseJson } from './json-text.js';
import { isKeyed } from './shapes.js';

export function readTextList(raw: unknown, takesJson: boolean): unknown {
  if (Array.isArray(raw)) return raw;
  if (typeof raw === 'string') return takesJson && raw.trimStart().startsWith('[') ? (parseJson(raw) ?? raw) : [raw];
  return isKeyed(raw) && isListLike(raw) ? elementsOf(raw) : [raw];
}

/** Whether it is spelt as a list, and is not merely a value that could stand for a list of one. */
export function isTextList(raw: unknown, takesJson: boolean, separator: string | undefined): boolean {
  if (typeof raw !== 'string') return Array.isArray(raw) || (isKeyed(raw) && isListLike(raw));
  if (takesJson && raw.trimStart().startsWith('[')) return Array.isArray(parseJson(raw));
  return separator !== undefined && raw.includes(separator);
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
