import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { Min, NotBlank, Validator } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve, starter } from './app.js';

class NameDto {
  @NotBlank() name!: string;
  @Min(1) age?: number;
}
@Controller()
class NameController {
  @Post() create(@Body() body: NameDto) {
    return body;
  }
}
const messages = {
  de: { NotBlank: 'darf nicht leer sein', 'Body.malformed': 'ist kein JSON' },
  fr: { NotBlank: 'ne doit pas être vide' },
};

describe.each(PLATFORMS)('the locale on %s', (platform) => {
  const served = serve(platform, { controllers: [NameController], options: { messages } });
  const start = starter(platform);
  it.each([
    ['de', 'darf nicht leer sein'],
    ['de-AT', 'darf nicht leer sein'],
    ['de;q=0.5, fr;q=0.9', 'ne doit pas être vide'],
    ['it, de;q=0.1', 'darf nicht leer sein'],
    ['en-GB, de;q=0.8', 'must not be blank'],
    ['de;q=0', 'must not be blank'],
    ['*', 'must not be blank'],
    [';;,q=', 'must not be blank'],
  ])('follows Accept-Language: %s', (header, name) =>
    served.http.post('/').set('accept-language', header).expect(400, refusal({ name })),
  );
  it('falls back message by message', () =>
    served.http
      .post('/')
      .set('accept-language', 'de')
      .send({ age: 0 })
      .expect(400, refusal({ name: 'darf nicht leer sein', age: 'must be greater than or equal to 1' })));
  it("applies to a parser's error", () =>
    served.http
      .post('/')
      .set('accept-language', 'de')
      .type('json')
      .send('{')
      .expect(400, refusal({ body: 'ist kein JSON' })));
  it('comes from resolveLocale alone, and else from defaultLocale', async () => {
    const resolveLocale = (request) => request.query.lang;
    const { http } = await start({
      controllers: [NameController],
      options: { messages, resolveLocale, defaultLocale: 'fr' },
    });
    await http
      .post('/?lang=de-CH')
      .set('accept-language', 'en')
      .expect(400, refusal({ name: 'darf nicht leer sein' }));
    await http
      .post('/')
      .set('accept-language', 'de')
      .expect(400, refusal({ name: 'ne doit pas être vide' }));
  });
  it.each([
    ['pt', 'pt-BR'],
    ['zh-TW', 'zh-Hant'],
    ['pt-PT', 'en'],
  ])('matches %s to %s, from resolveLocale, Accept-Language and the locale option alike', async (wanted, locale) => {
    const bundles = Object.fromEntries(['en', 'pt-BR', 'zh', 'zh-Hant'].map((tag) => [tag, { NotBlank: tag }]));
    const byHeader = await start({ controllers: [NameController], options: { messages: bundles } });
    await byHeader.http
      .post('/')
      .set('accept-language', wanted)
      .expect(400, refusal({ name: locale }));
    const options = { messages: bundles, resolveLocale: () => wanted };
    const byOption = await start({ controllers: [NameController], options });
    await byOption.http.post('/').expect(400, refusal({ name: locale }));
    const { violations } = new Validator({ messages: bundles }).validate(NameDto, {}, { locale: wanted });
    expect(violations.map(({ message }) => message)).toEqual([locale]);
  });
});
