import { PGlite } from '@electric-sql/pglite';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';

// Two requests can both pass validation before either writes, so the table has the last word on numbers and dates.
const SCHEMA = `
  CREATE TABLE invoice (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    tenant text NOT NULL,
    number text NOT NULL,
    bill_to text NOT NULL,
    issued_on date NOT NULL,
    due_on date NOT NULL,
    total_cents integer NOT NULL,
    cost_cents integer,
    UNIQUE (tenant, number),
    CONSTRAINT due_after_issue CHECK (due_on > issued_on)
  );
  INSERT INTO invoice (tenant, number, bill_to, issued_on, due_on, total_cents, cost_cents)
  VALUES ('acme', 'A-1', 'Corner Shop', '2030-02-01', '2030-03-01', 90000, 60000)`;

async function start(): Promise<PGlite> {
  const postgres = new PGlite();
  await postgres.exec(SCHEMA);
  return postgres;
}

/** PostgreSQL in memory, with one invoice. It takes seconds to start, so the first query starts it. */
@Injectable()
export class Database implements OnModuleDestroy {
  private postgres?: Promise<PGlite>;

  async query<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    const postgres = await (this.postgres ??= start());
    return (await postgres.query<Row>(sql, parameters)).rows;
  }

  async onModuleDestroy(): Promise<void> {
    await (await this.postgres)?.close();
  }
}
