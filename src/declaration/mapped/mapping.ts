import type { Class } from '../class.js';
import type { Partiality } from '../model/value-model.js';

/** The last argument of `PartialType`, `PickType`, `OmitType` and `IntersectionType`. */
export interface MappedTypeOptions<Via = (...args: never) => Class> {
  /**
   * What becomes of your code that sees the whole object: a rule of your own on the class, a decorated getter or
   * method, a rule with `applyIf`, and a group provider. Such code may count on a field that is now absent, so if any
   * would carry over, this must be given. `'keep'` also brings the source's methods and getters along.
   */
  objectRules?: 'keep' | 'drop';
  /** The function of the same name from `@nestjs/swagger` or `@nestjs/graphql`, whose metadata is then kept too. */
  via?: Via;
}

/** What one of the four functions asks for. */
export interface Mapping {
  /** The function's name. */
  readonly maker: string;
  /** The new class's name. */
  readonly name: string;
  readonly sources: readonly [Class, ...Class[]];
  /** The fields may be absent, and lose their defaults. */
  readonly partial: boolean;
  /** Set if the fields of nested classes may be absent too. */
  readonly partiality?: Partiality | undefined;
  readonly objectRules: MappedTypeOptions['objectRules'];
  /** What `via` made. */
  readonly foreign: Class | undefined;
  /** Whether a member is part of the new type. */
  has(key: string): boolean;
  /** Whether the call leaves a member out by name. A decorated getter that is merely not picked is still a rule. */
  omits(key: string): boolean;
}
