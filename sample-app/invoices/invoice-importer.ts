import { Injectable } from '@nestjs/common';
import { resultOf, type Upload, ValidationException, Validator } from 'nestjs-constraints';
import { type AppRequest, callerOf } from '../auth/caller.js';
import { CreateInvoiceDto } from './invoice.dto.js';
import { InvoiceRepository } from './invoice.repository.js';
import { readCsv } from './read-csv.js';

export interface ImportReport {
  saved: number;
  refused: { line: number; errors: { path: string; message: string }[] }[];
}

@Injectable()
export class InvoiceImporter {
  constructor(
    private readonly validator: Validator,
    private readonly invoices: InvoiceRepository,
  ) {}

  /** Saves the good rows of a CSV file, and reports the others by line. */
  async import(file: Upload, request: AppRequest): Promise<ImportReport> {
    const rows = readCsv(file, ['number', 'billTo', 'issuedOn', 'dueOn', 'totalCents']);
    // With `request`, the rows get the caller's roles, plan and language, as a body does.
    const checked = await this.validator.validateAsync(
      [resultOf(CreateInvoiceDto)],
      rows.map(({ cells }) => cells),
      { source: 'text', request },
    );
    // The list itself fails only past `limits.maxResultViolations`.
    if (!checked.valid) throw new ValidationException(checked.violations);

    const good = checked.value.flatMap((result) => (result.valid ? [result.value] : []));
    const saved = await this.invoices.addAll(callerOf(request).tenant, good);
    const savedNumbers = new Set(saved.map(({ number }) => number));

    const refused = rows.flatMap(({ line }, index) => {
      const result = checked.value[index]!;
      if (!result.valid) return { line, errors: result.violations.map(({ path, message }) => ({ path, message })) };
      return savedNumbers.has(result.value.number) ? [] : { line, errors: [{ path: 'number', message: 'is taken' }] };
    });
    return { saved: saved.length, refused };
  }
}
