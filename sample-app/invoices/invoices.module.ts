import { Module } from '@nestjs/common';
import { Database } from './database.js';
import { FreeNumber } from './free-number.validator.js';
import { InvoiceImporter } from './invoice-importer.js';
import { InvoiceRepository } from './invoice.repository.js';
import { InvoicesController } from './invoices.controller.js';
import { StoredInvoice } from './stored-invoice.loader.js';

@Module({
  controllers: [InvoicesController],
  providers: [Database, InvoiceRepository, InvoiceImporter, FreeNumber, StoredInvoice],
})
export class InvoicesModule {}
