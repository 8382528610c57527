import { defineBuiltIn } from '../kit/define-built-in.js';
import { HOSTNAME, isHostname, MAX_NAME_LENGTH } from './domain-name.js';
import { matchSql } from './regexp-sql.js';

/**
 * The string is a host name by RFC 1123: ASCII labels of up to 63 characters and 253 in all, with no dot at the end.
 * One label is enough, and an IP address is not a name. Null and absent pass.
 */
export const Hostname = defineBuiltIn({
  name: 'Hostname',
  accepts: ['string'],
  message: 'must be a valid host name',
  prepare: () => ({
    test: isHostname,
    format: 'hostname',
    jsonSchema: () => ({ maxLength: MAX_NAME_LENGTH, pattern: HOSTNAME.source }),
    exactSchema: true,
    sql: (column) => `(char_length(${column}) <= ${MAX_NAME_LENGTH} AND ${matchSql(HOSTNAME, column)})`,
  }),
});
