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
  /** The outermost value. */
  readonly root: unknown;
  /** The value's path, as a violation would have it. */
  readonly path: string;
  /** The locale that messages are given in. */
  readonly locale: string;
  /** The platform's request, when there is one. */
  readonly request: unknown;
  /** The constraint's options. */
  readonly params: Params;
  /**
   * The bound value of the handler's path parameter of this name, else the query's. It is `undefined` if that failed a
   * built-in rule, or there is none. The library always gives this; it is optional for contexts that a test builds.
   */
  parameter?(name: string): unknown;
  /** Fails the rule and replaces its default violation. It can be called many times. */
  addViolation(violation?: AddedViolation): void;
}

/** A rule as a class, for `@ValidatedBy`. It sees null only with `includeNull`, and never a value that failed a built-in rule. */
export interface ConstraintValidator<Value = unknown> {
  /** Only `true` passes. An error thrown here goes on up unchanged. */
  isValid(value: Value, context: ConstraintContext): boolean | Promise<boolean>;
}
