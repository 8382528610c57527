/** Returns `isNew(text)`, which is true once for each text, so that what two releases share is checked once. */
export function skipRepeats() {
  const seen = new Set();
  return (text) => seen.size < seen.add(text).size;
}
