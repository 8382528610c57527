// From failures to violations: the only place where paths and messages are built.
import type { Params } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { Catalog } from '../../messages/catalog.js';
import { withLabelTexts } from '../../messages/labels.js';
import { namesIn, renderTemplate, type Template } from '../../messages/template.js';
import type { Failure } from '../runtime/finding.js';
import { indexStep, pathOf, segmentsOf, type Step, withSentKeys } from '../runtime/ranked-path.js';
import type { Redirect, RuleSite } from '../runtime/rule-site.js';
import { isRepeat } from './repeats.js';
import { type Origin, ReportedViolation } from './reported-violation.js';
import { MAX_PATH_LENGTH, shortenPath } from './size-limits.js';

function variantOf({ variant = 'default' }: Reportable, value: unknown): string {
  return typeof variant === 'function' ? variant(value as never) : variant;
}

function messageOf(
  { site, addition }: Failure,
  value: unknown,
  label: string,
  params: Params,
  catalog: Catalog,
  locale: string,
): string {
  const { rule, lastMessage } = site;
  const words = (source: Reportable, variant: string): string =>
    renderTemplate(catalog.templateFor(source, variant, locale), { params, shown: undefined, label, value });
  const render = (template: Template, given: Params): string => {
    const shown = rule.shownIn?.(locale, words) ?? rule.shown;
    return renderTemplate(template, { params: given, shown, label: catalog.labelText(label, locale), value });
  };
  if (addition?.text !== undefined) return addition.text;
  if (addition?.message !== undefined) {
    const template = catalog.find(addition.message.replace(/^\{(.*)\}$/, '$1'), locale);
    return template ? render(template, params) : addition.message;
  }
  const variant = addition?.variant ?? variantOf(rule, value);
  const cause = rule.cause?.(value as never, site.isText);
  const isUsual = !addition?.params && !cause && label === site.label;
  if (isUsual && lastMessage?.locale === locale && lastMessage.variant === variant) return lastMessage.text;
  const all = cause ? { ...params, ...cause.params } : params;
  const template = catalog.templateFor(isUsual ? rule : { ...rule, params: all }, variant, locale, cause);
  const text = render(template, all);
  if (isUsual && !namesIn(template).includes('value')) site.lastMessage = { locale, variant, text };
  return text;
}

function violationAt(
  failed: Failure,
  redirect: Redirect | undefined,
  origin: Origin,
  catalog: Catalog,
  locale: string,
): Violation {
  const { site, addition } = failed;
  const { code, message, payload } = site.rule;
  const fromOwner = redirect?.pathIn?.(failed.value as object) ?? redirect?.rankedPath;
  const rankedPath = withSentKeys(
    fromOwner
      ? [...failed.rankedPath.slice(0, failed.rankedPath.length - site.stepsFromOwner), ...fromOwner]
      : failed.rankedPath,
  );
  const own = withLabelTexts(site.rule, site.params, catalog, locale);
  const params = addition?.params ? { ...own, ...addition.params } : own;
  const value = redirect?.read ? redirect.read(failed.value as object) : failed.value;
  const text = messageOf(failed, value, redirect?.label ?? site.label, params, catalog, locale);
  const path = pathOf(rankedPath);
  const shown = path.length > MAX_PATH_LENGTH ? shortenPath(rankedPath) : rankedPath;
  const violation = new ReportedViolation(
    shown === rankedPath ? path : pathOf(shown),
    segmentsOf(shown),
    code,
    text,
    params,
    value,
    origin,
  );
  if (payload !== undefined) violation.payload = payload;
  if (typeof message === 'function' && (addition?.text ?? addition?.message) === undefined)
    violation.message = message(violation, { locale });
  return violation;
}

/** Whether this value gets just the wording of that variant. */
function picksVariant({ rule, isText }: RuleSite, value: unknown, variant: string): boolean {
  return (
    typeof rule.message !== 'function' && variantOf(rule, value) === variant && !rule.cause?.(value as never, isText)
  );
}

/** The usual violation, made with no more work than it needs: one on a field of the root, whose message is known. */
function repeatedViolation(
  { site, rankedPath, value }: Failure,
  origin: Origin,
  locale: string,
): Violation | undefined {
  const { lastMessage } = site;
  if (lastMessage?.locale !== locale || rankedPath.length !== 1 || site.hasPayload) return undefined;
  if (!site.hasOneMessage && !picksVariant(site, value, lastMessage.variant)) return undefined;
  const { segment, quoted } = rankedPath[0] as Step;
  if (typeof segment !== 'string' || quoted) return undefined;
  return new ReportedViolation(segment, [segment], site.code, lastMessage.text, site.params, value, origin);
}

/** What a user's rule has added itself is reported as often as it was added. */
function add(violations: Violation[], violation: Violation, { site, addition }: Failure): void {
  const wasAdded = addition !== undefined && addition.variant === undefined;
  if (wasAdded || !isRepeat(violations, violation, site.rule)) violations.push(violation);
}

/** Adds to `violations` one for each place that this failure is reported on, unless it has just been said there. */
export function report(
  violations: Violation[],
  failed: Failure,
  origin: Origin,
  catalog: Catalog,
  locale: string,
  max: number,
): void {
  const { site, addition } = failed;
  if (site.hasOffenders && site.redirects.length === 0) {
    const toList = failed.rankedPath.slice(failed.rankedPath.length - site.stepsFromOwner);
    for (const index of site.rule.offenders?.(failed.value as never) ?? []) {
      if (violations.length >= max) return;
      const read = (list: object): unknown => Reflect.get(list, index);
      const rankedPath = [...toList, indexStep(failed.value as object, index)];
      violations.push(violationAt(failed, { rankedPath, label: site.label, read }, origin, catalog, locale));
    }
  } else if (addition?.redirect || site.redirects.length === 0) {
    const repeated = addition === undefined ? repeatedViolation(failed, origin, locale) : undefined;
    add(violations, repeated ?? violationAt(failed, addition?.redirect, origin, catalog, locale), failed);
  } else {
    for (const redirect of site.redirects)
      add(violations, violationAt(failed, redirect, origin, catalog, locale), failed);
  }
}
