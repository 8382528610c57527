import { NotBlank, NotNull, unionOf, Valid } from 'nestjs-constraints';
import { ContactDetailsDto, Personal } from './contact-details.dto.js';

export class PersonDto {
  readonly kind = 'person';

  @NotBlank()
  name!: string;

  @NotNull()
  @Valid(() => ContactDetailsDto, { groups: [Personal] })
  details!: ContactDetailsDto;
}

export class StationDto {
  readonly kind = 'station';

  @NotBlank()
  name!: string;

  @NotNull()
  details!: ContactDetailsDto;
}

export const contactType = unionOf('kind', { person: PersonDto, station: StationDto });
export type Contact = PersonDto | StationDto;
