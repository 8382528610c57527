import { isUtf8 } from 'node:buffer';
import { CsvError, parse } from 'csv-parse/sync';
import { type Upload, ValidationException } from 'nestjs-constraints';

const MAX_ROWS = 1000;

export interface CsvRow {
  /** The line of the file on which the row starts, from 1. */
  line: number;
  /** By the names in the header. */
  cells: Record<string, string | undefined>;
}

function refusal(message: string): ValidationException {
  return new ValidationException([{ path: 'file', message }]);
}

function recordsOf({ buffer }: Upload): string[][] {
  if (!buffer || !isUtf8(buffer)) throw refusal('must be CSV in UTF-8');
  try {
    // The count of cells is checked later, since a blank line has only one.
    return parse(buffer, { bom: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] });
  } catch (error) {
    throw error instanceof CsvError ? refusal('must be CSV, with well-formed quotes') : error;
  }
}

/** Reads a file that is kept in memory. One that is not a table with these columns is a 400 on `file`. */
export function readCsv(file: Upload, columns: string[]): CsvRow[] {
  const records: { line: number; values: string[] }[] = [];
  // The parser's own count is of a record's last line, and takes a quoted CRLF for two.
  let line = 1;
  for (const values of recordsOf(file)) {
    if (values.some((value) => value.trim() !== '')) records.push({ line, values });
    line += values.join().split(/\r\n|\n|\r/).length;
  }

  const header = records.shift()?.values ?? [];
  if (!columns.every((name) => header.includes(name)) || new Set(header).size < header.length)
    throw refusal(`must be CSV whose header names each column once, and has ${columns.join(', ')}`);
  if (records.length > MAX_ROWS) throw refusal(`must have at most ${MAX_ROWS} rows`);
  const uneven = records.find(({ values }) => values.length !== header.length);
  if (uneven) throw refusal(`must have ${header.length} cells on line ${uneven.line}`);

  return records.map(({ line, values }) => ({
    line,
    cells: Object.fromEntries(header.map((name, index) => [name, values[index]])),
  }));
}
