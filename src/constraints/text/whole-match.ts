/** An expression that matches just the strings that `regexp` can match from end to end, and keeps no state. */
export function wholeMatch(regexp: RegExp): RegExp {
  const flags = regexp.flags.replace(/[dgy]/g, '');
  // Under the `m` flag, `^` and `$` also match at a line break.
  const [start, end] = regexp.multiline ? [String.raw`(?<![\s\S])`, String.raw`(?![\s\S])`] : ['^', '$'];
  return new RegExp(`${start}(?:${regexp.source})${end}`, flags);
}
