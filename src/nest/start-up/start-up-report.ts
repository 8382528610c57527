import { DeclarationError } from '../../declaration/declaration-error.js';
import { Problems } from '../../declaration/problems.js';
import { logger } from '../config/log.js';

/** The errors and warnings of one app, each said once. */
export class StartUpReport {
  problems: Problems = new Problems();
  readonly #reported = new Set<string>();
  #warnings: string[] = [];

  /** With `isStrict`, a warning is an error. */
  constructor(private readonly isStrict: boolean) {}

  warn(...warnings: readonly string[]): void {
    for (const warning of warnings) {
      if (!this.#reported.has(warning)) this.#warnings.push(warning);
      this.#reported.add(warning);
    }
  }

  /** Throws one `DeclarationError` for all that was found since the last time, or logs it if it is only warnings. */
  publish(): void {
    const [errors, warnings] = [this.problems.all, this.#warnings];
    [this.problems, this.#warnings] = [new Problems(), []];
    if (this.isStrict && warnings.length > 0) throw new DeclarationError([...errors, ...warnings]);
    if (errors.length > 0) throw new DeclarationError(errors, undefined, warnings);
    for (const warning of warnings) logger.warn(warning);
  }
}
