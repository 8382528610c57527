import { Injectable } from '@nestjs/common';
import type { ConstraintContext, ConstraintValidator } from 'nestjs-constraints';
import { ProductRepository } from '../catalog/product.repository.js';

/** No product but the one with the owner's `id` has this name. */
@Injectable()
export class FreeName implements ConstraintValidator<string> {
  constructor(private readonly products: ProductRepository) {}

  async isValid(name: string, { owner }: ConstraintContext<{ id?: number }>): Promise<boolean> {
    const holder = await this.products.findByName(name);
    return !holder || holder.id === owner.id;
  }
}
