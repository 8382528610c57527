import { brand } from './brand.js';

/**
 * A rule that cannot run as it is declared. It is the programmer's mistake and never the client's.
 * Each problem names the class, the field and the fix.
 */
export class DeclarationError extends Error {
  /** One sentence or two for each mistake. */
  readonly problems: readonly string[];

  constructor(problems: string | readonly string[], options?: { cause?: unknown }) {
    const list = typeof problems === 'string' ? [problems] : [...new Set(problems)];
    super(list.length === 1 ? list[0] : [`${list.length} declarations cannot run:`, ...list].join('\n  - '), options);
    this.problems = list;
  }

  static {
    brand(this, 'DeclarationError');
  }
}
