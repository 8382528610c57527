/**
 * Changes that the guard cannot prove safe, and that break no program or correct a wrong result. The guard prints the
 * entry to add: `{ subject, pin, reason }`. The pin is a hash of the change, so a further change needs a new review.
 */
export const REVIEWED_CHANGES = [
  {
    subject: 'the type of toStandardSchema',
    pin: '2a8d260b5934',
    reason:
      'Its result gains jsonSchema, which must be required to fit version 1.1 of the interface. The result is still a StandardSchema, and that type, which a program may implement, is unchanged.',
  },
];
