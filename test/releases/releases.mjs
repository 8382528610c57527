import { COMMAND_LINE } from './calls-0.2.0.mjs';

/** Every release whose programs must keep working, newest first. */
export const RELEASES = [
  { version: '0.2.0', commit: '0a5d1bb5a85a5e5e71e10f015ee2210f2e0adf01', commandLine: COMMAND_LINE },
  { version: '0.1.0', commit: 'b1a96090f3773dbf6ef7b7bc2abbea69394cb2ad' },
];
