import type { Spelling } from './spelling.js';

/** A decorator to add. */
export interface Fix {
  readonly decorator: Spelling;
  /** A presence rule goes before the other rules. A type takes the place of the one in a `@Valid` that is there. */
  readonly role: 'presence' | 'rule' | 'type';
  /** For a type: `() => [String]`. */
  readonly type?: Spelling;
}
