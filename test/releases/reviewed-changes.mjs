/**
 * Changes that the guard cannot prove safe, and that break no program or correct a wrong result. The guard prints the
 * entry to add: `{ subject, pin, reason }`. The pin is a hash of the change, so a further change needs a new review.
 */
export const REVIEWED_CHANGES = [
  {
    subject: 'the type of PlacedReason',
    pin: '559599b6c70c',
    reason: "It refuses only a rule on a setter's parameter, which the compiler dropped, so that it never ran.",
  },
  {
    subject: 'the type of toStandardSchema',
    pin: '2a8d260b5934',
    reason:
      'Its result gains jsonSchema, which must be required to fit version 1.1 of the interface. The result is still a StandardSchema, and that type, which a program may implement, is unchanged.',
  },
  {
    subject: 'the type of Reason',
    pin: '1017f219cb3d',
    reason:
      'It words a compiler error, and has gained cases for the new types. What compiled before gives no such error.',
  },
  {
    subject: 'the type of Shortfall',
    pin: '9f8b9667ddc5',
    reason: 'It names what a field lacks for a rule, and has gained cases only for the new rules.',
  },
  {
    subject: 'the type of WrongKind',
    pin: '125ab11569e5',
    reason: 'Only the advice in its compiler error has changed.',
  },
  {
    subject: 'the type of TypeDescription',
    pin: 'c5c67e1dadca',
    reason:
      'It gains kinds that only the new types are described with. A class written for the release is described as it was.',
  },
  {
    subject: 'the type of Bound',
    pin: 'd91cbbe52f33',
    reason: 'It gains cases for the new type references, and gives what it did for the others.',
  },
  {
    subject: 'the type of Split',
    pin: '2dad9aedaa3d',
    reason: 'It may stand on more fields than before, and on each that it could.',
  },
  {
    subject: 'the type of Trim',
    pin: 'e18d687ae47c',
    reason: 'It may stand on more fields than before, and on each that it could.',
  },
  {
    subject: 'the type of Matches',
    pin: 'fa7fc36bae27',
    reason: 'It gains a case that only the new type references reach.',
  },
  {
    subject: 'the type of Assert',
    pin: '2b3fbd1f3253',
    reason: 'Its callback gets null only with includeNull. Without that option it has the type that it had.',
  },
  {
    subject: 'the type of ConstraintContext',
    pin: '15e03f2c36a6',
    reason: 'Its new member, parameter, is optional, so a context that a test makes by hand still fits.',
  },
];
