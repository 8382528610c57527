/** PostgreSQL cuts a longer name short, which could make two of them one. */
const MAX_BYTES = 63;

function snakeCase(text: string): string {
  return text
    .replaceAll(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})/gu, '_')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]+/gu, '_');
}

function cut(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/** Gives the checks of one table names that differ, and that mean the same with and without quotes. */
export class CheckNames {
  readonly #taken = new Set<string>();

  next(words: readonly string[]): string {
    const whole = snakeCase(['chk', ...words].join('_'));
    let name = cut(whole, MAX_BYTES);
    for (let count = 2; this.#taken.has(name); count++) name = `${cut(whole, MAX_BYTES - `_${count}`.length)}_${count}`;
    this.#taken.add(name);
    return name;
  }
}
