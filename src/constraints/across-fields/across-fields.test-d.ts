import {
  AllOrNoneOf,
  AtLeastOneGroupValidated,
  AtLeastOneNotEmpty,
  AtLeastOneNotNull,
  AtMostOneOf,
  CompareFields,
  CompareStrings,
  DatesMatch,
  EndDateField,
  ExactlyOneOf,
  FieldMatch,
  StartDateField,
} from 'nestjs-constraints/core';

class Fields {
  id?: number;
  total?: bigint;
  first?: string;
  last?: string | null;
  start?: Date;
  end?: Date;
  contact?: { email?: string };
}

@AtLeastOneNotNull(['id', 'contact.email'])
@AtLeastOneNotEmpty(['first', 'last'], { reportOn: ['first', 'last'] })
@ExactlyOneOf(['id', ['first', 'last']], { applyIf: (owner) => owner.total === 0n })
@AtMostOneOf([['start', 'end'], 'total'])
@AllOrNoneOf(['start', 'end'], { reportOn: 'end' })
@FieldMatch('first', 'contact.email')
@CompareStrings(['first', 'last'], { mode: 'notEqualIgnoreCase', allowNull: true })
@CompareFields('id', '<=', 'total')
@DatesMatch('start', 'last', { inclusive: true, applyIf: (owner) => owner.id === 1 })
@AtLeastOneGroupValidated(['byId', Fields], { applyIf: (owner) => owner.id === 1 })
export class RightUse extends Fields {
  @StartDateField() from?: Date;
  @EndDateField({ applyIf: (owner) => owner.id === 1 }) to?: string;
}

// @ts-expect-error There is no such field.
@AtLeastOneNotNull(['id', 'code'])
// @ts-expect-error There is no such nested field.
@AtLeastOneNotEmpty(['first', 'contact.phone'])
// @ts-expect-error There is no such field in the inner list.
@ExactlyOneOf(['id', ['first', 'surname']])
// @ts-expect-error There is no such field to report on.
@AtMostOneOf(['id', 'total'], { reportOn: 'code' })
// @ts-expect-error The owner has no such field.
@AllOrNoneOf(['start', 'end'], { applyIf: (owner) => owner.missing })
// @ts-expect-error There is no such field.
@FieldMatch('first', 'confirm')
// @ts-expect-error A number is not a string.
@CompareStrings(['first', 'id'])
// @ts-expect-error Strings have no order here.
@CompareFields('first', '<', 'last')
// @ts-expect-error There is no such operator.
@CompareFields('id', '==', 'total')
// @ts-expect-error A number is not a date.
@DatesMatch('start', 'id')
export class WrongUse extends Fields {
  // @ts-expect-error A number is not a date.
  @StartDateField() from?: number;
  // @ts-expect-error Options go on the end.
  @StartDateField({ message: 'too late' }) since?: Date;
  // @ts-expect-error A boolean is not a date.
  @EndDateField() to?: boolean;
  // @ts-expect-error It goes on a class.
  @ExactlyOneOf(['id', 'total']) misplaced?: string;
}
