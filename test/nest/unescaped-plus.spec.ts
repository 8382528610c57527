import { describe, it } from '@jest/globals';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Base64, Email, IsoDateTime, IsoTime, PhoneNumber } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve } from './app.js';

class Search {
  @IsoDateTime() since?: string;
  @IsoTime() time?: string;
  @PhoneNumber() phone?: string;
  @Email() email?: string;
  @Base64() cursor?: string;
}
@Controller()
class Searches {
  @Get() byQuery(@Query() search: Search) {
    return search;
  }
  @Post() byBody(@Body() search: Search) {
    return search;
  }
}

const TOLD = 'has a space where none belongs; in a URL, write + as %2B';
const NO_PHONE = 'must be a phone number in international form, such as +12025550123';

describe.each(PLATFORMS)('a + that was not escaped, on %s', (platform) => {
  const served = serve(platform, { controllers: [Searches] });

  it.each([
    ['since', '2030-06-15T09:30:00+01:00'],
    ['time', '09:30+01:00'],
    ['phone', '+12025550123'],
    ['email', 'ada+news@example.com'],
    ['cursor', 'a+b+'],
  ])('is named as the cause for %s, and the advice works', async (key, value) => {
    await served.http.get(`/?${key}=${value}`).expect(400, refusal({ [key]: TOLD }));
    await served.http
      .post('/')
      .type('form')
      .send(`${key}=${value}`)
      .expect(400, refusal({ [key]: TOLD }));
    await served.http.get(`/?${key}=${value.replaceAll('+', '%2B')}`).expect(200, { [key]: value });
  });

  it('is not blamed where a + would not help, nor in JSON', async () => {
    await served.http.get('/?phone=+12').expect(400, refusal({ phone: NO_PHONE }));
    await served.http
      .post('/')
      .send({ phone: ' 12025550123' })
      .expect(400, refusal({ phone: NO_PHONE }));
  });
});
