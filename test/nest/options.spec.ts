import { describe, expect, it } from '@jest/globals';
import { Controller, Get, Injectable, Module, Query, ValidationPipe } from '@nestjs/common';
import { ValidationModule } from 'nestjs-constraints';
import { PLATFORMS, problemsAtStart, refusal, starter } from './app.js';

@Controller()
class PageController {
  @Get() find(@Query('page') page: number) {
    return { page };
  }
}
@Injectable()
class Config {
  readonly status = 422;
  async createValidationOptions() {
    return { statusCode: this.status };
  }
}
@Module({ providers: [Config], exports: [Config] })
class ConfigModule {}

describe.each(PLATFORMS)('forRootAsync on %s', (platform) => {
  const start = starter(platform);
  it.each([
    [
      'useFactory',
      { imports: [ConfigModule], inject: [Config], useFactory: async ({ status }) => ({ statusCode: status }) },
    ],
    ['useClass', { useClass: Config }],
    ['useExisting', { imports: [ConfigModule], useExisting: Config }],
  ])('takes its options from %s', async (_name, source) => {
    const { http } = await start({
      options: null,
      imports: [ValidationModule.forRootAsync(source)],
      controllers: [PageController],
    });
    await http.get('/?page=x').expect(422, refusal({ page: 'must be a number' }));
  });
});

describe('wrong options', () => {
  it('refuses forRootAsync without a source', () => {
    expect(() => ValidationModule.forRootAsync({})).toThrow('needs one of useFactory, useClass and useExisting');
  });
  it.each([
    [{ statusCode: 200 }, 'statusCode must be from 400 to 499.'],
    [
      { messages: { en: { Body: 'over {max}' } } },
      "@Body has no parameter {max} for its message in 'en'. Use label, value, or write {{ for a brace.",
    ],
    [{ errorFormat: 'xml' }, "errorFormat must be 'spring', 'problem', 'nest' or a function."],
    [{ fallback: ValidationPipe }, 'fallback must be the instance of a pipe, such as new ValidationPipe().'],
    [{ fallback: null }, 'fallback must be the instance of a pipe, such as new ValidationPipe().'],
    [
      { resolveLocale: 'de' },
      'resolveLocale must be a function of the request. For one fixed language, use defaultLocale.',
    ],
    [{ whitelist: true }, "'whitelist' is not an option of nestjs-constraints. Check its spelling."],
  ])('stops the app for %p', async (options, problem) => {
    expect(await problemsAtStart({ options })).toEqual([problem]);
  });
});
