// Unicode's White_Space, spelt out: `\s` adds U+FEFF and lacks U+0085, and PostgreSQL's depends on its locale.
export const VISIBLE_PATTERN = String.raw`[^\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]`;
