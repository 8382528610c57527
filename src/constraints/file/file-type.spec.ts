import { describe, expect, it } from '@jest/globals';
import { AnyOf, DeclarationError, FileType, Upload } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';
import { JPEG, PDF, PNG, SAMPLES, SVG, uploadOf } from '../../../test/files.js';
import { typesWithSignature } from './signatures.js';

const passes = (types, file, options?) => messagesFor(Upload, FileType(types, options))(file).length === 0;
/** The `ftyp` box of ISO/IEC 14496-12: its size, a major brand, a version and the compatible brands. */
const ftyp = (major, compatible = '') =>
  `\0\0\0${String.fromCharCode(16 + compatible.length)}ftyp${major}\0\0\0\0${compatible}\0\0\0\x08mp42`;
const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** All the types that a format passes for, its files in `SAMPLES`, and starts that are written from its specification. */
const FORMATS = [
  ['image/apng image/png', 'a.png a.apng', PNG],
  ['image/jpeg', 'a.jpg', JPEG, `\xff\xd8\xff\xfe!!${'A long comment. '.repeat(20)}`],
  ['image/gif', 'a.gif', 'GIF87a\x01\0\x01\0'],
  ['image/webp', 'a.webp'],
  ['image/avif', 'a.avif animated.avif', ftyp('MA1B', 'iso8avis')],
  ['image/heic image/heif', 'a.heic', ftyp('heix', 'mif1heix'), ftyp('hevc', 'msf1iso8'), ftyp('mif1', 'heic')],
  ['image/tiff', 'a.tiff big-endian.tiff bigtiff.tiff bigtiff-big-endian.tiff'],
  ['image/bmp', 'a.bmp', 'BM6\0\0\0', 'BMabcdefghijkl\x0c\0\0\0'],
  ['image/vnd.microsoft.icon image/x-icon', 'a.ico'],
  ['application/pdf', '', PDF, '\xef\xbb\xbf%PDF-2.0'],
  ['application/postscript', '', '%!PS-Adobe', '%!PS\n'],
  ['application/rtf', '', '{\\rtf1'],
  ['application/msword application/vnd.ms-excel application/vnd.ms-powerpoint', '', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
  [
    `application/epub+zip application/java-archive application/vnd.oasis.opendocument.presentation
     application/vnd.oasis.opendocument.spreadsheet application/vnd.oasis.opendocument.text
     ${OFFICE}.presentationml.presentation ${OFFICE}.spreadsheetml.sheet ${OFFICE}.wordprocessingml.document application/zip`,
    'a.zip',
    'PK\x03\x04',
    'PK\x05\x06',
    'PK\x07\x08PK\x03\x04\x14\0',
  ],
  ['application/gzip', 'a.txt.gz'],
  ['application/vnd.rar', '', 'Rar!\x1a\x07\x01\0', 'Rar!\x1a\x07\0'],
  ['application/x-7z-compressed', 'a.7z'],
  ['application/x-bzip2', 'a.txt.bz2'],
  ['application/x-xz', 'a.txt.xz'],
  ['application/x-tar', 'gnu.tar ustar.tar'],
  ['application/vnd.sqlite3', 'a.sqlite'],
  ['application/wasm', 'a.wasm'],
  ['audio/mpeg', 'id3.mp3 mpeg-1.mp3 crc.mp3 mpeg-2.mp3 mpeg-2.5.mp3 a.mp2'],
  ['audio/aac', 'a.aac'],
  ['audio/aiff', 'a.aiff a.aifc'],
  ['audio/flac', 'a.flac'],
  ['audio/midi', 'a.mid'],
  ['audio/wav audio/x-wav', 'a.wav rf64.wav'],
  ['application/ogg audio/ogg', 'a.ogg a.opus a.spx a.oga'],
  ['application/ogg video/ogg', 'a.ogv'],
  ['audio/mp4 video/mp4', 'a.mp4 a.m4a a.m4v a.3gp a.3g2 a.f4v a.ismv fragmented.mp4', ftyp('ACME', 'ACMEmp42')],
  ['video/quicktime', 'a.mov', '\0\0\0\x08wide', '\0\0\x02\xedmoov'],
  ['video/mpeg', 'a.mpg'],
  ['audio/webm video/webm video/x-matroska', 'a.webm a.mkv'],
  ['video/x-msvideo', 'a.avi'],
  ['font/otf', '', 'OTTO\0\x0b'],
  ['font/ttf', '', '\0\x01\0\0\0'],
  ['font/woff', 'a.woff'],
  ['font/woff2', 'a.woff2'],
];
const STARTS = FORMATS.flatMap(([types, names, ...written]) =>
  [
    ...(names.match(/\S+/g) ?? []).map((name) => ({ name, start: SAMPLES[name] })),
    ...written.map((start) => ({ name: 'its specification', start: Buffer.from(start, 'latin1') })),
  ].map((sample) => ({ ...sample, types: types.split(/\s+/) })),
);
const TEXT_FORMATS = ['application/pdf', 'application/postscript', 'application/rtf'];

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

  it.each(STARTS)('knows $types.0 from $name', ({ start, types }) => expect(typesOf(start)).toEqual(types));

  it('has a start above for each type that it knows', () => {
    expect(new Set(STARTS.flatMap(({ types }) => types))).toEqual(new Set(typesWithSignature()));
  });

  it.each([
    'Good morning',
    '{"a":1}',
    SVG,
    '<!--ftypavif--><svg/>',
    '<!--moov\0--><svg/>',
    '\n\n\n<ftypheic/>',
    'BMI,age',
    'ID3,name',
    'ID3\x01name',
    'The wide river',
    'Get free \x1b[1mtickets\x1b[0m\r\n\x1a',
    'OTTO,Berlin',
    '%PDFLaTeX',
    '%!PS: call me',
    // Russian in Windows-1251, and Chinese in UTF-16.
    '\xff\xf1\xed\xee',
    '\xff\xfe \0wide\n\0',
  ])('takes %j for no type', (text) => {
    expect(typesOf(text)).toEqual([]);
  });

  it.each(STARTS.filter(({ types }) => !TEXT_FORMATS.includes(types[0])))(
    'takes no text for $types.0 by the letters that it shares with $name',
    ({ start }) => {
      const letters = start.toString('latin1').replace(/[^ -~]/g, ' ');
      const texts = Array.from(letters, (_letter, end) => `${letters.slice(0, end + 1)} and more words\n`);
      expect(texts.filter((text) => typesOf(text).length > 0)).toEqual([]);
    },
  );

  it.each([
    ['a brand that it does not know', ftyp('ACME', 'ACME')],
    ["Canon's CR3", ftyp('crx ', 'crx isom')],
    ["Canon's CR2", 'II*\0\x10\0\0\0CR\x02\0'],
  ])('takes %s for no type', (_name, start) => expect(typesOf(start)).toEqual([]));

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
