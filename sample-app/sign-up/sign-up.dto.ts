import {
  CompareStrings,
  Email,
  FieldMatch,
  Integer,
  Length,
  NotBlank,
  NotNull,
  NullOrNotBlank,
  Trim,
  Valid,
  ValidatedBy,
} from 'nestjs-constraints';
import { AllowedAge } from './allowed-age.validator.js';
import { FreeEmail } from './free-email.validator.js';

@CompareStrings(['email', 'confirmEmail'], {
  mode: 'equalIgnoreCase',
  reportOn: 'confirmEmail',
  message: '{user.email.differs}',
})
@FieldMatch('password', 'confirmPassword')
@CompareStrings(['userName', 'password'], {
  mode: 'notEqualIgnoreCase',
  allowNull: true,
  reportOn: 'password',
  message: '{user.password.isName}',
})
export class SignUpDto {
  @Trim()
  @NotBlank()
  @Length({ max: 30 })
  userName!: string;

  @NotNull()
  @Email()
  @ValidatedBy(FreeEmail, { message: '{user.email.taken}' })
  email!: string;

  @Valid(() => String)
  confirmEmail?: string | null;

  @NotNull()
  @Length({ min: 8, max: 100 })
  password!: string;

  @Valid(() => String)
  confirmPassword?: string | null;

  @NotNull()
  @Integer()
  @ValidatedBy(AllowedAge)
  age!: number;

  @NullOrNotBlank()
  nickname?: string | null;

  @Valid()
  newsletter: boolean = false;
}
