// A real PostgreSQL in this process, for tests of what a table with a class's checks refuses.
import { PGlite } from '@electric-sql/pglite';

const CHECK_VIOLATION = '23514';

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

export class Postgres {
  #database = new PGlite();
  #tables = 0;

  /**
   * Makes a table from `{ column: type }` and checks. Gives a function that inserts a row, and answers with the name
   * of the check that refused it, or `undefined`. Any other error is thrown.
   */
  async table(columns, checks) {
    const table = `table_${++this.#tables}`;
    const names = Object.keys(columns);
    const definitions = [
      ...names.map((name) => `${quoted(name)} ${columns[name]}`),
      ...checks.map(({ name, expression }) => `CONSTRAINT ${name} CHECK (${expression})`),
    ];
    await this.#database.exec(`CREATE TABLE ${table} (${definitions.join(', ')})`);
    const insert = `INSERT INTO ${table} VALUES (${names.map((_name, index) => `$${index + 1}`).join(', ')})`;
    return async (row) => {
      try {
        await this.#database.query(
          insert,
          names.map((name) => row[name] ?? null),
        );
        return undefined;
      } catch (error) {
        if (error.code === CHECK_VIOLATION) return error.constraint;
        throw error;
      }
    };
  }

  close() {
    return this.#database.close();
  }
}
