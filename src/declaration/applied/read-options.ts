import { isPromise } from '../eventually.js';
import type { DeclaredConstraint, Definition } from '../model/definition.js';
import { DEFAULT_GROUP, readGroups } from '../model/groups.js';
import type { Params } from '../model/rule-body.js';
import type { Rule, RuleOptions } from '../model/value-model.js';
import { demand } from '../problems.js';

type Condition = Rule['applyIf'];

/** The options that every constraint takes, checked. */
export interface SharedOptions {
  readonly message?: Rule['message'];
  readonly groups?: Rule['groups'] | undefined;
  readonly applyIf?: Condition;
  readonly code?: string | undefined;
  readonly reportOn?: readonly string[] | undefined;
  readonly payload?: unknown;
}

const SHARED = ['message', 'groups', 'applyIf', 'code', 'reportOn', 'payload'];
const FOREIGN_PLACEHOLDER = /\$(?:property|value|target|constraint\d+)\b/;

function checkOwnOptions({ options = [] }: Definition, own: Params): void {
  if (options === 'open') return;
  demand(!('each' in own), "has no option 'each'. For the elements of a list, wrap it in @Each().");
  const unknown = Object.keys(own).find((name) => !options.includes(name));
  demand(unknown === undefined, () => `has no option '${unknown}'. It takes ${[...options, ...SHARED].join(', ')}.`);
}

/** Splits the last argument of a constraint into the shared options and its own. */
export function readOptions({ definition, options }: DeclaredConstraint): { shared: SharedOptions; own: Params } {
  if (options === undefined) return { shared: {}, own: {} };
  demand(typeof options === 'object' && options !== null && !Array.isArray(options), () => {
    const names = [...(Array.isArray(definition.options) ? definition.options : []), 'message'].join(', ');
    return `takes ${definition.arity ?? 'no'} arguments before its options, which must be an object. Name each, as in { ${names} }.`;
  });
  const { message, groups, applyIf, code, reportOn, ...rest } = options as Params;
  const { payload, ...withoutPayload } = rest;
  // All options of a rule of the user's own are its parameters.
  const own = definition.options === 'open' ? rest : withoutPayload;
  checkOwnOptions(definition, own);
  demand(['undefined', 'string', 'function'].includes(typeof message), 'message must be a string or a function.');
  const placeholder = typeof message === 'string' ? FOREIGN_PLACEHOLDER.exec(message)?.[0] : undefined;
  demand(
    placeholder === undefined,
    `has class-validator's ${placeholder} in its message, which the client would get as it stands. ` +
      "Write {label}, {value} or a parameter's name, such as {max}.",
  );
  demand(applyIf === undefined || typeof applyIf === 'function', 'applyIf must be a function.');
  demand(code === undefined || (typeof code === 'string' && code), 'code must be a string that is not empty.');
  const groupList = groups === undefined ? [] : readGroups(groups);
  const reportList = reportOn === undefined ? undefined : ([reportOn].flat() as string[]);
  demand(reportList?.length !== 0, 'reportOn names no field. Name one, or leave it out.');
  const shared: SharedOptions = {
    message: message as Rule['message'],
    groups: groupList.length > 0 ? groupList : undefined,
    applyIf: applyIf as Condition,
    code: code as string | undefined,
    reportOn: reportList,
    payload,
  };
  return { shared, own };
}

function both(first: Condition, second: Condition): Condition {
  if (!first || !second) return first ?? second;
  return (owner, context) => {
    const verdict = first(owner, context);
    return verdict && !isPromise(verdict) ? second(owner, context) : verdict;
  };
}

/** The options of a part of a composed constraint: its own, else those of the whole. */
export function inheritOptions(whole: SharedOptions, part: SharedOptions): SharedOptions {
  return {
    message: part.message ?? whole.message,
    groups: part.groups ?? whole.groups,
    applyIf: both(whole.applyIf, part.applyIf),
    code: part.code ?? whole.code,
    reportOn: part.reportOn ?? whole.reportOn,
    payload: part.payload ?? whole.payload,
  };
}

/** What every rule has, whatever its body. */
export function ruleHeading(
  { name, message, options, isUserDefined }: Definition,
  shared: SharedOptions,
  position: number,
): RuleOptions {
  return {
    name,
    code: shared.code ?? name,
    wording: message,
    message: shared.message,
    groups: shared.groups ?? [DEFAULT_GROUP],
    applyIf: shared.applyIf,
    payload: shared.payload,
    position,
    open: options === 'open',
    isUserDefined,
  };
}
