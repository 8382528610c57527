import { brand } from '../../declaration/brand.js';
import type { Violation } from '../../declaration/model/violation.js';

/** `items[2].sku must not be null`; for the root, the message alone. */
export function describeViolation({ path, message }: Violation): string {
  return path === '' ? message : `${path} ${message}`;
}

/** What `parse` and `assertValid` throw. In a Nest app it is the server's own problem, and stays a 500. */
export class ConstraintViolationError extends Error {
  readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]) {
    super(violations.map(describeViolation).join('; '));
    this.violations = violations;
  }

  static {
    brand(this, 'ConstraintViolationError');
  }
}
