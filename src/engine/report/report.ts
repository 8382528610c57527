// From failures to violations: the only place where paths and messages are built.
import type { Params } from '../../declaration/model/rule-body.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { Catalog } from '../../messages/catalog.js';
import { namesIn, renderTemplate } from '../../messages/template.js';
import type { Failure } from '../runtime/finding.js';
import { pathOf, type RankedPath, segmentsOf, type Step } from '../runtime/ranked-path.js';
import type { Redirect } from '../runtime/rule-site.js';
import { type Origin, ReportedViolation } from './reported-violation.js';

function messageOf(
  { site, addition }: Failure,
  value: unknown,
  label: string,
  params: Params,
  catalog: Catalog,
  locale: string,
): string {
  const { rule, lastMessage } = site;
  if (addition?.text !== undefined) return addition.text;
  if (addition?.message !== undefined) {
    const template = catalog.find(addition.message.replace(/^\{(.*)\}$/, '$1'), locale);
    return template ? renderTemplate(template, { params, shown: rule.shown, label, value }) : addition.message;
  }
  const variant =
    addition?.variant ??
    (typeof rule.variant === 'function' ? rule.variant(value as never) : (rule.variant ?? 'default'));
  const isUsual = addition?.params === undefined && label === site.label;
  if (isUsual && lastMessage?.locale === locale && lastMessage.variant === variant) return lastMessage.text;
  const template = catalog.templateFor(addition?.params ? { ...rule, params } : rule, variant, locale);
  const text = renderTemplate(template, { params, shown: rule.shown, label, value });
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
  const { code, message } = site.rule;
  const rankedPath: RankedPath = redirect
    ? [...failed.rankedPath.slice(0, failed.rankedPath.length - site.stepsFromOwner), ...redirect.rankedPath]
    : failed.rankedPath;
  const params = addition?.params ? { ...site.params, ...addition.params } : site.params;
  const value = redirect?.read ? redirect.read(failed.value as object) : failed.value;
  const text = messageOf(failed, value, redirect?.label ?? site.label, params, catalog, locale);
  const violation = new ReportedViolation(
    pathOf(rankedPath),
    segmentsOf(rankedPath),
    code,
    text,
    params,
    value,
    origin,
  );
  if (typeof message === 'function' && (addition?.text ?? addition?.message) === undefined)
    violation.message = message(violation, { locale });
  return violation;
}

/** The usual violation, made with no more work than it needs: one on a field of the root, whose message is known. */
function repeatedViolation(
  { site, rankedPath, value }: Failure,
  origin: Origin,
  locale: string,
): Violation | undefined {
  const { lastMessage } = site;
  if (!site.hasOneMessage || lastMessage?.locale !== locale || rankedPath.length !== 1) return undefined;
  const { segment, quoted } = rankedPath[0] as Step;
  if (typeof segment !== 'string' || quoted) return undefined;
  return new ReportedViolation(segment, [segment], site.code, lastMessage.text, site.params, value, origin);
}

/** Adds to `violations` one for each place that this failure is reported on. */
export function report(
  violations: Violation[],
  failed: Failure,
  origin: Origin,
  catalog: Catalog,
  locale: string,
): void {
  const { site, addition } = failed;
  if (addition?.redirect || site.redirects.length === 0) {
    const repeated = addition === undefined ? repeatedViolation(failed, origin, locale) : undefined;
    violations.push(repeated ?? violationAt(failed, addition?.redirect, origin, catalog, locale));
  } else {
    for (const redirect of site.redirects) violations.push(violationAt(failed, redirect, origin, catalog, locale));
  }
}
