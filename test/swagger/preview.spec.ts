import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { Body, Controller, Logger, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { NotBlank, NotNull, ValidationModule } from 'nestjs-constraints';
import { documentOf } from './document.js';

afterEach(() => jest.restoreAllMocks());

function notes(rule = NotBlank()) {
  class NoteDto {
    @rule text!: string;
  }
  @Controller()
  class Notes {
    @Post() create(@Body() _note: NoteDto) {}
  }
  return Notes;
}

async function documentWith(module, controller, preview) {
  const warn = jest.spyOn(Logger.prototype, 'warn').mockImplementation(() => {});
  @Module({ imports: [module], controllers: [controller] })
  class AppModule {}
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false, preview });
  warn.mockClear();
  const document = await documentOf(app);
  await app.close();
  return { document, warnings: warn.mock.calls.map(([text]) => text) };
}

describe("Swagger in Nest's preview mode", () => {
  it('makes the same document, with the options of forRoot', async () => {
    const options = { statusCode: 422, errorFormat: 'problem' };
    const preview = await documentWith(ValidationModule.forRoot(options), notes(), true);
    expect(preview.document.components.schemas.NoteDto.required).toEqual(['text']);
    expect(preview).toEqual(await documentWith(ValidationModule.forRoot(options), notes(), false));
    expect(preview.warnings).toEqual([]);
  });

  it('does not call the factory of forRootAsync, and says that the options are the defaults', async () => {
    const useFactory = jest.fn(() => ({ statusCode: 422 }));
    const { document, warnings } = await documentWith(ValidationModule.forRootAsync({ useFactory }), notes(), true);
    expect(useFactory).not.toHaveBeenCalled();
    expect(document.components.schemas.NoteDto.required).toEqual(['text']);
    expect(Object.keys(document.paths['/'].post.responses)).toEqual(['201', '400']);
    expect(warnings).toEqual([expect.stringContaining('has the default statusCode, errorFormat and messages')]);
  });

  it('names a class that it could not read', async () => {
    const controller = notes(NotNull({ message: '{no.such.key}' }));
    const { warnings } = await documentWith(ValidationModule.forRoot(), controller, true);
    expect(warnings).toEqual([expect.stringMatching(/^The Swagger document may lack rules\. NoteDto\.text/)]);
  });
});
