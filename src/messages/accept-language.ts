import Negotiator from 'negotiator';
import { subtagsOf, widenings } from './locale-tags.js';

/** The work grows with the header's length times the number of locales, and no real client lists more. */
const MAX_RANGES = 32;

/** Its subtags, and those that go without saying: `zh-TW` is written in `Hant`. */
function impliedSubtags(subtags: string[]): string[] {
  try {
    return [...subtags, ...subtagsOf(new Intl.Locale(subtags.join('-')).maximize().baseName)];
  } catch {
    return subtags;
  }
}

/** The same locale; else the narrowest that covers it, as `zh-TW` does `zh-Hant-TW`; else one that it covers. */
function nearestLocale(wanted: string, offered: readonly string[]): string | undefined {
  if (offered.includes(wanted)) return wanted;
  const asked = subtagsOf(wanted);
  const related = offered.filter((locale) => subtagsOf(locale)[0] === asked[0]);
  // `Intl` takes microseconds, and a bare language covers all.
  const implied = related.some((locale) => subtagsOf(locale).length > 1) ? impliedSubtags(asked) : asked;
  const closeness = (locale: string): number =>
    subtagsOf(locale).reduce((sum, subtag) => sum + (asked.includes(subtag) ? 2 : 1), 0);
  const narrower = related.filter((locale) => widenings(locale).includes(asked.join('-')));
  const covering = related.filter((locale) => subtagsOf(locale).every((subtag) => implied.includes(subtag)));
  const same = narrower.find((locale) => subtagsOf(locale).length === asked.length);
  return same ?? covering.sort((first, second) => closeness(second) - closeness(first))[0] ?? narrower[0];
}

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
