import { NotBlank, NotEmpty, NotNull, Null, NullOrNotBlank, Present, RequiredIf } from 'nestjs-constraints/core';

enum Status {
  OPEN = 'open',
  CANCELLED = 'cancelled',
}

export class RightUse {
  @NotNull({ ifPresent: true }) status!: Status;
  @NotNull() contact!: { byPhone: boolean };
  @NotEmpty() tags!: string[];
  @NotEmpty() prices!: Record<string, number>;
  @NotBlank() name!: string;
  @NullOrNotBlank() nickname?: string | null;
  @Null() id?: number;
  @Present() deletedAt!: Date | null;
  @RequiredIf('status', Status.CANCELLED) reason?: string;
  @RequiredIf('id', [1, 2], { applyIf: (owner) => owner.tags.length > 0 }) note?: string;
  @RequiredIf('contact.byPhone', true) phone?: string;
}

export class WrongUse {
  // @ts-expect-error A number cannot be blank.
  @NotBlank() count!: number;
  // @ts-expect-error A date cannot be empty.
  @NotEmpty() day!: Date;
  // @ts-expect-error A list cannot be blank.
  @NullOrNotBlank() tags?: string[];
  // @ts-expect-error Only NotNull, NotEmpty and NotBlank take ifPresent.
  @Present({ ifPresent: true }) status!: Status;
  // @ts-expect-error There is no such sibling.
  @RequiredIf('state', Status.CANCELLED) reason?: string;
  // @ts-expect-error The sibling never has this value.
  @RequiredIf('status', 'closed') note?: string;
  // @ts-expect-error The owner has no such field.
  @RequiredIf('count', 1, { applyIf: (owner) => owner.missing }) phone?: string;
}

// @ts-expect-error It goes on a field.
@RequiredIf('status', Status.OPEN)
export class OnAClass {
  status!: Status;
}
