import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { DatesMatch, Label } from 'nestjs-constraints';
import { documentFor } from '../swagger/document.js';
import { compile } from './app.js';

@DatesMatch('checkIn', 'checkOut')
class Stay {
  @Label('{field.checkIn}') checkIn?: Date;
  @Label('{field.checkOut}') checkOut?: Date;
}
@Controller()
class Stays {
  @Post() book(@Body() _stay: Stay, @Query('code') @Label('{field.code}') _code: string) {}
}
const options = { messages: { en: { 'field.checkIn': 'Check-in' }, de: { 'field.checkOut': 'Abreise' } } };

describe('a label that is a bundle key', () => {
  it('draws a warning if the default bundle lacks it', async () => {
    const { module, warnings } = await compile({ controllers: [Stays], options });
    await module.close();
    expect(warnings).toEqual([
      expect.stringMatching(/^Stays\.book.*: @Label has the key 'field\.code'/),
      "Stay.checkOut: @Label has the key 'field.checkOut', which is not in messages.en, so it is shown as it stands. Add it there.",
    ]);
  });

  it('is shown in Swagger in the default locale', async () => {
    const { properties, description } = (await documentFor([Stays], options)).components.schemas.Stay;
    expect([properties.checkIn.title, properties.checkOut.title]).toEqual(['Check-in', '{field.checkOut}']);
    expect(description).toBe('checkOut must be after Check-in.');
  });
});
