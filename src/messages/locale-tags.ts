export function subtagsOf(tag: string): string[] {
  return tag.toLowerCase().split(/[-_]/, 8);
}

/** `de-at`, then `de`. A region counts without its script too: `zh-hant-tw`, `zh-hant`, `zh-tw`, then `zh`. */
export function widenings(tag: string): string[] {
  const parts = subtagsOf(tag);
  const tags = parts.map((_part, index) => parts.slice(0, parts.length - index).join('-'));
  if (parts[1]?.length === 4 && parts[2]) tags.splice(-1, 0, `${parts[0]}-${parts[2]}`);
  return tags;
}
