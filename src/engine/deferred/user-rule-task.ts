// A user's rule, from the queue to its failures.
import { sentKey } from '../../binding/sent-as.js';
import { type Class, classOf } from '../../declaration/class.js';
import { after } from '../../declaration/eventually.js';
import type { ObjectRule } from '../../declaration/model/class-model.js';
import type { AddedViolation, ValidationRequest } from '../../declaration/model/constraint-context.js';
import type { AskAll, UserRuleContext } from '../../declaration/model/rule-body.js';
import type { Rule } from '../../declaration/model/value-model.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import { cut } from '../../messages/template.js';
import { type Addition, type Failure, failure } from '../runtime/finding.js';
import { indexStep, keyStep, parsePath, pathOf, type RankedPath, withSentKeys } from '../runtime/ranked-path.js';
import { type Redirect, RuleSite } from '../runtime/rule-site.js';
import type { ValidationState } from '../runtime/validation-state.js';
import { withoutMistyped } from './masked-owner.js';
import type { Outcome } from './outcome.js';
import type { TaskContext, Task } from './task.js';

/** A schema's issue may repeat the client's input, such as all of its unknown keys. */
const MAX_ISSUE_LENGTH = 500;

type UserRuleSite = RuleSite<Rule | ObjectRule>;

/** Follows names in the source through a value, and returns the same path by names on the wire. */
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
      rankedPath.push({ rank: 0, segment: sentKey(holder, field.wireName) });
      lastLabel = field.label ?? field.wireName;
    } else {
      rankedPath.push(
        Array.isArray(value) && /^\d+$/.test(String(segment))
          ? indexStep(value, Number(segment))
          : keyStep(0, String(segment)),
      );
    }
    value = Object.hasOwn(holder, segment) ? holder[segment] : undefined;
  }
  return { rankedPath, label: lastLabel };
}

/** What a rule has said through its context. */
interface Answer {
  readonly failures: Failure[];
  askAll: AskAll | undefined;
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

  perform(context: TaskContext): Outcome<Failure[]> {
    const { site, value, owner, rankedPath } = this;
    const { state, queue } = context;
    const place = `${site.place}: @${site.rule.name}`;
    return queue.run(place, () => {
      if (state.full) return [];
      const answer: Answer = { failures: [], askAll: undefined };
      const ruleContext = this.#context(context, place, answer);
      const subject = owner && value === owner ? state.viewOf(owner) : value;
      const conclude = (verdict: unknown): Failure[] => {
        const isUnexplained = answer.failures.length === 0 && verdict !== true;
        return (isUnexplained ? [failure(site, value, rankedPath)] : answer.failures).filter(() => state.count());
      };
      return after(site.rule.ask?.(subject as never, ruleContext), (verdict) => {
        const { askAll } = answer;
        return askAll
          ? queue.joinBatch(site.rule, { place, askAll, turn: context.turn }, subject, ruleContext, conclude)
          : conclude(verdict);
      });
    });
  }

  #context({ state, queue, root }: TaskContext, place: string, answer: Answer): UserRuleContext {
    const { site, value, owner, rankedPath } = this;
    const toValue = rankedPath.slice(rankedPath.length - site.stepsFromOwner);
    const inside = (segments: readonly (string | number)[]): Redirect =>
      redirectThrough(value, segments, toValue, site.label);
    const isContainer = typeof value === 'object' && value !== null && !(value instanceof Date);
    const redirectTo = (path: string): Redirect =>
      isContainer ? inside(parsePath(path)) : redirectThrough(owner, parsePath(path), [], site.label);
    const keep = (failed: Failure): void => {
      if (answer.failures.length < state.settings.maxViolations) answer.failures.push(failed);
    };
    const add = (addition: Addition): void => keep(failure(site, value, rankedPath, addition));
    const part = owner && state.partOf(owner);
    const masked = part ? undefined : withoutMistyped(owner, state);
    return {
      get owner() {
        return part ? part.owner : masked;
      },
      get base() {
        return part?.base;
      },
      root: root.value,
      place,
      get path() {
        return pathOf(withSentKeys(rankedPath));
      },
      get locale() {
        return queue.call.locale();
      },
      request: queue.call.request as ValidationRequest,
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
      addBrokenRule(rule, broken, segments) {
        const { label, position, stepsFromOwner, redirects, isText } = site;
        const toMember = segments.map((segment, at) =>
          typeof segment === 'number'
            ? at === 0
              ? indexStep(value as object, segment)
              : segment
            : keyStep(0, segment),
        );
        // The first step sorts a member's violation among those of the value's own rules.
        const steps = toMember.length > 0 ? [{ rank: position }, ...toMember] : [];
        const own = new RuleSite(rule, site.place, label, position, stepsFromOwner + steps.length, redirects, isText);
        keep(failure(own, broken, [...rankedPath, ...steps]));
      },
      askTogether: (askAll) => void (answer.askAll = askAll),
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
