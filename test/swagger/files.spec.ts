import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, UploadedFile, UploadedFiles } from '@nestjs/common';
import { ApiConsumes } from '@nestjs/swagger';
import {
  Each,
  FileSize,
  FileType,
  JsonProperty,
  NotBlank,
  NotEmpty,
  NotNull,
  Size,
  Upload,
  Valid,
} from 'nestjs-constraints';
import { documentFor, ref } from './document.js';

class CaptionDto {
  @NotBlank() title!: string;
}
class AlbumDto {
  @Valid(() => [String]) tags?: string[];
  @NotNull() @FileSize({ max: 2_000_000 }) @FileType(['image/png']) cover!: Upload;
  @Size({ max: 5 }) @Each(FileType(['application/pdf'])) papers: Upload[] = [];
}

@Controller()
class Uploads {
  @Post('album') album(@Body() _album: AlbumDto) {}
  @Post('one') one(@Body() _caption: CaptionDto, @UploadedFile() @JsonProperty('photo') @NotNull() _file) {}
  @Post('several') several(@UploadedFiles() @NotEmpty() @FileSize({ max: 1024 }) _files) {}
  @Post('any') any(@UploadedFile() @NotNull() @Valid(() => Object) _file) {}
  @Post('own') @ApiConsumes('multipart/mixed') own(@Body() _album: AlbumDto) {}
  @Post('plain') plain(@Body() _caption: CaptionDto, @UploadedFile() _file) {}
}

const FILE = { type: 'string', format: 'binary' };
const { components, paths } = await documentFor([Uploads]);
const contentOf = (path) => paths[`/${path}`].post.requestBody.content;
const formWith = (name, schema) => ({ type: 'object', properties: { [name]: schema }, required: [name] });

describe('files in Swagger', () => {
  it('make the body a multipart form, whose lists of text are repeated keys', () => {
    expect(contentOf('album')).toEqual({
      'multipart/form-data': { schema: ref('AlbumDto'), encoding: { tags: { style: 'form', explode: true } } },
    });
  });

  it('are binary, with their rules in words', () => {
    const { properties, required } = components.schemas.AlbumDto;
    expect(required).toEqual(['cover']);
    expect(properties.cover).toEqual({
      ...FILE,
      description: 'Must not be larger than 2 MB. Must be a file of type image/png.',
    });
    expect(properties.papers).toMatchObject({ type: 'array', maxItems: 5, items: FILE });
  });

  it('stand beside the body if they are parameters', () => {
    expect(contentOf('one')['multipart/form-data'].schema).toEqual({
      allOf: [ref('CaptionDto')],
      ...formWith('photo', FILE),
    });
    expect(contentOf('any')).toEqual({ 'multipart/form-data': { schema: formWith('file', FILE) } });
    expect(contentOf('several')['multipart/form-data'].schema).toEqual(
      formWith('file', {
        type: 'array',
        minItems: 1,
        items: { ...FILE, description: 'Must not be larger than 1 KiB.' },
      }),
    );
  });

  it("leave alone the app's own media type, and a file parameter without rules", () => {
    expect(['own', 'plain'].map((path) => Object.keys(contentOf(path)))).toEqual([
      ['multipart/mixed'],
      ['application/json'],
    ]);
  });
});
