import { nearestLocale } from './locale-tags.js';

/** The work grows with the header's length times the number of locales, and no real client lists more. */
const MAX_RANGES = 32;

/** One entry of the header, such as `de-AT;q=0.8`. */
interface Range {
  readonly tag: string;
  readonly weight: number;
  readonly order: number;
}

function readRange(entry: string, order: number): Range {
  const [tag = '', ...parameters] = entry.split(';').map((part) => part.trim());
  const weight = parameters
    .map((parameter) => /^q\s*=\s*"?([^"]*)/i.exec(parameter)?.[1])
    .find((text) => text !== undefined);
  return { tag, weight: weight ? Number.parseFloat(weight) : 1, order };
}

/** How exactly the range names the locale, from 3 for the same tag to 0 for `*`, or -1 if it does not. */
function exactness({ tag }: Range, locale: string): number {
  const [asked, offered] = [tag.toLowerCase(), locale.toLowerCase()];
  const languageOf = (text: string): string | undefined => text.split('-', 1)[0];
  const levels = [asked === '*', asked === languageOf(offered), languageOf(asked) === offered, asked === offered];
  return levels.lastIndexOf(true);
}

/** The locales that the header does not refuse, best first. Each has the weight of the range that names it most exactly. */
function unrefusedAmong(offered: readonly string[], ranges: readonly Range[]): string[] {
  const anyOther = { tag: '*', weight: 1, order: MAX_RANGES };
  const weighed = offered.flatMap((locale) =>
    [...ranges, anyOther]
      .map((range) => ({ ...range, locale, exactness: exactness(range, locale) }))
      .sort((first, second) => first.exactness - second.exactness || first.weight - second.weight)
      .slice(-1),
  );
  return weighed
    .filter(({ weight }) => weight > 0)
    .sort(
      (first, second) =>
        second.weight - first.weight || second.exactness - first.exactness || first.order - second.order,
    )
    .map(({ locale }) => locale);
}

/** The best of `offered` for an `Accept-Language` header: by its weights, and the first of equal ones. */
export function negotiateLocale(header: unknown, offered: readonly string[]): string | undefined {
  if (typeof header !== 'string' || offered.length === 1) return undefined;
  const ranges = header.split(',', MAX_RANGES).map(readRange);
  const unrefused = unrefusedAmong(offered, ranges);
  const candidates = offered.filter((locale) => unrefused.includes(locale));
  const wanted = ranges.filter(({ weight }) => weight > 0).sort((first, second) => second.weight - first.weight);
  for (const { tag } of wanted) {
    const found = tag === '*' ? unrefused[0] : nearestLocale(tag, candidates);
    if (found) return found;
  }
  return undefined;
}
