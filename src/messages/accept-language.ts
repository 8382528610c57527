import Negotiator from 'negotiator';

/** The work grows with the header's length times the number of locales, and no real client lists more. */
const MAX_RANGES = 32;

/** The best of `offered` for an `Accept-Language` header, by its weights. */
export function negotiateLocale(header: unknown, offered: readonly string[]): string | undefined {
  if (typeof header !== 'string' || offered.length === 1) return undefined;
  const ranges = header.split(',', MAX_RANGES).join(',');
  return new Negotiator({ headers: { 'accept-language': ranges } }).language([...offered]);
}
