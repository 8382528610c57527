import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Param, Post, Query, ValidationPipe } from '@nestjs/common';
import { IsEmail } from 'class-validator';
import { Email, Max } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve } from './app.js';

class OldDto {
  @IsEmail() email!: string;
}
class NewDto {
  @Email() email?: string;
}
@Controller()
class MovingController {
  @Post('old') old(@Body() body: OldDto) {
    return { body, isInstance: body instanceof OldDto };
  }
  @Post('new') moved(@Body() body: NewDto) {
    return body;
  }
  @Post('both') both(@Body() body: OldDto, @Query() query: NewDto) {
    return { body, query };
  }
  @Get(':id') plain(@Param('id') id: number, @Query('id') @Max(5) other: number) {
    return { id: String(id), type: typeof id, other };
  }
  @Post('list') list(@Body() items: NewDto[]) {
    return items;
  }
}
const NEST_REFUSAL = { statusCode: 400, error: 'Bad Request', message: ['email must be an email'] };
const OUR_REFUSAL = refusal({ email: 'must be a well-formed email address' });
const GOOD = { email: 'sales@example.com' };

describe.each(PLATFORMS)('fallback on %s', (platform) => {
  const fallback = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true });
  const served = serve(platform, { controllers: [MovingController], options: { fallback } });
  it("gives class-validator's DTOs to Nest's pipe", async () => {
    await served.http.post('/old').send(GOOD).expect(201, { body: GOOD, isInstance: true });
    await served.http.post('/old').send({ email: 'a' }).expect(400, NEST_REFUSAL);
  });
  it('keeps ours from a pipe that would refuse all their fields', async () => {
    await served.http.post('/new').send(GOOD).expect(201, GOOD);
    await served.http.post('/new').send({ email: 'a' }).expect(400, OUR_REFUSAL);
  });
  it('checks both kinds in one handler', async () => {
    await served.http.post('/both?email=a').send(GOOD).expect(400, OUR_REFUSAL);
    await served.http.post('/both').query(GOOD).send({ email: 'a' }).expect(400, NEST_REFUSAL);
  });
  it('gives it plain parameters too, unless they have a constraint', async () => {
    await served.http.get('/0x10?id=5').expect(200, { id: '16', type: 'number', other: 5 });
    await served.http.get('/1?id=0x1').expect(400, refusal({ id: 'must be a number' }));
  });
  it('warns of a list, whose elements no pipe can see', () => {
    expect(served.warnings).toEqual([
      expect.stringMatching(/^MovingController\.list\(parameter 1\): nothing checks it/),
    ]);
  });
});
