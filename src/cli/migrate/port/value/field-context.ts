// One field, with all that its port depends on.
import type { App } from '../../read/app.js';
import type { Dto, Field } from '../../read/classes.js';
import type { Mark } from '../../read/marks.js';
import type { ModuleSettings } from '../../usage/module-settings.js';
import type { FieldUse } from '../../usage/usage.js';

/** How far a port keeps from our typed decorators. Each step is taken when the one before does not compile. */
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
  /** Its own and the inherited. */
  readonly marks: readonly Mark[];
  /** Those that count under some use. */
  readonly active: readonly Mark[];
  readonly uses: readonly FieldUse[];
  /** What reaches it from clients. */
  readonly hasJson: boolean;
  readonly hasText: boolean;
  /** A direct call checks it, on values that nobody has bound. */
  readonly hasInstances: boolean;
  readonly isStillTransformed: boolean;
  readonly caution: number;
  willHaveRules(dto: Dto): boolean;
  notice(code: Notice['code'], message: string): void;
}
