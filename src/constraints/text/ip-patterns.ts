// The text forms of RFC 3986, section 3.2.2, not anchored.

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
export const IPV4 = new RegExp(String.raw`(?:${OCTET}\.){3}${OCTET}`);

const GROUP = String.raw`[\da-fA-F]{1,4}`;

/** At most this many groups, and then `::`. */
function gapAfter(groups: number): string {
  return groups === 0 ? '::' : `(?:${GROUP}(?::${GROUP}){0,${groups - 1}})?::`;
}

const FIRST_96_BITS = [
  `(?:${GROUP}:){6}`,
  ...[0, 1, 2, 3, 4, 5].map((before) => `${gapAfter(before)}(?:${GROUP}:){${5 - before}}`),
].join('|');

export const IPV6 = new RegExp(
  `(?:${FIRST_96_BITS})(?:${GROUP}:${GROUP}|${IPV4.source})|${gapAfter(6)}${GROUP}|${gapAfter(7)}`,
);
