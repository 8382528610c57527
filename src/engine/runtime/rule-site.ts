import type { Params } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { RankedPath } from './ranked-path.js';

/** A place that a violation goes to instead of where its rule stands. */
export interface Redirect {
  /** From the owner. */
  readonly rankedPath: RankedPath;
  readonly label: string;
  /** For a rule on an object: the value of the field that gets the violation. */
  read?(owner: object): unknown;
}

/** One rule at one place in the generated code. */
export class RuleSite<Subject extends Reportable = Reportable> {
  readonly params: Params;
  /** The last message made here, if it does not repeat the value. */
  lastMessage: { readonly locale: string; readonly variant: string; readonly text: string } | undefined = undefined;

  constructor(
    readonly rule: Subject,
    /** `Class.field`, for the programmer. */
    readonly place: string,
    readonly label: string,
    /** Its rank among the checks of its value. */
    readonly position: number,
    /** How many steps at the end of a path lead from the owner to the value. */
    readonly stepsFromOwner: number,
    readonly redirects: readonly Redirect[] = [],
  ) {
    this.params = Object.freeze({ ...rule.params });
  }
}
