import { Injectable } from '@nestjs/common';
import type { PatchContext, PatchLoader } from 'nestjs-constraints';
import { callerOf } from '../auth/caller.js';
import { type Invoice, InvoiceRepository } from './invoice.repository.js';

/** Another tenant's invoice is not found, so it is a 404 whatever the body holds. */
@Injectable()
export class StoredInvoice implements PatchLoader<Invoice> {
  constructor(private readonly invoices: InvoiceRepository) {}

  load({ request, parameter }: PatchContext): Promise<Invoice | undefined> {
    return this.invoices.find(callerOf(request).tenant, Number(parameter('id')));
  }
}
