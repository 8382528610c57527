import { ConflictException, Injectable } from '@nestjs/common';
import { Database } from './database.js';

export interface Invoice {
  id: number;
  number: string;
  billTo: string;
  issuedOn: Date;
  dueOn: Date;
  totalCents: number;
  costCents?: number | null;
}

const COLUMNS = `id, number, bill_to AS "billTo", issued_on AS "issuedOn", due_on AS "dueOn",
  total_cents AS "totalCents", cost_cents AS "costCents"`;

/** Every query is limited to one tenant. */
@Injectable()
export class InvoiceRepository {
  constructor(private readonly database: Database) {}

  async find(tenant: string, id: number): Promise<Invoice | undefined> {
    const sql = `SELECT ${COLUMNS} FROM invoice WHERE tenant = $1 AND id = $2`;
    return (await this.database.query<Invoice>(sql, [tenant, id]))[0];
  }

  async takenNumbers(tenant: string, numbers: string[]): Promise<Set<string>> {
    const sql = 'SELECT number FROM invoice WHERE tenant = $1 AND number = ANY($2)';
    const rows = await this.database.query<{ number: string }>(sql, [tenant, numbers]);
    return new Set(rows.map(({ number }) => number));
  }

  /** Returns the invoices that were saved, which leaves out one whose number was taken in the meantime. */
  addAll(tenant: string, invoices: Omit<Invoice, 'id'>[]): Promise<Invoice[]> {
    const fields = ['number', 'billTo', 'issuedOn', 'dueOn', 'totalCents', 'costCents'] as const;
    return this.database.query<Invoice>(
      `INSERT INTO invoice (tenant, number, bill_to, issued_on, due_on, total_cents, cost_cents)
       SELECT $1, * FROM unnest($2::text[], $3::text[], $4::date[], $5::date[], $6::integer[], $7::integer[])
       ON CONFLICT (tenant, number) DO NOTHING RETURNING ${COLUMNS}`,
      [tenant, ...fields.map((field) => invoices.map((invoice) => invoice[field] ?? null))],
    );
  }

  /** Writes only the fields that were sent. Null clears the cost. */
  async update(
    tenant: string,
    id: number,
    changes: Partial<Omit<Invoice, 'id' | 'number'>>,
  ): Promise<Invoice | undefined> {
    const { billTo, issuedOn, dueOn, totalCents, costCents } = changes;
    try {
      const [updated] = await this.database.query<Invoice>(
        `UPDATE invoice SET
           bill_to = COALESCE($3, bill_to),
           issued_on = COALESCE($4, issued_on),
           due_on = COALESCE($5, due_on),
           total_cents = COALESCE($6, total_cents),
           cost_cents = CASE WHEN $7 THEN $8 ELSE cost_cents END
         WHERE tenant = $1 AND id = $2 RETURNING ${COLUMNS}`,
        [tenant, id, billTo, issuedOn, dueOn, totalCents, costCents !== undefined, costCents],
      );
      return updated;
    } catch (error) {
      if (error instanceof Error && 'constraint' in error && error.constraint === 'due_after_issue')
        throw new ConflictException('The dates were changed in the meantime');
      throw error;
    }
  }
}
