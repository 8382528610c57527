import { HttpException, Logger } from '@nestjs/common';

export const logger: Logger = new Logger('ValidationModule');

/**
 * Returns a handler for what a function in the app's options throws. Any client can make that happen again, so only
 * the first error is logged. An `HttpException` is deliberate, and is rethrown.
 */
export function logFirstError(): (error: unknown) => void {
  let hasLogged = false;
  return (error) => {
    if (error instanceof HttpException) throw error;
    if (!hasLogged) logger.error(error);
    hasLogged = true;
  };
}
