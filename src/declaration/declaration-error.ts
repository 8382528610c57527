import { brand } from './brand.js';

/**
 * A rule that cannot run as it is declared. It is the programmer's mistake and never the client's.
 * Each problem names the class, the field and the fix.
 */
export class DeclarationError extends Error {
  /** One sentence or two for each mistake. */
  readonly problems: readonly string[];

  constructor(problems: string | readonly string[], options?: { cause?: unknown });
  /** @internal The message lists the warnings too, so that one start shows all that there is to fix. */
  constructor(problems: readonly string[], options: undefined, warnings: readonly string[]);
  constructor(problems: string | readonly string[], options?: { cause?: unknown }, warnings: readonly string[] = []) {
    const list = typeof problems === 'string' ? [problems] : [...new Set(problems)];
    const errors = list.length === 1 ? list[0] : [`${list.length} declarations cannot run:`, ...list].join('\n  - ');
    super(warnings.length === 0 ? errors : [`${errors}\nWarnings:`, ...warnings].join('\n  - '), options);
    this.problems = list;
  }

  static {
    brand(this, 'DeclarationError');
  }
}
