// One field, with all that its port depends on.
import type { Dto, Field } from '../../read/classes.js';
import type { Mark } from '../../read/marks.js';
import type { App } from '../../usage/app.js';
import type { ModuleSettings } from '../../usage/module-settings.js';
import type { FieldUse } from '../../usage/usage.js';

/** How many of our typed decorators a port leaves out. The next level is tried when the result does not compile. */
export const CAUTION = { none: 0, bridged: 1, untyped: 2 } as const;

/** What clients could notice, or a reader should know. The code is the finding's. */
export interface Notice {
  readonly code:
    | 'now-typed'
    | 'lone-value'
    | 'null'
    | 'default'
    | 'transform'
    | 'nested'
    | 'message'
    | 'unchecked'
    | 'dropped'
    | 'cast'
    | 'stripped'
    | 'inherited';
  readonly message: string;
}

export interface FieldContext {
  readonly app: App;
  readonly settings: ModuleSettings;
  readonly field: Field;
  /** The field's own marks and the inherited ones. */
  readonly marks: readonly Mark[];
  /** The marks that run in at least one of `uses`. */
  readonly active: readonly Mark[];
  readonly uses: readonly FieldUse[];
  /** Whether clients send the field as JSON. `hasText` is the same for a query or a path. */
  readonly hasJson: boolean;
  readonly hasText: boolean;
  /** A direct call of class-validator checks the field, on instances that were not bound from input. */
  readonly hasInstances: boolean;
  /** Every request for the field comes through GraphQL, whose schema refuses a value of another type. */
  readonly isTypedAlready: boolean;
  readonly isStillTransformed: boolean;
  readonly caution: number;
  willHaveRules(dto: Dto): boolean;
  notice(code: Notice['code'], message: string): void;
}
