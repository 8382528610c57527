// A user's rule, from the queue to its failures.
import { type Class, classOf } from '../../declaration/class.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { AddedViolation } from '../../declaration/model/constraint-context.js';
import type { UserRuleContext } from '../../declaration/model/rule-body.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import { cut } from '../../messages/template.js';
import { type Addition, type Failure, failure } from '../runtime/finding.js';
import { keyStep, parsePath, pathOf, type RankedPath } from '../runtime/ranked-path.js';
import type { Redirect, RuleSite } from '../runtime/rule-site.js';
import type { ValidationState } from '../runtime/validation-state.js';
import { withoutMistyped } from './masked-owner.js';
import type { TaskContext, Task } from './task.js';

/** A schema's issue may repeat the client's input, such as all of its unknown keys. */
const MAX_ISSUE_LENGTH = 500;

type UserRuleSite = RuleSite<Rule | ObjectRule>;

/** Follows names in the source through a value, and gives the same way by names on the wire. */
function redirectThrough(
  start: unknown,
  segments: readonly (string | number)[],
  from: RankedPath,
  label: string,
): Redirect {
  const rankedPath = [...from];
  let value = start;
  let lastLabel = label;
  for (const segment of segments) {
    const holder = Object(value) as Record<string, unknown>;
    const target = classOf(holder);
    const field = isDto(target) ? modelOf(target).fields.find(({ key }) => key === segment) : undefined;
    if (field) {
      rankedPath.push({ rank: 0, segment: field.wireName });
      lastLabel = field.label ?? field.wireName;
    } else {
      rankedPath.push(
        Array.isArray(value) && /^\d+$/.test(String(segment)) ? Number(segment) : keyStep(0, String(segment)),
      );
    }
    value = Object.hasOwn(holder, segment) ? holder[segment] : undefined;
  }
  return { rankedPath, label: lastLabel };
}

class UserRuleTask implements Task {
  readonly kind = 'user rule';
  readonly held = [];

  constructor(
    private readonly site: UserRuleSite,
    private readonly value: unknown,
    private readonly owner: object | undefined,
    public rankedPath: RankedPath,
  ) {}

  perform(context: TaskContext): Eventually<Failure[]> {
    const { site, value, rankedPath } = this;
    return context.queue.run(`${site.place}: @${site.rule.name}`, () => {
      if (context.state.full) return [];
      const additions: Addition[] = [];
      return after(site.rule.ask?.(value as never, this.#context(context, additions)), (verdict) => {
        const reported = additions.length === 0 && verdict !== true ? [undefined] : additions;
        return reported
          .filter(() => context.state.count())
          .map((addition) => failure(site, value, rankedPath, addition));
      });
    });
  }

  #context({ state, queue, root }: TaskContext, additions: Addition[]): UserRuleContext {
    const { site, value, owner, rankedPath } = this;
    const toValue = rankedPath.slice(rankedPath.length - site.stepsFromOwner);
    const inside = (segments: readonly (string | number)[]): Redirect =>
      redirectThrough(value, segments, toValue, site.label);
    const isContainer = typeof value === 'object' && value !== null && !(value instanceof Date);
    const redirectTo = (path: string): Redirect =>
      isContainer ? inside(parsePath(path)) : redirectThrough(owner, parsePath(path), [], site.label);
    const add = (addition: Addition): void => {
      if (additions.length < state.settings.maxViolations) additions.push(addition);
    };
    return {
      owner: withoutMistyped(owner, state),
      root,
      get path() {
        return pathOf(rankedPath);
      },
      get locale() {
        return queue.call.locale();
      },
      request: queue.call.request,
      params: site.params,
      parameter: (name) => queue.call.parameter?.(name),
      moment: state,
      resolve: (validatorClass: Class) => queue.resolve(validatorClass),
      addViolation({ on = [], message, params }: AddedViolation = {}) {
        const redirects = [on].flat().map(redirectTo);
        for (const redirect of redirects.length > 0 ? redirects : [undefined]) add({ redirect, message, params });
      },
      addIssue(segments, text) {
        const redirect = segments.length > 0 ? inside(segments) : undefined;
        add(site.rule.message === undefined ? { redirect, text: cut(text, MAX_ISSUE_LENGTH) } : { redirect });
      },
    };
  }
}

export function userRuleTask(
  site: UserRuleSite,
  value: unknown,
  owner: object | undefined,
  rankedPath: RankedPath,
): Task {
  return new UserRuleTask(site, value, owner, rankedPath);
}

export function queueUserRule(
  state: ValidationState,
  site: UserRuleSite,
  value: unknown,
  owner: object | undefined,
  rankedPath: RankedPath,
): void {
  const mayReachBroken =
    typeof value === 'object' && value !== null && state.rare.isHalfBound && state.rare.graph !== 'tree';
  if (!mayReachBroken) state.queue(userRuleTask(site, value, owner, rankedPath));
}
