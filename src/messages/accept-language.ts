import Negotiator from 'negotiator';
import { nearestLocale } from './locale-tags.js';

/** The work grows with the header's length times the number of locales, and no real client lists more. */
const MAX_RANGES = 32;

function negotiatorFor(ranges: string): Negotiator {
  return new Negotiator({ headers: { 'accept-language': ranges } });
}

/**
 * The best of `offered` for an `Accept-Language` header: by its weights, and the first of equal ones. Negotiator's own
 * choice would put the more exact match first, and so answer `en-US,de` in German.
 */
export function negotiateLocale(header: unknown, offered: readonly string[]): string | undefined {
  if (typeof header !== 'string' || offered.length === 1) return undefined;
  const ranges = header.split(',', MAX_RANGES).join(',');
  // All but those with a weight of 0, and last those with a weight of their own below 1.
  const unrefused = negotiatorFor(`${ranges},*`).languages([...offered]);
  const candidates = offered.filter((locale) => unrefused.includes(locale));
  for (const range of negotiatorFor(ranges).languages()) {
    const found = range === '*' ? unrefused[0] : nearestLocale(range, candidates);
    if (found) return found;
  }
  return undefined;
}
