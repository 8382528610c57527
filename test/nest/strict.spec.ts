import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, Query, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Email, NotBlank, OmitType, PartialType, Unbound, ValidationModule } from 'nestjs-constraints';
import { compile, problemsAtStart, starter } from './app.js';

class User {
  @NotBlank() name!: string;
  admin = false;
  @Unbound() id!: number;
}
class NewUser extends OmitType(User, ['id']) {}
class UserPatch extends PartialType(NewUser) {}

@Controller()
class Users {
  @Post('a') replace(@Body() _user: User) {}
  @Post('b') create(@Body() _user: NewUser) {}
  @Post('c') update(@Body() _user: UserPatch) {}
}
@Controller()
class Broken {
  @Post('d') find(@Query('age') @Email() _age: number) {}
}

const UNDECORATED =
  'User.admin: it has no decorator, so it is stripped from every request. Add a constraint or @Valid() to bind it; a list or a union such as `Dto | null` needs @Valid(() => type). If clients must not set it, add @Unbound().';
const MISTAKE = expect.stringMatching(/^Broken\.find\(parameter 1\): @Email goes on a string/);
const GLOBAL_PIPE = expect.stringMatching(/^Nest's ValidationPipe is global too/);
const options = { strict: true };

describe('the report at start-up', () => {
  const start = starter('express');

  it('warns of a field once, however many mapped types have it, and not of one with Unbound', async () => {
    expect((await start({ controllers: [Users] })).warnings).toEqual([UNDECORATED]);
  });

  it('lists the warnings below the errors', async () => {
    const error = await compile({ controllers: [Broken, Users] }).catch((thrown) => thrown);
    expect(error.problems).toEqual([MISTAKE]);
    expect(error.message).toBe(`${error.problems[0]}\nWarnings:\n  - ${UNDECORATED}`);
  });

  it('has every warning as an error with strict, in one report', async () => {
    const providers = [{ provide: APP_PIPE, useClass: ValidationPipe }];
    const imports = [ValidationModule.forRoot()];
    expect(await problemsAtStart({ controllers: [Broken, Users], providers, imports, options })).toEqual([
      MISTAKE,
      expect.stringMatching(/Import it once/),
      UNDECORATED,
      GLOBAL_PIPE,
    ]);
  });

  it('finds the undecorated fields of a class that has a mistake too', async () => {
    class Both {
      @NotBlank() name!: string | null;
      @Email() age!: number;
      extra = 1;
    }
    @Controller()
    class Takes {
      @Post() create(@Body() _body: Both) {}
    }
    expect(await problemsAtStart({ controllers: [Takes], options })).toEqual([
      expect.stringMatching(/^Both\.age: @Email/),
      expect.stringMatching(/^Both\.extra: it has no decorator/),
    ]);
  });

  it('stops a strict app for a pipe that is made global after the modules are', async () => {
    const prepare = (app) => void app.useGlobalPipes(new ValidationPipe());
    await expect(start({ options, prepare })).rejects.toMatchObject({ problems: [GLOBAL_PIPE] });
  });

  it('refuses Unbound on a parameter, and a strict that is no boolean', async () => {
    @Controller()
    class Takes {
      @Post() create(@Body() @Unbound() _body: string) {}
    }
    expect(await problemsAtStart({ controllers: [Takes] })).toEqual([
      'Takes.create(parameter 1): @Unbound goes on a field of a DTO. Remove it.',
    ]);
    expect(await problemsAtStart({ options: { strict: 'yes' } })).toEqual(['strict must be true or false.']);
  });
});
