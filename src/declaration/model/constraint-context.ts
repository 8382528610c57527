/**
 * The types that an app declares once, by augmenting this interface:
 * `declare module 'nestjs-constraints' { interface ValidationTypes { request: AuthenticatedRequest } }`.
 */
export interface ValidationTypes {}

/** The type of `request` in `ValidationTypes`, or `unknown` if the app declares none. */
export type ValidationRequest = ValidationTypes extends { request: infer Declared } ? Declared : unknown;

/** The second argument of `applyIf` and of a group provider. */
export interface RequestContext {
  /** The platform's request, or the option `request`. There may be none. */
  readonly request: ValidationRequest | undefined;
}

/** What a rule of your own returns: `true` to pass, or a constraint that the value is then checked against. */
export type RuleResult = boolean | { readonly '~need': unknown };

/** A violation that a rule of your own reports itself. */
export interface AddedViolation {
  /**
   * The field or fields to mark, by name or dotted path: inside the value if that is an object or a list,
   * else beside it. By default, where the rule itself reports.
   */
  on?: string | readonly string[];
  /** A bundle key or plain text, never a template, so a client's text is safe in it. By default, the rule's message. */
  message?: string;
  /** Added to the violation's `params`, and available to the template behind a bundle key. */
  params?: Readonly<Record<string, unknown>>;
}

/** What a rule of your own can see besides its value. */
export interface ConstraintContext<Owner = unknown, Params = Readonly<Record<string, unknown>>> {
  /** The object that has the field, or for a rule on a class the object itself. A sibling of the wrong type is absent. */
  readonly owner: Owner;
  /** With the option `base` or `@PatchOf`: the stored counterpart of `owner`. */
  readonly base?: unknown;
  /** The outermost value. Inside a `resultOf`, that one's value. */
  readonly root: unknown;
  /** The value's path, as a violation would have it. */
  readonly path: string;
  /** The locale that messages are given in. */
  readonly locale: string;
  /** The platform's request, or the option `request`. There may be none. */
  readonly request: ValidationRequest | undefined;
  /** The constraint's options. */
  readonly params: Params;
  /**
   * The bound value of the handler's path parameter of this name, else the query's. It is `undefined` if that failed a
   * built-in rule, or there is none. The library always provides this; it is optional for contexts that a test builds.
   */
  parameter?(name: string): unknown;
  /** Fails the rule and replaces its default violation. It can be called many times. */
  addViolation(violation?: AddedViolation): void;
}

/** A rule as a class, for `@ValidatedBy`. It sees null only with `includeNull`, and never a value that failed a built-in rule. */
export interface ConstraintValidator<Value = unknown> {
  /** Only `true`, or a constraint that the value meets, passes. An error thrown here goes on up unchanged. */
  isValid(value: Value, context: ConstraintContext): RuleResult | Promise<RuleResult>;
}

/** A rule as a class that judges many values in one call, so that a list of rows needs one query. */
export interface BatchConstraintValidator<Value = unknown> {
  /** Gets every value that reaches one decorator in one stage, and returns a verdict for each. Only `true` passes. */
  areValid(values: Value[], contexts: ConstraintContext[]): readonly boolean[] | Promise<readonly boolean[]>;
}
