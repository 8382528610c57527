// What a constraint returns for one value: its checks, its message, its schema and its SQL.
import type { Class } from '../class.js';
import type { Eventually } from '../eventually.js';
import type { ConstraintContext } from './constraint-context.js';

/** The kinds of value that a constraint can accept. An `object` is a DTO or another class's instance. */
export type ValueKind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'list' | 'record' | 'object';

/** `ValueKind` and `file`, which only built-in constraints ask for by name. To all others, a file is an object. */
export type AcceptedKind = ValueKind | 'file';

/** A JSON Schema, draft 2020-12. */
export type JsonSchema = { [keyword: string]: unknown };

export type Params = Readonly<Record<string, unknown>>;

/**
 * A template, or one for each variant. A bundle's key for the variant `max` of `Size` is `Size.max`,
 * and for the variant `default` it is `Size`.
 */
export type Wording = string | Readonly<Record<string, string>>;

/** The time of one validation. `now` is read once. */
export interface Moment {
  now(): Date;
  readonly timeZone: string;
}

/** What is really wrong with a value, where its rule's wording would mislead. It lends its words, and not its code. */
export interface Cause {
  /** With `variant`, its key in a bundle. */
  readonly name: string;
  readonly variant?: string;
  readonly wording: Wording;
  readonly params?: Params | undefined;
}

/** How a string spells a date or time, for the rules that compare it. */
export interface TimeFormat {
  /** `timeZone` is the setting. */
  read(text: string, timeZone: string): Date | undefined;
  /** Why `read` refused this text. */
  cause(text: string, isText: boolean): Cause;
  readonly hasYear: boolean;
  readonly usesZoneSetting: boolean;
}

/** A parser or look-up that takes the place of the type check. */
export interface Reader {
  /** The typed value, or `undefined` to refuse. `raw` is anything but null; `isText` if it came under the text rules. */
  read(raw: unknown, isText: boolean, moment?: Moment): unknown;
  /** Whether this is a value that `read` could have returned. */
  holds(value: unknown): boolean;
  /** The inverse of `read`, for a default in a schema. `undefined` if that takes a `moment`, and there is none. */
  write(value: unknown, moment?: Moment): unknown;
  /** From JSON, `read` returns the very value that was sent, so the schemas of other rules hold of that too. */
  readonly isLiteral?: boolean;
}

/** An enum that documents show once, under its `enumName`. */
export interface NamedEnum {
  readonly name: string;
  /** The members, as a client sends them. */
  readonly members: readonly unknown[];
}

/** Judges several values in one call, and returns a verdict for each. */
export type AskAll = (values: unknown[], contexts: UserRuleContext[]) => Eventually<readonly unknown[]>;

export interface UserRuleContext extends Required<ConstraintContext> {
  /** `Class.field: @Rule`, for the programmer. */
  readonly place: string;
  /** The instance of a validator class, or a promise of it. */
  resolve(validatorClass: Class): unknown;
  /** Fails the rule with plain text, at a path below the value. */
  addIssue(segments: readonly (string | number)[], text: string): void;
  /** Fails the rule with another rule's code and message. `segments` lead from the rule's value to `value`. */
  addBrokenRule(
    rule: { name: string; code: string; wording: Wording },
    value: unknown,
    segments: readonly (string | number)[],
  ): void;
  /** Leaves the verdict to one call for all the values of this stage. `ask` must return what this does. */
  askTogether(askAll: AskAll): unknown;
  readonly moment: Moment;
}

export interface SharedBody {
  /** The violation's `params`, and the names that its message can use. A list reads as `a, b, c`. */
  params?: Params;
  /** Text for a name in a message, where the parameter itself is missing or would read badly. */
  shown?: Readonly<Record<string, string>>;
  /** The user's code. It runs after the built-in rules, may be async, and passes only by returning `true`. */
  ask?(value: never, context: UserRuleContext): unknown;
  /** The classes that `ask` resolves, so that start-up can check them. */
  validatorClasses?: readonly Class[];
}

/** A rule on one value. The hooks run in the order written here, and none of them sees null or a wrong type. */
export interface RuleBody extends SharedBody {
  /** Picks the message. A function runs only on failure, and its value may be null or, after a `reader`, raw. */
  variant?: string | ((value: never) => string);
  /** Where `variant` is a function: the one that states the rule, for documentation, if that is not `default`. */
  usualVariant?: string;
  /** Runs only on failure, with the value that `variant` gets. `isText` if that came under the text rules. */
  cause?(value: never, isText: boolean): Cause | undefined;
  /** For a list: the indexes at which a failure is reported, in place of the list itself. */
  offenders?(value: never): Iterable<number>;
  /** The rule judges whether the client sent the key, so it is not asked about a default or a stored value. */
  judgesKey?: boolean;
  refusesAbsent?: boolean;
  refusesNull?: boolean;
  /** `ask` also gets null and, except in a `PartialType`, an absent value. */
  asksAboutNull?: boolean;
  reader?: Reader;
  /** Failing ends the value's checks and holds back user code. A list's or record's elements are not bound yet. */
  presence?(value: never): boolean;
  /** An upper bound on size. Failing ends the value's checks. A list's or record's elements are not bound yet. */
  limit?(value: never): boolean;
  /** Runs on a list, record or object only when all inside has its type and is present, unless `shallow`. */
  test?(value: never, moment: Moment): boolean;
  shallow?: boolean;
  /** Keywords that the JSON form of a non-null value meets whenever the rule holds. Never stricter than the rule. */
  jsonSchema?(): JsonSchema | undefined;
  /** Whether `jsonSchema` also refuses all that the rule refuses, so that it may be negated. A function, if that is slow to determine. */
  exactSchema?: boolean | (() => boolean);
  /** The OpenAPI format that describes it to people. A validator may read a format more strictly than the rule. */
  format?: string;
  /** What to offer a client, for documentation. The rule may take other spellings too. */
  choices?: readonly unknown[];
  namedEnum?: NamedEnum;
  /** PostgreSQL that is true just when the rule holds for a non-null `column` (quoted already), or `undefined`. */
  sql?(column: string): string | undefined;
}
