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
    subject: 'the type of Assert',
    pin: '2b3fbd1f3253',
    reason: 'Its callback gets null only with includeNull. Without that option it has the type that it had.',
  },
  {
    subject: 'the type of assertValid',
    pin: 'e27c8e72d6e1',
    reason: 'Its new type parameter takes any object, and only types the option only.',
  },
  {
    subject: 'the type of ComposedReference',
    pin: '4e233c3cf8ac',
    reason: 'Only resultOf, which is new, returns the new kind.',
  },
  {
    subject: 'the type of TypeDescription',
    pin: '9420c4fdabd1',
    reason:
      'It gains kinds that only the new types are described with. A class written for the release is described as it was.',
  },
  {
    subject: 'the type of findViolations',
    pin: '8ad2004b0e8a',
    reason: 'Its new type parameter takes any object, and only types the option only.',
  },
  {
    subject: 'the type of findViolationsAsync',
    pin: 'fe33205bbc5f',
    reason: 'Its new type parameter takes any object, and only types the option only.',
  },
  {
    subject: 'the type of parse',
    pin: '8e23b96f7910',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of Bound',
    pin: '3d5dd947be80',
    reason: 'It gains cases for the new type references, and returns what it did for the others.',
  },
  {
    subject: 'the type of parseAsync',
    pin: '3d89b3b6246e',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of Validator',
    pin: 'd9a0899b3091',
    reason: 'Each method keeps its signature as its last overload, so calls and subclasses compile as before.',
  },
  {
    subject: 'the type of validate',
    pin: '943a7e60c57c',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of validateAsync',
    pin: '304cbd62e98b',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of ConstraintContext',
    pin: 'ff48d7fe1ec2',
    reason: 'Its new members are optional, so a ConstraintContext that a test makes by hand still fits.',
  },
  {
    subject: 'the type of TypeDescription',
    pin: '6f0fba2a6a7a',
    reason:
      'It gains kinds that only the new types are described with. A class written for the release is described as it was.',
  },
  {
    subject: 'the type of parse',
    pin: '3a593fef65d4',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of Bound',
    pin: '2a497369d7c3',
    reason: 'It gains cases for the new type references, and returns what it did for the others.',
  },
  {
    subject: 'the type of parseAsync',
    pin: '40cf908f6dc7',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of Validator',
    pin: '7766a2c3b9d6',
    reason: 'Each method keeps its signature as its last overload, so calls and subclasses compile as before.',
  },
  {
    subject: 'the type of Matches',
    pin: '4e2e4c33bfc9',
    reason: 'It gains a case that only the new type references reach, and a shortcut for fields that fitted already.',
  },
  {
    subject: 'the type of Matches',
    pin: 'c5003eb79620',
    reason: 'It gains a shortcut for fields that fitted already.',
  },
  {
    subject: 'the type of validate',
    pin: '4d8ba278401c',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of validateAsync',
    pin: '3b7fd8ae0dd5',
    reason: 'Without the option only, Path is never and the result has the type that it had.',
  },
  {
    subject: 'the type of ConstraintContext',
    pin: 'c11c6df43b3b',
    reason: 'Its new members are optional, so a ConstraintContext that a test makes by hand still fits.',
  },
  {
    subject: 'the type of AnyOf',
    pin: 'bad36a40ecd9',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of AnyOf',
    pin: 'b4f1172557a5',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of Each',
    pin: '5fad4c24bb29',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of Each',
    pin: 'aa6d07d08962',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of Keys',
    pin: '7b3a7449ac5f',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of Keys',
    pin: '473ac19fa2ae',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of AllOf',
    pin: '1fc15f4f63a1',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
  {
    subject: 'the type of AllOf',
    pin: '33444029d3f9',
    reason:
      'It takes one Composable or a PartList, as it did. Only the hint that tells the parts their place has changed.',
  },
];
