// Parsers close the gaps in `rows[1]` and `rows[3]`. The names that were sent still show which row an element is.
import { withSentIndexes } from '../../binding/sent-as.js';
import { isKeyed } from '../../binding/shapes.js';

/** The client chooses a name's length. What lies past this stays as the parser left it. */
export const MAX_NAME_LENGTH = 400;

/** By a name such as `items`: the different digits in the brackets after it, in ascending order. */
export function indexesIn(names: Iterable<string>): Map<string, string[]> {
  const found = new Map<string, Set<string>>();
  for (const name of names) {
    for (const { index, 1: digits } of name.slice(0, MAX_NAME_LENGTH).matchAll(/\[(\d+)\]/g)) {
      const list = name.slice(0, index);
      found.set(list, (found.get(list) ?? new Set<string>()).add(digits as string));
    }
  }
  const ascending = (first: string, second: string): number => Number(first) - Number(second);
  return new Map([...found].map(([list, digits]) => [list, [...digits].sort(ascending)]));
}

/** Notes the sent indexes on each list of a parsed query or form. */
export function noteSentIndexes(parsed: object, names: Iterable<string>): void {
  const indexes = indexesIn(names);
  const seen = new Set<unknown>();
  const visit = (value: unknown, name: string): void => {
    if (name.length > MAX_NAME_LENGTH || !(Array.isArray(value) || isKeyed(value)) || seen.has(value)) return;
    seen.add(value);
    const sent = Array.isArray(value) ? indexes.get(name) : undefined;
    if (sent) withSentIndexes(value as unknown[], sent);
    Object.entries(value).forEach(([key, inner], at) => visit(inner, `${name}[${sent?.[at] ?? key}]`));
  };
  for (const [key, value] of Object.entries(parsed)) visit(value, key);
}
