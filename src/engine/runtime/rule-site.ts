import type { Params } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { RankedPath } from './ranked-path.js';

/** A place that a violation goes to instead of where its rule is declared. */
export interface Redirect {
  /** From the owner. */
  readonly rankedPath: RankedPath;
  readonly label: string;
  /** For a rule on an object: the value of the field that gets the violation. */
  read?(owner: object): unknown;
  /** For a rule on an object: `rankedPath` with the keys that were sent for the objects on the way. */
  pathIn?(owner: object): RankedPath;
}

/** The last message made at a site, kept only if it does not repeat the value. */
export interface LastMessage {
  readonly locale: string;
  readonly variant: string;
  readonly text: string;
}

/** One rule at one place in a function. */
export class RuleSite<Subject extends Reportable = Reportable> {
  readonly #params: Params;
  /** The names of the params that are mutable lists of a built-in rule. */
  readonly #lists: readonly string[];
  /** A copy of `rule.code`. Rules have many shapes, so reading it from the rule is slow. */
  readonly code: string;
  /** No function picks or makes its message. */
  readonly hasOneMessage: boolean;
  readonly hasPayload: boolean;
  readonly hasOffenders: boolean;
  lastMessage: LastMessage | undefined = undefined;

  constructor(
    readonly rule: Subject,
    /** `Class.field`, for the programmer. */
    readonly place: string,
    readonly label: string,
    /** The rule's rank among the checks of its value. */
    readonly position: number,
    /** How many steps at the end of a path lead from the owner to the value. */
    readonly stepsFromOwner: number,
    readonly redirects: readonly Redirect[] = [],
    /** The value was read by the text rules. */
    readonly isText: boolean = false,
  ) {
    this.code = rule.code;
    this.hasPayload = rule.payload !== undefined;
    this.hasOffenders = rule.offenders !== undefined;
    this.hasOneMessage = typeof rule.variant !== 'function' && typeof rule.message !== 'function' && !rule.cause;
    const params = (this.#params = Object.freeze({ ...rule.params }));
    const isOpenList = (name: string): boolean => Array.isArray(params[name]) && !Object.isFrozen(params[name]);
    this.#lists = rule.open ? [] : Object.keys(params).filter(isOpenList);
  }

  /** Lists are copied, so that changing one violation's params cannot change the next one's. */
  get params(): Params {
    const params = this.#params;
    if (this.#lists.length === 0) return params;
    const copies = this.#lists.map((name) => [name, [...(params[name] as unknown[])]] as const);
    return Object.freeze({ ...params, ...Object.fromEntries(copies) });
  }
}
