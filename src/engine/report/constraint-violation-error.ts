import { brand } from '../../declaration/brand.js';
import type { Violation } from '../../declaration/model/violation.js';

/** `items[2].sku must not be null`; for the root, the message alone. */
export function describeViolation({ path, message }: Violation): string {
  return path === '' ? message : `${path} ${message}`;
}

/** What `parse`, `assertValid` and a `@Validated` provider throw. In a Nest app it is the server's own problem, and stays a 500. */
export class ConstraintViolationError extends Error {
  readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]);
  /** @internal `place` is the method whose call they were found in. */
  constructor(violations: readonly Violation[], place: string);
  constructor(violations: readonly Violation[], place?: string) {
    super(`${place === undefined ? '' : `${place}: `}${violations.map(describeViolation).join('; ')}`);
    this.violations = violations;
  }

  static {
    brand(this, 'ConstraintViolationError');
  }
}
