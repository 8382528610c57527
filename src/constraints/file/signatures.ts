// The media types that a file's first bytes can show.
import { loadFormatFinder } from '../../libraries/libraries.cjs';

/** The farthest signature is tar's, which ends at 265. */
export const SIGNATURE_BYTES = 272;

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

/**
 * By the names that magic-bytes.js has for formats. Its own media types lack usual spellings, and include some that
 * would pass almost any text: to it, all that starts with `G` is a video.
 */
const FORMATS: Readonly<Record<string, readonly string[]>> = {
  'application/epub+zip': ['zip'],
  'application/gzip': ['gz'],
  'application/java-archive': ['jar'],
  'application/msword': ['doc'],
  'application/ogg': ['ogx', 'ogg', 'oga', 'ogv', 'ogm', 'spx'],
  'application/pdf': ['pdf'],
  'application/postscript': ['ps'],
  'application/rtf': ['rtf'],
  'application/vnd.ms-excel': ['xls'],
  'application/vnd.ms-powerpoint': ['ppt'],
  [`${OPEN_DOCUMENT}.presentation`]: ['odp'],
  [`${OPEN_DOCUMENT}.spreadsheet`]: ['ods'],
  [`${OPEN_DOCUMENT}.text`]: ['odt'],
  [`${OFFICE}.presentationml.presentation`]: ['pptx'],
  [`${OFFICE}.spreadsheetml.sheet`]: ['xlsx'],
  [`${OFFICE}.wordprocessingml.document`]: ['docx'],
  'application/vnd.rar': ['rar'],
  'application/vnd.sqlite3': ['sqlite'],
  'application/wasm': ['wasm'],
  'application/x-7z-compressed': ['7z'],
  'application/x-bzip2': ['bz2'],
  'application/x-tar': ['tar'],
  'application/x-xz': ['xz'],
  'application/zip': ['zip'],
  'audio/aac': ['aac'],
  'audio/aiff': ['aiff'],
  'audio/flac': ['flac'],
  'audio/midi': ['midi'],
  'audio/mp4': ['mp4'],
  'audio/mpeg': ['mp3'],
  // Opus has no name of its own there.
  'audio/ogg': ['ogg', 'oga', 'spx', 'ogx'],
  'audio/wav': ['wav'],
  'audio/webm': ['webm'],
  'audio/x-wav': ['wav'],
  'font/otf': ['otf'],
  'font/ttf': ['ttf'],
  'font/woff': ['woff'],
  'font/woff2': ['woff2'],
  'image/apng': ['apng'],
  'image/avif': ['avif'],
  'image/bmp': ['bmp'],
  'image/gif': ['gif'],
  'image/heic': ['heif'],
  'image/heif': ['heif'],
  'image/jpeg': ['jpg'],
  'image/png': ['png'],
  'image/tiff': ['tif', 'tiff'],
  'image/vnd.microsoft.icon': ['ico'],
  'image/webp': ['webp'],
  'image/x-icon': ['ico'],
  'video/mp4': ['mp4'],
  'video/mpeg': ['mpg'],
  'video/ogg': ['ogv', 'ogm'],
  'video/quicktime': ['mov'],
  'video/webm': ['webm'],
  'video/x-matroska': ['mkv'],
  'video/x-msvideo': ['avi'],
};

/** Some signatures stand a few bytes in, where an SVG or a page could have them in a comment: `<!--ftypavif-->`. */
const MARKUP = /^(?:\xEF\xBB\xBF)?[\t\n\r ]*</;

export function typesWithSignature(): string[] {
  return Object.keys(FORMATS);
}

/** A test of whether a file that starts with these bytes is of one of the types, each of which has a signature. */
export function signatureTest(types: readonly string[]): (start: Uint8Array) => boolean {
  const formats = new Set(types.flatMap((type) => FORMATS[type] ?? []));
  const formatsOf = loadFormatFinder();
  return (start) =>
    formatsOf(start).some((format) => formats.has(format)) && !MARKUP.test(String.fromCharCode(...start));
}
