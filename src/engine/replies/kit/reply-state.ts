import { classOf, nameOf } from '../../../declaration/class.js';
import type { Group } from '../../../declaration/model/groups.js';
import type { RankedPath } from '../../runtime/ranked-path.js';
import type { RuleSite } from '../../runtime/rule-site.js';
import { type RuntimeSettings, ValidationState } from '../../runtime/validation-state.js';
import type { ReplyView } from './reply-view.js';
import { ResultPromises } from './result-promises.js';

/** Whether it stands for one value and has a text form of its own, as a `Decimal` or a `Uint8Array` has. */
function isValueObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Date) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype !== null && prototype.toString !== Object.prototype.toString;
}

/** Who a reply is for. */
export interface Audience {
  readonly view: ReplyView;
  readonly request: unknown;
  /** The groups that open `@OnlyInGroups` fields. */
  readonly groups: readonly Group[];
}

/** The state of one pass over a result. */
export class ReplyState extends ValidationState {
  /** The view of the value under check. A class's function sets it for each field, and puts it back. */
  declare view: ReplyView;
  declare readonly groups: Audience['groups'];
  /** Made with the first promise, and shared by all passes. */
  declare promises: ResultPromises | undefined;
  /** What the programmer can do about the failures. None repeats a value. */
  declare advice: Set<string> | undefined;

  constructor(settings: RuntimeSettings, { view, request, groups }: Audience, promises: ResultPromises | undefined) {
    super(settings, request);
    this.groups = groups;
    this.view = view;
    this.promises = promises;
    this.advice = undefined;
  }

  advise(advice: string): void {
    (this.advice ??= new Set()).add(advice);
  }

  /** A pass that has met a promise is run again, so it goes on to find them all, whatever the limit on violations. */
  override count(): boolean {
    return this.promises?.isWaiting !== true && super.count();
  }

  override failStructurally(site: RuleSite, value: unknown, rankedPath: RankedPath): void {
    if (isValueObject(value)) {
      const name = nameOf(classOf(value) ?? Object);
      this.advise(`To send a ${name}, declare the field with that type and @Convert(read, { from, to }).`);
    }
    super.failStructurally(site, value, rankedPath);
  }

  override aside(settings?: RuntimeSettings): ValidationState {
    return Object.assign(super.aside(settings), { promises: (this.promises ??= new ResultPromises()) });
  }
}
