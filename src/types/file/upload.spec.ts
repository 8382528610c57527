import { describe, expect, it } from '@jest/globals';
import {
  Assert,
  AtLeastOneNotEmpty,
  constrained,
  Convert,
  defineConstraint,
  describeDto,
  Each,
  eitherOf,
  FileSize,
  FileType,
  findViolations,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  PickType,
  toJsonSchema,
  Upload,
  Valid,
} from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf, report } from '../../../test/checking.js';
import { PDF, PNG, uploadOf } from '../../../test/files.js';

class AlbumDto {
  @NotBlank() title!: string;
  @NotNull() @FileType(['image/png']) @FileSize({ max: 1, groups: ['tiny'] }) cover!: Upload;
  @Each(FileType(['application/pdf'])) papers: Upload[] = [];
}
const [png, pdf] = [uploadOf(PNG), uploadOf(PDF)];

describe('an Upload', () => {
  it('is bound as it is', () => expect(parse(AlbumDto, { title: 'a', cover: png }).cover).toBe(png));

  it('keeps its content and its path out of JSON', () => {
    expect(JSON.stringify(uploadOf('abc', { path: '/a', raw: { secret: 1 } }))).toBe(
      '{"name":"a","declaredType":"application/octet-stream","size":3}',
    );
  });

  it.each(['json', 'text'])('is never made of %s', (source) => {
    const forged = [{ ...png, raw: {}, 'Symbol(Symbol.toStringTag)': 'Upload' }, JSON.stringify(png), 'a.png', 1, PNG];
    for (const cover of forged)
      expect(report(AlbumDto, { title: 'a', cover }, { source })).toEqual(['cover: must be a file']);
  });

  it('is no object with fields, no record and no string', () => {
    class PathDto {
      @Valid() name?: string;
    }
    expect(
      [PathDto, { kind: 'record', element: Object }, String].flatMap((type) => messagesFor(type, [])(png)),
    ).toEqual(['must be an object', 'must be an object', 'must be a string']);
  });

  it('is the type that a rule on files implies', () => {
    class LogoDto {
      @FileSize({ max: 1 }) logo?: Upload | null;
    }
    expect(report(LogoDto, { logo: 'a' })).toEqual(['logo: must be a file']);
    expect(report(AlbumDto, { title: 'a', cover: png, papers: [pdf, png, {}] })).toEqual([
      'papers[1]: must be a file of type application/pdf',
      'papers[2]: must be a file',
    ]);
  });

  it('has no subclasses that binding could make', () => {
    class Photo extends Upload {}
    expect(problemsOf(dtoWith(Photo))).toEqual([expect.stringContaining('Photo has no rules')]);
  });

  it('is checked again in an instance, and by groups', () => {
    const album = parse(AlbumDto, { title: 'a', cover: png });
    expect(findViolations(album)).toEqual([]);
    expect(findViolations(album, { groups: ['tiny'] }).map(({ code }) => code)).toEqual(['FileSize']);
  });

  it('keeps its rules through mapped types', () => {
    expect(report(PartialType(AlbumDto, { deep: true }), {})).toEqual([]);
    expect(report(PartialType(AlbumDto), { cover: pdf })).toEqual(['cover: must be a file of type image/png']);
    expect(report(PickType(AlbumDto, ['cover']), {})).toEqual(['cover: must not be null']);
    expect(report(OmitType(AlbumDto, ['cover']), { title: 'a' })).toEqual([]);
  });

  it.each(['json', 'text'])('is a branch of its own beside a string and a DTO, from %s', (source) => {
    const check = messagesFor(
      eitherOf(constrained(Upload, FileSize({ max: 1 })), String, PickType(AlbumDto, ['title'])),
      [],
    );
    expect([png, 'link', {}, true].map((value) => check(value, { source }))).toEqual([
      ['must not be larger than 1 byte'],
      [],
      ['must not be blank'],
      ['must be a file, a string, or an object'],
    ]);
  });

  it('is converted only once it has passed', () => {
    class NameDto {
      @Convert((file) => file.size, { from: () => constrained(Upload, FileType(['image/png'])) }) bytes?: number;
    }
    expect(parse(NameDto, { bytes: png }).bytes).toBe(16);
    expect(report(NameDto, { bytes: pdf })).toEqual(['bytes: must be a file of type image/png']);
    expect(report(NameDto, { bytes: 5 })).toEqual(['bytes: must be a file']);
  });

  it("is an object to the app's own rules and to rules across fields", () => {
    const Named = defineConstraint({
      name: 'Named',
      accepts: ['object'],
      message: 'needs a name',
      test: ({ name }) => name !== 'a',
    });
    expect(messagesFor(Upload, Named())(png)).toEqual(['needs a name']);
    expect(
      messagesFor(
        Upload,
        Assert(({ size }) => size < 5, { message: 'is large' }),
      )(png),
    ).toEqual(['is large']);
    @AtLeastOneNotEmpty(['file', 'link'])
    class SourceDto {
      @Valid() file?: Upload;
      @Valid() link?: string;
    }
    expect([{ file: png }, {}].map((input) => report(SourceDto, input).length)).toEqual([0, 1]);
    expect(JSON.stringify(toJsonSchema(SourceDto))).not.toContain('minProperties');
  });

  it('is binary text in JSON Schema, and a file in a description', () => {
    const file = { type: 'string', contentMediaType: 'application/octet-stream' };
    expect(toJsonSchema(AlbumDto).properties).toMatchObject({ cover: file, papers: { type: 'array', items: file } });
    expect(describeDto(AlbumDto).fields[1]).toMatchObject({
      type: { kind: 'file' },
      rules: [{ name: 'NotNull' }, { params: { allowed: ['image/png'] } }, { params: { max: 1 } }],
    });
  });
});
