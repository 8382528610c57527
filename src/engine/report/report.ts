// From failures to violations: the only place where paths and messages are built.
import type { Params } from '../../declaration/model/rule-body.js';
import type { Violation } from '../../declaration/model/violation.js';
import type { Catalog } from '../../messages/catalog.js';
import { namesIn, renderTemplate } from '../../messages/template.js';
import type { Failure } from '../runtime/finding.js';
import { pathOf, segmentsOf, type Step, type Trail } from '../runtime/ranked-path.js';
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
  const { rule, memo } = site;
  if (addition?.text !== undefined) return addition.text;
  if (addition?.message !== undefined) {
    const template = catalog.find(addition.message.replace(/^\{(.*)\}$/, '$1'), locale);
    return template ? renderTemplate(template, { params, shown: rule.shown, label, value }) : addition.message;
  }
  const variant =
    addition?.variant ??
    (typeof rule.variant === 'function' ? rule.variant(value as never) : (rule.variant ?? 'default'));
  const isUsual = addition?.params === undefined && label === site.label;
  if (isUsual && memo?.locale === locale && memo.variant === variant) return memo.text;
  const template = catalog.templateFor(addition?.params ? { ...rule, params } : rule, variant, locale);
  const text = renderTemplate(template, { params, shown: rule.shown, label, value });
  if (isUsual && !namesIn(template).includes('value')) site.memo = { locale, variant, text };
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
  const trail: Trail = redirect
    ? [...failed.trail.slice(0, failed.trail.length - site.stepsFromOwner), ...redirect.trail]
    : failed.trail;
  const params = addition?.params ? { ...site.params, ...addition.params } : site.params;
  const value = redirect?.read ? redirect.read(failed.value as object) : failed.value;
  const text = messageOf(failed, value, redirect?.label ?? site.label, params, catalog, locale);
  const violation = new ReportedViolation(pathOf(trail), segmentsOf(trail), code, text, params, value, origin);
  if (typeof message === 'function' && (addition?.text ?? addition?.message) === undefined)
    violation.message = message(violation);
  return violation;
}

/** Only a failure of the root's own fields keeps the trail that the generated code holds as a constant. */
function isRepeatable({ site: { rule, memo }, trail, addition }: Failure, locale: string): boolean {
  const isFixed = typeof rule.variant !== 'function' && typeof rule.message !== 'function' && memo?.locale === locale;
  return trail.length === 1 && typeof (trail[0] as Step).segment === 'string' && addition === undefined && isFixed;
}

/** Without the value, which must not outlive its request, and apart from what the caller may change. */
function copyOf({ path, segments, code, message, params }: Violation): Omit<Violation, 'value'> {
  return { path, segments: [...segments], code, message, params };
}

/** Adds to `violations` one for each place that this failure is reported on. */
export function report(
  violations: Violation[],
  failed: Failure,
  origin: Origin,
  catalog: Catalog,
  locale: string,
): void {
  const { site, trail, addition } = failed;
  const { repeat, redirects } = site;
  if (repeat !== undefined && repeat.trail === trail && repeat.locale === locale && addition === undefined) {
    const { path, segments, code, message, params } = repeat.violation;
    violations.push(new ReportedViolation(path, [segments[0] as string], code, message, params, failed.value, origin));
  } else if (addition?.redirect || redirects.length === 0) {
    const violation = violationAt(failed, addition?.redirect, origin, catalog, locale);
    if (isRepeatable(failed, locale)) site.repeat = { trail, locale, violation: copyOf(violation) };
    violations.push(violation);
  } else {
    for (const redirect of redirects) violations.push(violationAt(failed, redirect, origin, catalog, locale));
  }
}
