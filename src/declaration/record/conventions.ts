import type { ClassConstraint } from '../typing/decorator-types.js';
import { decoratorFor } from './decorator.js';

/** Defaults for the fields of a class. `false` switches off what a parent has set. */
export interface ConventionOptions {
  /** A `@JsonProperty` for each field, made from its property's name. `userID` is `user_id` in `'snake_case'`. */
  naming?: 'snake_case' | 'kebab-case' | 'PascalCase' | 'SCREAMING_SNAKE_CASE' | ((property: string) => string) | false;
  /** `PageSize` fills `pageSize`. Only ASCII letters are folded. A guard still sees the key as it was sent. */
  ignoreKeyCase?: boolean;
  /** `@Trim()` on each field that holds strings. `@Trim(false)` exempts one. */
  trim?: boolean;
  /** `@EmptyAsAbsent()` on each field that has no `@EmptyAsNull`. `@EmptyAsAbsent(false)` exempts one. */
  emptyAsAbsent?: boolean;
  /** Null counts as not sent, so the default applies. Partial classes and fields with `@Absent` or `@EmptyAsNull` are exempt. */
  nullAsAbsent?: boolean;
  /** A string with U+0000 or a lone surrogate, which PostgreSQL cannot store, fails with the code `PlainText`. */
  plainText?: boolean;
}

/**
 * Sets defaults for the fields of this class, inherited ones included, but not for those of nested classes. Subclasses
 * and mapped types carry it, and the nearest class wins option by option. A field's own decorator wins over it.
 */
export function Conventions(options: ConventionOptions): ClassConstraint<'Conventions'> {
  return decoratorFor({ kind: 'setting', name: 'Conventions', args: [options] });
}
