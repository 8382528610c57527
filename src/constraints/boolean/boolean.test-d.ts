import { AssertFalse, AssertTrue } from 'nestjs-constraints/core';

export class RightUse {
  @AssertTrue() accepted!: boolean;
  @AssertFalse({ applyIf: (owner) => owner.accepted }) banned?: boolean | null;
  @AssertTrue() get isConsistent(): boolean {
    return this.accepted;
  }
  @AssertTrue() addsUp(): boolean {
    return this.accepted;
  }
}

export class WrongUse {
  // @ts-expect-error A string is not a boolean.
  @AssertTrue() accepted!: string;
  // @ts-expect-error A number is not a boolean.
  @AssertFalse() banned!: number;
}
