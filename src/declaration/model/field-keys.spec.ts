import { expect, it } from '@jest/globals';
import { JsonProperty, NotBlank, Unbound } from 'nestjs-constraints/core';
import { modelOf } from '../read/read-class.js';
import { fieldForKey, keysOf } from './field-keys.js';

class UserDto {
  @NotBlank() name!: string;
  @JsonProperty('e_mail') @NotBlank() email!: string;
  @Unbound() role?: string;
}

it("gives a field's name on the wire as its key", () => {
  expect(modelOf(UserDto).fields.map(keysOf)).toEqual([['name'], ['e_mail'], ['role']]);
});

it('finds a bound field by its key, and by nothing else', () => {
  const found = ['name', 'e_mail', 'email', 'Name', 'role'].map((key) => fieldForKey(modelOf(UserDto), key)?.key);
  expect(found).toEqual(['name', 'email', undefined, undefined, undefined]);
});
