import { Email, Length, NotNull, ToLowerCase, Trim } from 'nestjs-constraints';

export class OpenAccountDto {
  @Trim()
  @ToLowerCase()
  @NotNull()
  @Email()
  email!: string;

  @NotNull()
  @Length({ min: 8, max: 100 })
  password!: string;
}

/** What a client may see of an account. */
export class AccountDto {
  @NotNull()
  id!: number;

  @NotNull()
  email!: string;

  @NotNull()
  openedAt!: Date;
}
