import { Injectable } from '@nestjs/common';
import type { ConstraintContext, ConstraintValidator } from 'nestjs-constraints';
import { AgeLimits } from '../config/age-limits.js';

/** The age is within the limits that the app was started with. */
@Injectable()
export class AllowedAge implements ConstraintValidator<number> {
  constructor(private readonly limits: AgeLimits) {}

  isValid(age: number, context: ConstraintContext): boolean {
    if (this.limits.includes(age)) return true;
    context.addViolation({ message: 'user.age.range', params: { min: this.limits.min, max: this.limits.max } });
    return false;
  }
}
