import { isPromise } from '../../declaration/eventually.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import type { Violation } from '../../declaration/model/violation.js';
import { demand } from '../../declaration/problems.js';
import { logFirstError, logger } from '../config/log.js';
import type { ErrorFormat, ValidationModuleOptions } from '../config/options.js';
import { ERROR_FORMATS, PROBLEM_TYPE } from './error-formats.js';
import { formattedException, isFormatted, type ValidationException } from './validation.exception.js';

/** Turns violations into a `ValidationException` with one app's `statusCode` and `errorFormat`. */
export class ExceptionFactory {
  readonly statusCode: number;
  readonly errorFormat: ErrorFormat;
  /** `undefined` for the formats that are sent as `application/json`. */
  readonly contentType: string | undefined;
  readonly #onFormatError = logFirstError();
  readonly #onViolations: ValidationModuleOptions['onViolations'];
  /** The request for which an exception of the app's was announced on its way to the filters. */
  readonly #announced = new WeakMap<ValidationException, unknown>();

  constructor(
    { statusCode = 400, errorFormat = 'spring', onViolations }: ValidationModuleOptions,
    private readonly localeOf: (request: unknown) => string,
  ) {
    demand(
      Number.isInteger(statusCode) && statusCode >= 400 && statusCode < 500,
      'statusCode must be from 400 to 499.',
    );
    demand(
      typeof errorFormat === 'function' || Object.hasOwn(ERROR_FORMATS, errorFormat),
      "errorFormat must be 'spring', 'problem', 'nest' or a function.",
    );
    demand(onViolations === undefined || typeof onViolations === 'function', 'onViolations must be a function.');
    this.#onViolations = onViolations;
    this.statusCode = statusCode;
    this.errorFormat = errorFormat;
    this.contentType = errorFormat === 'problem' ? PROBLEM_TYPE : undefined;
  }

  get hasListener(): boolean {
    return this.#onViolations !== undefined;
  }

  #announce(violations: readonly Violation[], request: unknown): void {
    const log = (error: unknown): void => logger.error(error);
    try {
      const result = this.#onViolations?.([...violations], { request: request as ValidationRequest });
      if (isPromise(result)) result.then(undefined, log);
    } catch (error) {
      log(error);
    }
  }

  /** Calls `onViolations` for an exception that the app threw itself, which a filter of the app's may take before ours. */
  noteThrown(exception: ValidationException, request: unknown): void {
    if (isFormatted(exception)) return;
    this.#announced.set(exception, request);
    this.#announce(exception.violations, request);
  }

  /** The exception for a call that is refused. It calls `onViolations`. */
  refuse(violations: readonly Violation[], request: unknown): ValidationException {
    try {
      return this.create(violations, request);
    } finally {
      if (this.#onViolations) this.#announce(violations, request);
    }
  }

  create(violations: readonly Violation[], request: unknown): ValidationException {
    const { errorFormat, statusCode } = this;
    const body =
      typeof errorFormat === 'function'
        ? errorFormat(violations, { statusCode, request: request as ValidationRequest, locale: this.localeOf(request) })
        : ERROR_FORMATS[errorFormat](violations, { statusCode });
    return formattedException(violations, { body, statusCode });
  }

  /** For a request that no guard has seen. If the app's own `errorFormat` throws on it, the default format is used. */
  createBeforeRouting(violations: readonly Violation[], request: unknown): ValidationException {
    try {
      return this.refuse(violations, request);
    } catch (error) {
      this.#onFormatError(error);
      return formattedException(violations, { body: ERROR_FORMATS.spring(violations), statusCode: this.statusCode });
    }
  }

  /** Puts an exception that the app threw itself into the configured format. One from `create` is returned as it is. */
  format(exception: ValidationException, request: unknown): ValidationException {
    if (isFormatted(exception)) return exception;
    const isAnnounced = request !== undefined && this.#announced.get(exception) === request;
    return isAnnounced ? this.create(exception.violations, request) : this.refuse(exception.violations, request);
  }
}
