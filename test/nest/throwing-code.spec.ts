import { describe, expect, it } from '@jest/globals';
import { Body, Controller, ForbiddenException, Param, Put, UseGuards } from '@nestjs/common';
import { Assert, Integer, NotBlank } from 'nestjs-constraints';
import { PLATFORMS, refusal, starter } from './app.js';

const BAD_ID = refusal({ id: 'must be a number' });

function isFree(email: string, { request }): boolean {
  if (email === 'forbidden') throw new ForbiddenException();
  if (email === 'outage' || !/^\d+$/.test(request.params.id)) throw new Error('The query failed');
  return true;
}

class UserDto {
  @NotBlank() name!: string;
  @Assert(isFree) email?: string;
  @Assert(async (email: string, context) => isFree(email, context)) backupEmail?: string;
}
@Controller('users')
@UseGuards({ canActivate: (context) => Boolean((context.switchToHttp().getRequest().user = { locale: 'de' })) })
class Users {
  @Put(':id') update(@Param('id') @Integer() _id: number, @Body() _user: UserDto) {}
}

describe.each(PLATFORMS)("code of the app's that bad input makes throw, on %s", (platform) => {
  const start = starter(platform);

  it('leaves the default locale if it is resolveLocale, and is logged once', async () => {
    const { http, errors } = await start({
      controllers: [Users],
      options: { resolveLocale: (request) => request.user.locale, messages: { de: { NotBlank: 'fehlt' } } },
    });
    const malformed = refusal({ body: 'is not valid JSON' });
    await http.put('/users/1').type('json').send('{').expect(400, malformed);
    await http.put('/users/1').type('json').send('{').expect(400, malformed);
    expect(errors).toEqual([expect.any(TypeError)]);
    await http
      .put('/users/1')
      .send({})
      .expect(400, refusal({ name: 'fehlt' }));
  });

  it.each(['email', 'backupEmail'])('leaves the 400 of another parameter if it is the rule of %s', async (key) => {
    const { http, errors } = await start({ controllers: [Users] });
    const put = (id: string, email: string) => http.put(`/users/${id}`).send({ name: 'a', [key]: email });
    await put('abc', 'a').expect(400, BAD_ID);
    expect(errors).toEqual([new Error('The query failed')]);
    await put('1', 'a').expect(200);
    await put('1', 'outage').expect(500);
    await put('abc', 'forbidden').expect(403);
  });
});
