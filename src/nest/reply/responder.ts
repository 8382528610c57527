import { HttpException } from '@nestjs/common';
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import type { Violation } from '../../declaration/model/violation.js';
import { demand } from '../../declaration/problems.js';
import { within } from '../../declaration/read/applied-constraint.js';
import { Engine } from '../../engine/engine.js';
import { ReplyCompiler } from '../../engine/results/reply-compiler.js';
import type { ValidatorSettings } from '../../engine/settings.js';
import { replyDecorators } from '../../libraries/class-transformer.js';
import { negotiateLocale } from '../../messages/accept-language.js';
import { logger } from '../log.js';
import { type ErrorFormat, settingsIn, type ValidationModuleOptions } from '../options.js';
import { headerOf } from '../request/request.js';
import { finalException, isFinal, type ValidationException } from '../validation.exception.js';
import { ERROR_FORMATS, PROBLEM_TYPE } from './error-formats.js';

/** One app's options at work: its engine, its choice of a locale, and the reply to a bad request. */
export class Responder {
  readonly engine: Engine;
  readonly statusCode: number;
  readonly errorFormat: ErrorFormat;
  #replies: ReplyCompiler | undefined;
  readonly #failedOptions = new Set<string>();

  /** `resolveByDefault` makes validator classes where the options do not say how. */
  constructor(
    readonly options: ValidationModuleOptions,
    resolveByDefault?: ValidatorSettings['resolve'],
  ) {
    const {
      statusCode = 400,
      errorFormat = 'spring',
      fallback,
      resolveLocale,
      strict = false,
      resolve = resolveByDefault,
    } = options;
    demand(
      Number.isInteger(statusCode) && statusCode >= 400 && statusCode < 500,
      'statusCode must be from 400 to 499.',
    );
    demand(
      typeof errorFormat === 'function' || Object.hasOwn(ERROR_FORMATS, errorFormat),
      "errorFormat must be 'spring', 'problem', 'nest' or a function.",
    );
    demand(
      fallback === undefined || typeof fallback?.transform === 'function',
      'fallback must be the instance of a pipe, such as new ValidationPipe().',
    );
    demand(
      resolveLocale === undefined || typeof resolveLocale === 'function',
      'resolveLocale must be a function of the request. For one fixed language, use defaultLocale.',
    );
    demand(typeof strict === 'boolean', 'strict must be true or false.');
    this.engine = new Engine({ ...settingsIn(options), resolve });
    within(UNREADABLE_BODY, () => this.engine.catalog.verify(UNREADABLE_BODY));
    this.statusCode = statusCode;
    this.errorFormat = errorFormat;
  }

  get replies(): ReplyCompiler {
    return (this.#replies ??= new ReplyCompiler(this.engine, replyDecorators(), (warning) => logger.warn(warning)));
  }

  /** Only for the format that is not plain JSON. */
  get contentType(): string | undefined {
    return this.errorFormat === 'problem' ? PROBLEM_TYPE : undefined;
  }

  localeOf(request: unknown): string {
    const { catalog } = this.engine;
    if (request === undefined) return catalog.defaultLocale;
    if (this.options.resolveLocale) return catalog.match(this.#askForLocale(request));
    return negotiateLocale(headerOf(request, 'accept-language'), catalog.locales) ?? catalog.defaultLocale;
  }

  /** The app's function may count on what a guard sets, and no guard has run when a parser refuses a body. */
  #askForLocale(request: unknown): unknown {
    try {
      return this.options.resolveLocale?.(request);
    } catch (error) {
      this.#logOnce('resolveLocale', error);
      return undefined;
    }
  }

  /** Any client can make it happen again, so the log has only the first time. An `HttpException` is meant, and goes on up. */
  #logOnce(option: string, error: unknown): void {
    if (error instanceof HttpException) throw error;
    if (!this.#failedOptions.has(option)) logger.error(error);
    this.#failedOptions.add(option);
  }

  /** For a request that no guard has seen. If the app's own format fails on that, the default one is used. */
  exceptionBeforeRouting(violations: readonly Violation[], request: unknown): ValidationException {
    try {
      return this.exceptionFor(violations, request);
    } catch (error) {
      this.#logOnce('errorFormat', error);
      return finalException(violations, { body: ERROR_FORMATS.spring(violations), statusCode: this.statusCode });
    }
  }

  exceptionFor(violations: readonly Violation[], request: unknown): ValidationException {
    const { errorFormat, statusCode } = this;
    const body =
      typeof errorFormat === 'function'
        ? errorFormat(violations, { statusCode, request, locale: this.localeOf(request) })
        : ERROR_FORMATS[errorFormat](violations, { statusCode });
    return finalException(violations, { body, statusCode });
  }

  /** Puts an exception that the user threw into this app's format. */
  finish(exception: ValidationException, request: unknown): ValidationException {
    return isFinal(exception) ? exception : this.exceptionFor(exception.violations, request);
  }
}
