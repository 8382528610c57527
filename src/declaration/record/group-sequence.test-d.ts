import { Default, GroupSequence } from 'nestjs-constraints/core';

abstract class Costly {}
enum Stage {
  LAST = 'last',
}
const STAGES = [Default, Costly] as const;

@GroupSequence([Default, Costly, 'late', Stage.LAST, Symbol('last')])
export class Fixed {}

@GroupSequence(STAGES)
export class FromConstant {}

@GroupSequence((dto) => (dto.kind === 'firm' ? [Default, Costly] : []))
export class Provided {
  kind?: 'firm' | 'person';
}

@GroupSequence((dto: Annotated) => [dto.kind])
export class Annotated {
  kind = 'firm';
}

// @ts-expect-error The class has no such field.
@GroupSequence((dto) => [dto.missing])
// @ts-expect-error A number is not a group.
@GroupSequence([1])
// @ts-expect-error The function is synchronous.
@GroupSequence(async () => [Default])
export class WrongUse {
  // @ts-expect-error It goes on a class.
  @GroupSequence([Default]) kind?: string;
}
