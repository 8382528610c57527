import { Injectable } from '@nestjs/common';
import type { ConstraintContext, ConstraintValidator } from 'nestjs-constraints';
import { UserRepository } from './user.repository.js';

/** No other user has the address. On a route with an `:id`, that user may keep their own. */
@Injectable()
export class FreeEmail implements ConstraintValidator<string> {
  constructor(private readonly users: UserRepository) {}

  async isValid(email: string, context: ConstraintContext): Promise<boolean> {
    const holder = await this.users.findByEmail(email);
    return !holder || holder.id === Number(context.request?.params.id);
  }
}
