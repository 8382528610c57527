import { Injectable } from '@nestjs/common';
import type { BatchConstraintValidator, ConstraintContext } from 'nestjs-constraints';
import { callerOf } from '../auth/caller.js';
import { InvoiceRepository } from './invoice.repository.js';

/** Neither a stored invoice of the caller's tenant nor an earlier row has the number. All the rows share one query. */
@Injectable()
export class FreeNumber implements BatchConstraintValidator<string> {
  constructor(private readonly invoices: InvoiceRepository) {}

  async areValid(numbers: string[], contexts: ConstraintContext[]): Promise<boolean[]> {
    const taken = await this.invoices.takenNumbers(callerOf(contexts[0]?.request).tenant, numbers);
    const seen = new Set<string>();
    return numbers.map((number, index) => {
      if (seen.has(number)) contexts[index]?.addViolation({ message: 'repeats an earlier row' });
      seen.add(number);
      return !taken.has(number);
    });
  }
}
