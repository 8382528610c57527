function subtagsOf(tag: string): string[] {
  return tag.toLowerCase().split(/[-_]/, 8);
}

/** `de-at`, then `de`. A region counts without its script too: `zh-hant-tw`, `zh-hant`, `zh-tw`, then `zh`. */
export function widenings(tag: string): string[] {
  const parts = subtagsOf(tag);
  const tags = parts.map((_part, index) => parts.slice(0, parts.length - index).join('-'));
  if (parts[1]?.length === 4 && parts[2]) tags.splice(-1, 0, `${parts[0]}-${parts[2]}`);
  return tags;
}

/** A tag's subtags, with those that they imply: `zh-TW` is written in `Hant`. */
function impliedSubtags(subtags: string[]): string[] {
  try {
    return [...subtags, ...subtagsOf(new Intl.Locale(subtags.join('-')).maximize().baseName)];
  } catch {
    return subtags;
  }
}

/**
 * The offered locale that equals `wanted`; else the narrowest that covers it, as `zh-TW` covers `zh-Hant-TW`; else one
 * that it covers, as `pt` covers `pt-BR`. `Accept-Language`, `resolveLocale` and the `locale` option all match this way.
 */
export function nearestLocale(wanted: string, offered: readonly string[]): string | undefined {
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
