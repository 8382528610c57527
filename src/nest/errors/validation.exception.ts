import { BadRequestException } from '@nestjs/common';
import { brand } from '../../declaration/brand.js';
import type { Violation } from '../../declaration/model/violation.js';
import { ReportedViolation } from '../../engine/report/reported-violation.js';
import { parsePath } from '../../engine/runtime/ranked-path.js';
import { ERROR_FORMATS } from './error-formats.js';

/** A violation that you report yourself. `code` is `'Invalid'` unless you say. */
export type ViolationInit = Pick<Violation, 'path' | 'message'> & Partial<Violation>;

/** The reply that an app's options make of some violations. */
export interface ErrorResponse {
  readonly body: unknown;
  readonly statusCode: number;
}

const FORMATTED = Symbol.for('nestjs-constraints.final');

function complete(given: ViolationInit): Violation {
  if (given instanceof ReportedViolation) return given;
  const { path, segments = parsePath(path), code = 'Invalid', message, params = {}, value } = given;
  const violation = new ReportedViolation(path, segments, code, message, params, value, {
    rootName: undefined,
    in: given.in,
  });
  return given.payload === undefined ? violation : Object.assign(violation, { payload: given.payload });
}

/**
 * A request that is not valid. For one that the module throws, `getResponse()` and `getStatus()` are the final reply,
 * so an app's own catch-all filter sends the right thing. Throw one yourself to send the usual error:
 * the filter puts it in the configured format.
 */
export class ValidationException extends BadRequestException {
  readonly violations: readonly Violation[];

  constructor(violations: readonly ViolationInit[]);
  /** @internal */
  constructor(violations: readonly Violation[], response: ErrorResponse);
  constructor(given: readonly ViolationInit[], response?: ErrorResponse) {
    super('Validation failed');
    this.violations = given.map(complete);
    const { body, statusCode } = response ?? { body: ERROR_FORMATS.spring(this.violations), statusCode: 400 };
    Object.assign(this, { response: body, status: statusCode });
    if (response) Object.defineProperty(this, FORMATTED, { value: true });
  }

  static {
    brand(this, 'ValidationException');
  }
}

/** Whether it has the app's format already. */
export function isFormatted(exception: ValidationException): boolean {
  return FORMATTED in exception;
}

/** A stack trace would say nothing of a client's mistake, and costs more than the validation. */
export function formattedException(violations: readonly Violation[], response: ErrorResponse): ValidationException {
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return new ValidationException(violations, response);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
