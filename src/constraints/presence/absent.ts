import { defineBuiltIn } from '../kit/define-built-in.js';

/** The key is not sent, not even as null. It is for use with `groups` or `applyIf`. A default does not count as sent. */
export const Absent = defineBuiltIn({
  name: 'Absent',
  message: 'must be absent',
  prepare: () => ({
    judgesKey: true,
    refusesNull: true,
    presence: () => false,
    jsonSchema: () => ({ not: {} }),
    exactSchema: true,
  }),
});
