import { EnumNamePattern, EnumSubset, ValueOfEnum } from 'nestjs-constraints/core';

enum Kind {
  NEW = 'new',
  OLD = 'old',
  DEFAULT = 'default',
}
enum Level {
  LOW,
  HIGH,
}
const Colour = { RED: 'red', BLUE: 'blue' } as const;

export class RightUse {
  @ValueOfEnum(Kind, { ignoreCase: true }) kind: Kind = Kind.NEW;
  @ValueOfEnum(Kind) kindAsText?: string | null;
  @ValueOfEnum(Level, { by: 'name', applyIf: (owner) => owner.kind === Kind.NEW }) level?: Level;
  @ValueOfEnum(Colour) colour?: 'red' | 'blue';
  @ValueOfEnum(['asc', 'desc']) order?: 'asc' | 'desc';
  @ValueOfEnum([10, 'all']) limit?: 10 | 'all';
  @EnumSubset(Kind, [Kind.NEW, Kind.OLD]) wide?: Kind;
  @EnumSubset(Kind, [Kind.NEW, Kind.OLD]) narrow?: Kind.NEW | Kind.OLD;
  @EnumNamePattern(Kind, /NEW|DEFAULT/) named?: Kind;
  @EnumNamePattern(Kind, /NEW/) namedNarrow?: Kind.NEW;
}

export class WrongUse {
  // @ts-expect-error The field gets the member's value, also by name.
  @ValueOfEnum(Level, { by: 'name' }) level!: string;
  // @ts-expect-error The field is of another enum.
  @ValueOfEnum(Kind) other!: Level;
  // @ts-expect-error The field cannot hold every member.
  @ValueOfEnum(['asc', 'desc']) order!: 'asc';
  // @ts-expect-error A list needs Each.
  @ValueOfEnum(Kind) kinds!: Kind[];
  // @ts-expect-error There is no such way to look a member up.
  @ValueOfEnum(Kind, { by: 'label' }) labelled!: Kind;
  // @ts-expect-error The subset is of another enum.
  @EnumSubset(Kind, [Level.LOW]) foreign!: Kind;
  // @ts-expect-error The field cannot hold the whole subset.
  @EnumSubset(Kind, [Kind.NEW, Kind.OLD]) narrow!: Kind.NEW;
  // @ts-expect-error A number cannot hold a member.
  @EnumNamePattern(Kind, /NEW/) named!: number;
}
