import { describe, it } from '@jest/globals';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { Max, Min, NotBlank, NotNull, Null, Validated } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve } from './app.js';

class UserDto {
  @NotBlank() name!: string;
  @NotNull({ groups: ['admin'] }) role?: string;
  @Null({ groups: ['create'] }) id?: number;
  @NotNull({ groups: ['invite'] }) email?: string;
}
@Controller('users')
class UserController {
  @Post('plain') plain(@Body() user: UserDto) {
    return user;
  }
  @Post('create') @Validated('create') create(@Body() user: UserDto) {
    return user;
  }
  @Post('invite') invite(@Body('guest') @Validated('invite') guest: UserDto, @Body('host') host: UserDto) {
    return { guest, host };
  }
  @Post('limited') @Validated('create') limited(
    @Query('count') @Max(1, { groups: ['create'] }) @Min(5, { groups: ['admin'] }) count: number,
  ) {
    return { count };
  }
}
@Controller('admin')
@Validated('admin')
class AdminController extends UserController {}

describe.each(PLATFORMS)('@Validated on %s', (platform) => {
  const served = serve(platform, { controllers: [UserController, AdminController] });
  it('runs only Default without it', () =>
    served.http
      .post('/users/plain')
      .send({ id: 1 })
      .expect(400, refusal({ name: 'must not be blank' })));
  it("adds a handler's group to Default", () =>
    served.http
      .post('/users/create')
      .send({ id: 1 })
      .expect(400, refusal({ name: 'must not be blank', id: 'must be null' })));
  it("gives a parameter's group to that parameter alone", () =>
    served.http
      .post('/users/invite')
      .send({ guest: { name: 'a' }, host: { name: 'b' } })
      .expect(400, refusal({ 'guest.email': 'must not be null' })));
  it("adds a controller's group to those of the handlers that it inherits", () =>
    served.http
      .post('/admin/create')
      .send({ name: 'a', id: 1 })
      .expect(400, refusal({ role: 'must not be null', id: 'must be null' })));
  it("picks among a parameter's own constraints", () =>
    served.http.post('/users/limited?count=2').expect(400, refusal({ count: 'must be less than or equal to 1' })));
});
