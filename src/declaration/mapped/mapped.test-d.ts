import * as gql from '@nestjs/graphql';
import * as swagger from '@nestjs/swagger';
import {
  Assert,
  Email,
  FieldMatch,
  IntersectionType,
  Min,
  NotNull,
  OmitType,
  parse,
  PartialType,
  PickType,
  Valid,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

export class User {
  @Email() email!: string;
  @Min(1) readonly level: number = 1;
  @Valid() note?: string | null;
}

export abstract class Paging {
  @Min(1) page = 1;
}

typeOf(parse(PartialType(User), {})).is<Partial<User>>();
typeOf(parse(PickType(User, ['email', 'level']), {})).is<Pick<User, 'email' | 'level'>>();
typeOf(parse(OmitType(User, ['email'] as const, { objectRules: 'drop' }), {})).is<Omit<User, 'email'>>();
typeOf(parse(OmitType(User, []), {})).is<Omit<User, never>>();
typeOf(parse(IntersectionType(User, Paging), {})).is<User & Paging>();
typeOf(parse(IntersectionType(User, Paging, { objectRules: 'keep' }), {})).is<User & Paging>();
typeOf(parse(PartialType(OmitType(User, ['note'])), {})).is<Partial<Omit<User, 'note'>>>();
typeOf(new (PickType(User, ['email'], { via: swagger.PickType }))()).is<Pick<User, 'email'>>();
typeOf(new (PartialType(User, { via: gql.PartialType }))()).is<Partial<User>>();

@FieldMatch('email', 'confirm')
@Assert((patch) => patch.level !== 0)
export class Patch extends PartialType(User, { objectRules: 'keep' }) {
  @Email({ applyIf: (owner) => owner.email !== undefined }) confirm?: string;
  @NotNull() declare email: string;
}

export class Owner {
  @Valid(() => [Patch]) patches!: Patch[];
}

export class Three extends IntersectionType(PickType(User, ['email']), PartialType(Paging), Owner) {}

export const viaSwagger = [
  PartialType(User, { via: swagger.PartialType }),
  OmitType(User, ['email'], { via: swagger.OmitType }),
  IntersectionType(User, Paging, { via: swagger.IntersectionType }),
];
export const viaGraphQl = [
  PartialType(User, { via: (source, options) => gql.PartialType(source, { ...options, decorator: gql.InputType }) }),
  PickType(User, ['email'], { via: gql.PickType }),
  OmitType(User, ['email'], { via: (source, keys) => gql.OmitType(source, keys, gql.InputType) }),
  IntersectionType(User, Paging, { via: gql.IntersectionType }),
];

export function patchOf<Entity>(type: new () => Entity): new () => Partial<Entity> {
  return PartialType(type);
}

// @ts-expect-error There is no such field.
PickType(User, ['emial']);
// @ts-expect-error There is no such field.
OmitType(User, ['email', 'missing']);
// @ts-expect-error The field was omitted before.
PickType(OmitType(User, ['email']), ['email']);
// @ts-expect-error There is no such choice.
PartialType(User, { objectRules: 'ignore' });
// @ts-expect-error It is another function's counterpart.
PartialType(User, { via: swagger.PickType });
// @ts-expect-error It takes at least two classes.
IntersectionType(User);

// @ts-expect-error The field was not picked.
@FieldMatch('email', 'note')
export class WrongUse extends PickType(User, ['email']) {}
