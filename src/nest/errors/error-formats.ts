import { STATUS_CODES } from 'node:http';
import { BINDING_RULES, UNREADABLE_BODY } from '../../binding/binding-rules.js';
import type { Violation } from '../../declaration/model/violation.js';
import { describeViolation } from '../../engine/report/constraint-violation-error.js';
import { ReportedViolation } from '../../engine/report/reported-violation.js';
import type { ErrorContext } from '../config/options.js';

type Context = Pick<ErrorContext, 'statusCode'>;

export const SPRING_STATUS = 'VALIDATION_ERROR: Validation error';
export const PROBLEM_TYPE = 'application/problem+json';

function spring(violations: readonly Violation[]): object {
  const messages = new Map<string, string[]>();
  for (const violation of violations) {
    const key = violation.path || (ReportedViolation.rootNameOf(violation) ?? violation.in ?? 'body');
    const texts = messages.get(key);
    if (!texts) messages.set(key, [violation.message]);
    else if (!texts.includes(violation.message)) texts.push(violation.message);
  }
  const entries: [string, string][] = [];
  messages.forEach((texts, key) => entries.push([key, texts.join('; ')]));
  // `fromEntries` makes an own key even of `__proto__`.
  return { status: SPRING_STATUS, response: Object.fromEntries(entries) };
}

/** A JSON Pointer as a URI fragment (RFC 6901). `encodeURIComponent` would throw on a lone surrogate. */
function pointerTo(segments: Violation['segments']): string {
  const escape = (segment: string | number): string =>
    encodeURIComponent(
      String(segment)
        .replaceAll('~', '~0')
        .replaceAll('/', '~1')
        .replaceAll(/\p{Surrogate}/gu, '\uFFFD'),
    );
  return ['#', ...segments.map(escape)].join('/');
}

function problem(violations: readonly Violation[], { statusCode }: Context): object {
  return {
    type: 'about:blank',
    title: STATUS_CODES[statusCode],
    status: statusCode,
    detail: 'The request is not valid.',
    errors: violations.map(({ segments, message, code, in: location }) => ({
      pointer: pointerTo(segments),
      detail: message,
      code,
      ...(location && { in: location }),
    })),
  };
}

/** A class's rule reads as a sentence by itself; what binding says of the root needs a subject. */
function sentenceFor(violation: Violation): string {
  const needsSubject =
    violation.path === '' && [...BINDING_RULES, UNREADABLE_BODY].some(({ code }) => code === violation.code);
  return needsSubject ? `${violation.in ?? 'body'} ${violation.message}` : describeViolation(violation);
}

function nest(violations: readonly Violation[], { statusCode }: Context): object {
  return { statusCode, error: STATUS_CODES[statusCode], message: violations.map(sentenceFor) };
}

export const ERROR_FORMATS = { spring, problem, nest };
