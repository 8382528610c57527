// The media types that a file's first bytes can show. Each pattern reads the bytes as Latin-1 text.
/* oxlint-disable no-control-regex */

/** The farthest signature is tar's, which ends at 265. */
export const SIGNATURE_BYTES = 272;

type Signature = Pick<RegExp, 'test'>;

/** The control characters, except those that text files have: white space, a terminal's escapes and DOS's end mark. */
const BINARY_BYTE = /[\0-\x06\x0E-\x19\x1C-\x1F]/;
/** UTF-16 and UTF-32 have zero bytes, so only the byte-order mark shows that they are text. */
const WIDE_TEXT = /^(?:\xFF\xFE|(?:\0\0)?\xFE\xFF)/;
/** Some signatures are a few bytes in, where an SVG or a page could have them in a comment: `<!--moov-->`. */
const MARKUP = /^(?:\xEF\xBB\xBF)?[\t\n\r ]*</;

/** For a signature that a text could have too, in any charset: `BMI,age` starts like a bitmap. */
function binary(pattern: RegExp): Signature {
  return { test: (start) => pattern.test(start) && BINARY_BYTE.test(start) && !WIDE_TEXT.test(start) };
}

const AVIF_BRAND = /^avi[fos]/;
const HEIF_BRAND = /^(?:hei[cmsx]|hev[cmsx]|avc[is]|mif[12]|msf1)/;
const MP4_BRAND = /^(?:iso[\da-z]|mp[47]\d|avc1|dash|cmf.|isml|piff|3g|[FM]4[ABPV]|MSNV|XAVC|mmp4|mqt )/;
/** QuickTime, and Canon's raw images, which call themselves compatible with MP4. */
const OTHER_BRAND = /^(?:qt|crx )/;

/**
 * The brands that determine the type of an ISO base media file. The major brand decides, since an animated AVIF lists
 * the brands of MP4 too. If the major brand is a vendor's own, the compatible brands decide.
 */
function brandsOf(start: string): string[] {
  if (!/^\0\0..ftyp/s.test(start)) return [];
  const major = start.slice(8, 12);
  if ([AVIF_BRAND, HEIF_BRAND, MP4_BRAND, OTHER_BRAND].some((brand) => brand.test(major))) return [major];
  const compatible = start.slice(16, start.charCodeAt(2) * 256 + start.charCodeAt(3)).match(/.{4}/gs) ?? [];
  const images = compatible.filter((brand) => AVIF_BRAND.test(brand) || HEIF_BRAND.test(brand));
  return images.length > 0 ? images : compatible;
}

function branded(brand: RegExp): Signature {
  return { test: (start) => brandsOf(start).some((each) => brand.test(each)) };
}

function signatures(): Record<string, Signature> {
  const office = 'application/vnd.openxmlformats-officedocument';
  const openDocument = 'application/vnd.oasis.opendocument';
  const zip = /^PK(?:\x03\x04|\x05\x06|\x07\x08[^\0]*\0)/;
  const compoundFile = /^\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1/;
  const png = /^\x89PNG\r\n\x1A\n/;
  const icon = /^\0\0\x01\0/;
  const wav = binary(/^(?:RIF[FX]|RF64|BW64).{4}WAVE/s);
  const matroska = /^\x1AE\xDF\xA3/;
  const mp4 = branded(MP4_BRAND);
  const heif = branded(HEIF_BRAND);
  const quickTime = [branded(/^qt/), binary(/^.{4}(?:moov|mdat|free|wide)/s)];
  return {
    'application/epub+zip': zip,
    'application/gzip': /^\x1F\x8B/,
    'application/java-archive': zip,
    'application/msword': compoundFile,
    'application/ogg': /^OggS\0/,
    // PDF, PostScript and RTF may be all text, so their whole header must be there.
    'application/pdf': /^(?:\xEF\xBB\xBF)?%PDF-\d/,
    'application/postscript': /^%!PS(?:-|[\t ]*(?:[\n\r%]|$))/,
    'application/rtf': /^\{\\rtf1/,
    'application/vnd.ms-excel': compoundFile,
    'application/vnd.ms-powerpoint': compoundFile,
    [`${openDocument}.presentation`]: zip,
    [`${openDocument}.spreadsheet`]: zip,
    [`${openDocument}.text`]: zip,
    [`${office}.presentationml.presentation`]: zip,
    [`${office}.spreadsheetml.sheet`]: zip,
    [`${office}.wordprocessingml.document`]: zip,
    'application/vnd.rar': /^Rar!\x1A\x07\x01?\0/,
    'application/vnd.sqlite3': /^SQLite format 3\0/,
    'application/wasm': /^\0asm/,
    'application/x-7z-compressed': /^7z\xBC\xAF'\x1C/,
    'application/x-bzip2': binary(/^BZh[1-9]/),
    'application/x-tar': /^.{257}ustar(?:\x0000| {2}\0)/s,
    'application/x-xz': /^\xFD7zXZ\0\0/,
    'application/zip': zip,
    'audio/aac': binary(/^\xFF[\xF0\xF1\xF8\xF9]/),
    'audio/aiff': binary(/^FORM.{4}AIF[CF]/s),
    'audio/flac': binary(/^fLaC/),
    'audio/midi': binary(/^MThd/),
    'audio/mp4': mp4,
    // A tag, or a frame of layer II or III. One of layer I would start like UTF-16.
    'audio/mpeg': binary(/^(?:ID3[\x02-\x04]|\xFF[\xE2\xE3\xF2-\xF5\xFA-\xFD])/),
    'audio/ogg': /^OggS\0(?!.{23}(?:\x80theora|\x01video\0))/s,
    'audio/wav': wav,
    'audio/webm': matroska,
    'audio/x-wav': wav,
    'font/otf': binary(/^OTTO/),
    'font/ttf': /^\0\x01\0\0\0/,
    'font/woff': binary(/^wOFF/),
    'font/woff2': binary(/^wOF2/),
    'image/apng': png,
    'image/avif': branded(AVIF_BRAND),
    'image/bmp': /^BM.{0,15}\0\0/s,
    'image/gif': binary(/^GIF8[79]a/),
    'image/heic': heif,
    'image/heif': heif,
    // A marker follows. It may be that of a long comment, with no control character in reach.
    'image/jpeg': /^\xFF\xD8\xFF(?![\t\n\r -~])/,
    'image/png': png,
    // Canon's CR2 has the header of a TIFF.
    'image/tiff': /^(?:II[*+]\0(?!\x10\0\0\0CR)|MM\0[*+])/,
    'image/vnd.microsoft.icon': icon,
    'image/webp': binary(/^RIFF.{4}WEBP/s),
    'image/x-icon': icon,
    'video/mp4': mp4,
    'video/mpeg': /^\0\0\x01\xBA/,
    'video/ogg': /^OggS\0.{23}(?:\x80theora|\x01video\0)/s,
    'video/quicktime': { test: (start) => quickTime.some((signature) => signature.test(start)) },
    'video/webm': matroska,
    'video/x-matroska': matroska,
    'video/x-msvideo': binary(/^RIFF.{4}AVI /s),
  };
}

export function typesWithSignature(): string[] {
  return Object.keys(signatures());
}

/** A test of whether a file that starts with these bytes is of one of the types, each of which has a signature. */
export function signatureTest(types: readonly string[]): (start: Uint8Array) => boolean {
  const wanted = Object.entries(signatures()).flatMap(([type, signature]) => (types.includes(type) ? [signature] : []));
  return (bytes) => {
    const start = String.fromCharCode(...bytes);
    return wanted.some((signature) => signature.test(start)) && !MARKUP.test(start);
  };
}
