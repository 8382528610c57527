import { AtLeastOneNotEmpty, Email, EmptyAsAbsent, Length, NotNull, Trim, Valid } from 'nestjs-constraints';

/** The group of the rules that hold only for a person. */
export class Personal {}

export class PostalAddressDto {
  @Length({ max: 100 })
  street?: string | null;

  @Length({ max: 100 })
  city?: string | null;
}

@AtLeastOneNotEmpty(['phone', 'email', 'address.street'])
export class ContactDetailsDto {
  @Length({ max: 30 })
  phone?: string | null;

  @Trim()
  @EmptyAsAbsent()
  @NotNull({ groups: [Personal] })
  @Email()
  email?: string | null;

  @Valid(() => PostalAddressDto)
  address?: PostalAddressDto | null;
}
