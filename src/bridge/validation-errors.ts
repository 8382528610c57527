// Our violations as class-validator's tree of errors, for code that was written for that.
import { ValidationError } from 'class-validator';
import type { Violation } from '../declaration/model/violation.js';

function errorAt(siblings: ValidationError[], property: string): ValidationError {
  const known = siblings.find((error) => error.property === property);
  if (known) return known;
  const error = Object.assign(new ValidationError(), { property, children: [] });
  siblings.push(error);
  return error;
}

export function toValidationErrors(violations: readonly Violation[]): ValidationError[] {
  const errors: ValidationError[] = [];
  for (const { segments, code, message, params, value, in: location } of violations) {
    // There, a rule on each element reports on the list.
    const path = segments.slice(0, segments.findLastIndex((each) => typeof each === 'string') + 1 || undefined);
    const [first = location ?? 'value', ...rest] = path.map(String);
    const error = rest.reduce((parent, name) => errorAt((parent.children ??= []), name), errorAt(errors, first));
    const { constraint = code, sentence = `${error.property} ${message}` } =
      code === 'FromClassValidator' ? (params as Record<string, string>) : {};
    error.value = value;
    error.constraints = { ...error.constraints, [constraint]: sentence };
  }
  return errors;
}

/**
 * Makes the module's `errorFormat` of a `ValidationPipe`'s `exceptionFactory`. The reply has the body of the exception
 * that the factory returns, and the module's `statusCode`.
 */
export function fromExceptionFactory(
  factory: (errors: ValidationError[]) => { getResponse(): string | object },
): (violations: readonly Violation[], context: { readonly statusCode: number }) => object {
  return (violations, { statusCode }) => {
    const body = factory(toValidationErrors(violations)).getResponse();
    return typeof body === 'string' ? { statusCode, message: body } : body;
  };
}
