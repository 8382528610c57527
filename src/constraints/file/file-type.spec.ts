import { describe, expect, it } from '@jest/globals';
import { AnyOf, DeclarationError, FileType, Upload } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';
import { JPEG, PDF, PNG, SVG, uploadOf } from '../../../test/files.js';
import { typesWithSignature } from './signatures.js';

const passes = (types, file, options?) => messagesFor(Upload, FileType(types, options))(file).length === 0;
const ogg = (codec) => `OggS${'\0'.repeat(24)}${codec}`;
const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** How each format starts, and all the types that it passes for. */
const STARTS = [
  [PNG, 'image/apng image/png'],
  [JPEG, 'image/jpeg'],
  ['GIF89a', 'image/gif'],
  ['RIFF\0\0\0\0WEBPVP8 ', 'image/webp'],
  ['\0\0\0\x1cftypavif', 'image/avif'],
  ['\0\0\0\x18ftypheic', 'image/heic image/heif'],
  ['II*\0', 'image/tiff'],
  ['MM\0*', 'image/tiff'],
  ['BM6\0\0\0', 'image/bmp'],
  ['\0\0\x01\0\x01\0', 'image/vnd.microsoft.icon image/x-icon'],
  [PDF, 'application/pdf'],
  ['%!PS-Adobe', 'application/postscript'],
  ['{\\rtf1', 'application/rtf'],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', 'application/msword application/vnd.ms-excel application/vnd.ms-powerpoint'],
  [
    'PK\x03\x04',
    `application/epub+zip application/java-archive application/vnd.oasis.opendocument.presentation
     application/vnd.oasis.opendocument.spreadsheet application/vnd.oasis.opendocument.text
     ${OFFICE}.presentationml.presentation ${OFFICE}.spreadsheetml.sheet ${OFFICE}.wordprocessingml.document application/zip`,
  ],
  ['\x1f\x8b\x08', 'application/gzip'],
  ['Rar!\x1a\x07\x01\0', 'application/vnd.rar'],
  ["7z\xbc\xaf'\x1c", 'application/x-7z-compressed'],
  ['BZh9', 'application/x-bzip2'],
  ['\xfd7zXZ\0\0', 'application/x-xz'],
  [`${'a.txt'.padEnd(257, '\0')}ustar\x0000`, 'application/x-tar'],
  ['SQLite format 3\0', 'application/vnd.sqlite3'],
  ['\0asm\x01', 'application/wasm'],
  ['ID3\x04', 'audio/mpeg'],
  ['\xff\xf1P', 'audio/aac'],
  ['FORM\0\0\0\0AIFF', 'audio/aiff'],
  ['fLaC', 'audio/flac'],
  ['MThd', 'audio/midi'],
  ['RIFF\0\0\0\0WAVE', 'audio/wav audio/x-wav'],
  [ogg('OpusHead'), 'application/ogg audio/ogg'],
  [ogg('\x01vorbis'), 'application/ogg audio/ogg'],
  [ogg('\x80theora'), 'application/ogg video/ogg'],
  ['\0\0\0<ftypisom', 'audio/mp4 video/mp4'],
  ['\0\0\0\x14ftypqt  ', 'video/quicktime'],
  ['\0\0\x01\xba', 'video/mpeg'],
  ['\x1aE\xdf\xa3', 'audio/webm video/webm video/x-matroska'],
  ['RIFF\0\0\0\0AVI ', 'video/x-msvideo'],
  ['OTTO', 'font/otf'],
  ['\0\x01\0\0\0', 'font/ttf'],
  ['wOFF', 'font/woff'],
  ['wOF2', 'font/woff2'],
].map(([start, types]) => ({ start, types: types.split(/\s+/) }));

describe('FileType', () => {
  const check = messagesFor(Upload, FileType(['image/png', 'image/jpeg']));

  it.each([uploadOf(PNG, { name: 'a.pdf', declaredType: 'text/plain' }), null, undefined])('passes %j', (value) => {
    expect(check(value)).toEqual([]);
  });

  it.each([PDF, '', '\x89PN'])('refuses %j, whatever it is called', (content) => {
    expect(check(uploadOf(content, { name: 'a.png', declaredType: 'image/png' }))).toEqual([
      'must be a file of type image/png, image/jpeg',
    ]);
  });

  const checks = typesWithSignature().map((type) => [type, messagesFor(Upload, FileType([type]))]);
  const typesOf = (start) => checks.flatMap(([type, test]) => (test(uploadOf(start)).length === 0 ? [type] : []));

  it.each(STARTS)('knows $types.0', ({ start, types }) => expect(typesOf(start)).toEqual(types));

  it('has a start above for each type that it knows', () => {
    expect(new Set(STARTS.flatMap(({ types }) => types))).toEqual(new Set(typesWithSignature()));
  });

  it.each(['Good morning', '{"a":1}', SVG, '<!--ftypavif--><svg/>', '\n\n\n<ftypheic/>'])(
    'takes %j for no type',
    (text) => {
      expect(typesOf(text)).toEqual([]);
    },
  );

  it('takes a family, in any case', () => {
    expect([PNG, JPEG, PDF, SVG].map((start) => passes(['Image/*'], uploadOf(start)))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it.each([
    ['text/csv', 'Text/CSV; charset=utf-8', true],
    ['text/csv', 'text/csv2', false],
    ['image/*', 'image/png', true],
    ['image/*', 'image/svg+xml', false],
    ['image/*', 'IMAGE/SVG+XML', false],
    ['image/*', 'image/png,text/html', false],
    ['image/*', 'image/*', false],
    ['image/svg+xml', 'image/svg+xml', true],
  ])('by what is declared, %s and %s gives %s', (type, declaredType, verdict) => {
    expect(passes([type], uploadOf(PDF, { declaredType }), { by: 'declared' })).toBe(verdict);
  });

  it('can judge some types by content and believe the client for others', () => {
    const either = messagesFor(
      Upload,
      AnyOf([FileType(['application/pdf']), FileType(['text/csv'], { by: 'declared' })]),
    );
    const files = [
      uploadOf(PDF),
      uploadOf('a,b', { declaredType: 'text/csv' }),
      uploadOf('a', { declaredType: 'application/pdf' }),
    ];
    expect(files.map((file) => either(file).length)).toEqual([0, 0, 1]);
  });

  it('throws for a file whose content is out of reach', () => {
    expect(() => check(new Upload({ name: 'a.png', size: 9 }))).toThrow(DeclarationError);
  });

  it.each([
    [['text/csv'], {}, "no first bytes that show 'text/csv'"],
    [['image/png', 'image/jpg'], {}, "no first bytes that show 'image/jpg'"],
    [['image/svg+xml'], {}, "add { by: 'declared' }"],
    [['.png'], {}, 'takes a list of media types'],
    [['*/*'], {}, 'takes a list of media types'],
    [[], {}, 'takes a list of media types'],
    ['image/png', {}, 'takes a list of media types'],
    [['image/png'], { by: 'name' }, "by must be 'content' or 'declared'"],
  ])('refuses %j with %j', (types, options, problem) => {
    expect(problemsOf(dtoWith(Upload, FileType(types, options)))).toEqual([expect.stringContaining(problem)]);
  });
});
